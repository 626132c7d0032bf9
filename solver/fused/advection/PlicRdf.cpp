// The method of Scheufler and Roenby, J. Comput. Phys. 383, 2019, with OpenFOAM's names and defaults for its controls.
#include "compat/MeshState.hpp"
#include "fused/advection/PieceFinder.hpp"
#include "geometry/CellShapes.hpp"
#include "geometry/PointNeighbours.hpp"

#include <Eigen/LU>

namespace vofcheck {

using namespace Foam;

namespace {

class PlicRdf final : public PieceFinder {
public:
    PlicRdf(const Flow& flow, const dictionary& controls)
        : flow_(flow), neighbours_(geometricState<PointNeighbours>(flow.mesh)), shapes_(flow.mesh),
          cutTolerance_(controls.lookupOrDefault<scalar>("isoFaceTol", 1e-8)),
          surfaceTolerance_(controls.lookupOrDefault<scalar>("surfCellTol", 1e-8)),
          tolerance_(controls.lookupOrDefault<scalar>("tol", 1e-6)),
          relativeTolerance_(controls.lookupOrDefault<scalar>("relTol", 0.1)),
          iterations_(controls.lookupOrDefault<label>("iterations", 5)),
          carriesNormals_(controls.lookupOrDefault<Switch>("interpolateNormal", true)), lists_(flow.mesh.nCells()),
          pieces_(neighbours_.slots()), distances_(neighbours_.slots()), isNear_(neighbours_.ownSlots()) {
        for (direction axis = 0; axis < 3; ++axis) {
            resolved_[axis] = flow.mesh.geometricD()[axis] > 0 ? 1 : 0;
        }
    }

    void begin(const std::vector<label>& cells, const PointValues& /*points*/) override {
        neighbours_.collect(flow_.alpha.oldTime(), alpha_);
        shapes_.trim(cells.size());
        const std::vector<Cut> earlier = std::exchange(cuts_, {});
        for (const label cell : cells) {
            cuts_.push_back(cutOf(cell));
        }
        if (!std::exchange(hasBegun_, true)) {
            turnAlongAlpha(false);
            placePlanes();
        }
        turnAlongAlpha(carriesNormals_);
        for (const Cut& cut : earlier) {
            pieces_[cut.cell].area = 0;
        }
        listNearSlots();
        for (label iteration = 1;; ++iteration) {
            placePlanes();
            if (iteration >= iterations_) {
                return;
            }
            turnAlongDistance();
            if (iteration > 1 && hasSettled()) {
                return;
            }
        }
    }

    surface::Piece pieceIn(label cell) override { return pieces_[cell]; }

private:
    /// A cell that holds both fluids, and what a least-squares gradient needs of its neighbourhood.
    struct Cut {
        label cell;
        surface::Vector middle;
        surface::Matrix inverse;
        surface::Vector normal = surface::Vector::Zero(); ///< For the next plane; zero if there is none.
        bool isFrozen = false;
    };

    const std::vector<label>& around(label cell) {
        return lists_[cell].empty() ? lists_[cell] = neighbours_.around(cell) : lists_[cell];
    }

    surface::Vector centreOf(label slot) const { return toSurface(neighbours_.centres[slot]); }

    Cut cutOf(label cell) {
        surface::Vector sum = surface::Vector::Zero();
        surface::Matrix squares = surface::Matrix::Zero();
        for (const label slot : around(cell)) {
            const surface::Vector way = (centreOf(slot) - centreOf(cell)).cwiseProduct(resolved_);
            sum += way;
            squares.noalias() += way * way.transpose();
        }
        const surface::Vector mean = sum / static_cast<double>(around(cell).size() + 1);
        squares -= sum * mean.transpose();
        squares.diagonal() += squares.trace() * (surface::Vector::Ones() - resolved_);
        return {cell, centreOf(cell) + mean, squares.inverse()};
    }

    /// The direction in which the linear function that fits the values best rises.
    template <class Values>
    surface::Vector ascentOf(const Values& values, const Cut& cut) {
        surface::Vector sum = surface::Vector::Zero();
        for (const label slot : around(cut.cell)) {
            sum += (values[slot] - values[cut.cell]) * (centreOf(slot) - cut.middle);
        }
        return (cut.inverse * sum.cwiseProduct(resolved_)).normalized();
    }

    /// The last normals, interpolated to where the cell's fluid was a step ago. Zero where they disagree.
    surface::Vector carriedNormal(label cell) {
        constexpr double leastCosine = 0.98;
        const surface::Vector origin =
            centreOf(cell) - toSurface(flow_.mesh.time().deltaTValue() * flow_.U.oldTime()[cell]);
        known_.clear();
        surface::Vector sum = surface::Vector::Zero();
        const auto add = [&](const surface::Piece& piece) {
            if (piece.exists()) {
                const surface::Vector aside = origin - piece.centre - piece.distanceOf(origin) * piece.normal;
                sum += piece.normal / std::max(aside.norm(), 1e-15);
                known_.push_back(&piece);
            }
        };
        add(pieces_[cell]);
        for (const label slot : around(cell)) {
            add(pieces_[slot]);
        }
        sum.normalize();
        const auto agrees = [&](const surface::Piece* piece) { return sum.dot(piece->normal) > leastCosine; };
        return known_.size() > 1 && std::all_of(known_.begin(), known_.end(), agrees) ? sum : surface::Vector::Zero();
    }

    void turnAlongAlpha(bool prefersCarried) {
        for (Cut& cut : cuts_) {
            cut.normal = prefersCarried ? carriedNormal(cut.cell) : surface::Vector::Zero();
            if (cut.normal.isZero()) {
                cut.normal = -ascentOf(alpha_, cut);
            }
        }
    }

    void placePlanes() {
        for (const Cut& cut : cuts_) {
            if (!cut.isFrozen && !cut.normal.isZero()) {
                surface::Piece& piece = pieces_[cut.cell];
                piece = shapes_[cut.cell].slice(cut.normal, alpha_[cut.cell], cutTolerance_, piece.centre);
            }
        }
        neighbours_.halo.exchange(pieces_.data());
    }

    /// The slots whose distance a gradient will need, here or on another rank.
    void listNearSlots() {
        near_.clear();
        const auto add = [this](label slot) {
            if (slot < neighbours_.ownSlots() && std::exchange(isNear_[slot], 1) == 0) {
                near_.push_back(slot);
            }
        };
        for (const Cut& cut : cuts_) {
            add(cut.cell);
            std::for_each(around(cut.cell).begin(), around(cut.cell).end(), add);
        }
        const auto isMixed = [this](label slot) { return mag(alpha_[slot] - 0.5) < 0.5 - surfaceTolerance_; };
        for (const label slot : neighbours_.halo.sentPlaces) {
            const std::vector<label>& others = around(neighbours_.cellOf(slot));
            if (std::any_of(others.begin(), others.end(), isMixed)) {
                add(slot);
            }
        }
        for (const label slot : near_) {
            isNear_[slot] = 0;
        }
    }

    /// From the slot's own plane, or else the mean of those around it. A plane counts the more, the more it faces it.
    double distanceAt(label slot) {
        const surface::Vector place = centreOf(slot);
        if (pieces_[slot].exists()) {
            return pieces_[slot].distanceOf(place);
        }
        double sum = 0;
        double weights = 0;
        const auto add = [&](const surface::Piece& piece) {
            if (piece.exists()) {
                const double distance = piece.distanceOf(place);
                const double square = (place - piece.centre).squaredNorm();
                const double weight = square > 0 ? distance * distance / square : 1;
                sum += weight * distance;
                weights += weight;
            }
        };
        const label cell = neighbours_.cellOf(slot);
        add(pieces_[cell]);
        for (const label other : around(cell)) {
            add(pieces_[other]);
        }
        return weights > 0 ? sum / weights : 0;
    }

    void turnAlongDistance() {
        for (const label slot : near_) {
            distances_[slot] = distanceAt(slot);
        }
        neighbours_.halo.exchange(distances_.data());
        for (Cut& cut : cuts_) {
            cut.normal = ascentOf(distances_, cut);
        }
    }

    /// Between a cell's plane and those around it, weighted by their areas.
    double meanAngleAt(label cell) {
        double sum = 0;
        double area = 0;
        for (const label slot : around(cell)) {
            if (const surface::Piece& other = pieces_[slot]; other.exists()) {
                sum += other.area * std::acos(std::clamp(other.normal.dot(pieces_[cell].normal), -1.0, 1.0));
                area += other.area;
            }
        }
        return area > 0 ? sum / area : 0;
    }

    /// Whether the normals have stopped turning. Where the mesh is too coarse for the surface, they are frozen.
    bool hasSettled() {
        constexpr double coarseAngle = 0.26;
        scalar turn = 0;
        scalar relativeTurn = 0;
        label count = 0;
        for (Cut& cut : cuts_) {
            const surface::Piece& piece = pieces_[cut.cell];
            const bool turns = piece.exists() && !cut.normal.isZero();
            const double angle = turns ? meanAngleAt(cut.cell) : 0;
            if (angle > coarseAngle) {
                cut.isFrozen = true;
                continue;
            }
            const double change = turns ? 1 - piece.normal.dot(cut.normal) : 0;
            turn += static_cast<scalar>(change);
            relativeTurn += static_cast<scalar>(change / std::max<double>(0.01 * angle * angle, tolerance_));
            ++count;
        }
        const vector all = returnReduce(vector(turn, relativeTurn, static_cast<scalar>(count)), sumOp<vector>());
        return all.x() <= tolerance_ * all.z() || all.y() < relativeTolerance_ * all.z();
    }

    const Flow& flow_;
    const PointNeighbours& neighbours_;
    CellShapes shapes_;
    scalar cutTolerance_;
    scalar surfaceTolerance_;
    scalar tolerance_;
    scalar relativeTolerance_;
    label iterations_;
    bool carriesNormals_;
    bool hasBegun_ = false;
    surface::Vector resolved_;              ///< 1 for each axis along which the mesh has several cells.
    std::vector<std::vector<label>> lists_; ///< By cell, its neighbours, once they were needed.
    std::vector<scalar> alpha_;             ///< This and the next three go by slot.
    std::vector<surface::Piece> pieces_;
    std::vector<double> distances_;
    std::vector<char> isNear_;
    std::vector<label> near_;
    std::vector<Cut> cuts_;
    std::vector<const surface::Piece*> known_;
};

} // namespace

std::unique_ptr<PieceFinder> makePlicRdf(const Flow& flow, const dictionary& controls) {
    return std::make_unique<PlicRdf>(flow, controls);
}

} // namespace vofcheck
