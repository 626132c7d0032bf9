#include "surface/Reconstruction.hpp"

#include "surface/FirstGuess.hpp"
#include "surface/QuadricFit.hpp"

namespace vofcheck::surface {

namespace {

/// Each cuts the cells and fits again. After two, the first guess still shows on a fine mesh.
constexpr int rounds = 3;

/// Water counts in full up to `nearGap` cells from the surface, and not at all from `farGap` on.
constexpr double nearGap = 1;
constexpr double farGap = 2;

/// A cell that lies this many cells from its surface will not be cut by a better one. If it is also full or empty
/// within `faintShare`, it needs no fit of its own. Most cells of a smeared interface are like that.
constexpr double clearGap = 0.15;
constexpr double faintShare = 0.01;

class Reconstruction {
public:
    Reconstruction(const std::vector<BandCell>& cells, const Space& space, const Halo& halo)
        : cells_(cells), space_(space), halo_(halo), estimates_(cells.size()) {}

    std::vector<std::optional<Estimate>> perform(std::vector<Sample> crossings) {
        guess(std::move(crossings));
        for (int round = 0; round < rounds; ++round) {
            cutCells();
            fitSurfaces();
        }
        sharpen();
        return std::move(estimates_);
    }

private:
    /// The weight that a sample had in a cell's last fit.
    struct Link {
        std::size_t cell;
        int sample;
        double weight;
    };

    static double radiusOf(const Estimate& estimate) { return QuadricFit::radiusInCells * estimate.size; }

    /// Calls keeps(index, estimate) for each estimate, and drops those for which that is false.
    template <class Action>
    void forEachEstimate(Action keeps) {
        for (std::size_t i = 0; i < estimates_.size(); ++i) {
            if (std::optional<Estimate>& estimate = estimates_[i]; estimate && !keeps(i, *estimate)) {
                estimate.reset();
            }
        }
    }

    void guess(std::vector<Sample> own) {
        std::vector<double> reach;
        for (const BandCell& cell : cells_) {
            reach.push_back(QuadricFit::radiusInCells * space_.widthOf(*cell.shape));
            wanted_.extend(ballOf(cell.shape->centre(), reach.back()));
        }
        Cloud<Sample> crossings(std::move(own), wanted_, halo_);
        for (std::size_t i = 0; i < cells_.size(); ++i) {
            if (const std::optional<Quadric> surface = firstGuess(*cells_[i].shape, crossings, reach[i], space_)) {
                estimates_[i] = Estimate{*surface, space_.sizeOf(*cells_[i].shape, surface->normal)};
            }
        }
    }

    void cutCells() {
        samples_.clear();
        owners_.clear();
        contacts_.clear();
        wanted_.setEmpty();
        forEachEstimate([&](std::size_t index, Estimate& estimate) {
            const BandCell& cell = cells_[index];
            const Polyhedron::Cut piece = cell.shape->cut(estimate.surface);
            const std::optional<Sample> sample = sampleOf(cell, piece, estimate);
            if (!sample) {
                return false;
            }
            const double share = std::abs(estimate.excess) / cell.shape->volume();
            if (share < faintShare && piece.gap > clearGap * depthOf(cell, estimate)) {
                if (share > 1e-7) {
                    faint_.push_back(*sample);
                }
                return false;
            }
            if (sample->area > 0 || sample->excess != 0) {
                samples_.push_back(*sample);
                owners_.push_back(index);
            }
            wanted_.extend(ballOf(sample->at, radiusOf(estimate)));
            // The faces next to the right one see the contact too, so that it is not lost between two of them.
            for (const Wall& wall : cell.walls) {
                if (const auto contact = contactOf(estimate.surface, wall, 1.5 * space_.widthOf(*cell.shape))) {
                    contacts_.push_back(*contact);
                }
            }
            return true;
        });
        samples_.insert(samples_.end(), faint_.begin(), faint_.end());
    }

    static double depthOf(const BandCell& cell, const Estimate& estimate) {
        return std::max(cell.shape->widthAlong(estimate.surface.normal), estimate.size);
    }

    /// It also moves the estimate's origin to the sample.
    std::optional<Sample> sampleOf(const BandCell& cell, const Polyhedron::Cut& piece, Estimate& estimate) const {
        const Polyhedron& shape = *cell.shape;
        Quadric& surface = estimate.surface;
        const double depth = depthOf(cell, estimate);
        const double share = ramp(piece.gap / depth, farGap, nearGap);
        const double excess = cell.alpha * shape.volume() - piece.volume;
        if (share == 0) {
            return std::nullopt;
        }
        // The piece lies at its centroid, and the excess under the cell's centre. The sample lies between them, so
        // that it does not jump when the surface leaves a cell that still has water.
        const double spread = (2 * std::abs(excess) + 1e-6 * shape.volume()) / depth;
        const Vector shift = space_.resolved() * (piece.centroid - shape.centre());
        const Vector at = surface.foot(shape.centre() + piece.area / (piece.area + spread) * shift);
        const Vector gradient = surface.gradient(at);
        const double steepness = gradient.norm();
        if (!(steepness > 0.1)) {
            return std::nullopt;
        }
        surface = {at, gradient / steepness, surface.bending / steepness};
        estimate.area = piece.area;
        estimate.excess = excess;
        return Sample{at, surface.normal, shape.centre(), piece.area, share * excess, estimate.size, 0};
    }

    void fitSurfaces() {
        Cloud<Sample> samples(samples_, wanted_, halo_);
        Cloud<Contact> contacts(contacts_, wanted_, halo_);
        links_.clear();
        forEachEstimate([&](std::size_t index, Estimate& estimate) {
            std::vector<Contact> near;
            for (const int contact : contacts.within(estimate.surface.origin, radiusOf(estimate))) {
                near.push_back(contacts[contact]);
            }
            const Vector& home = cells_[index].shape->centre();
            return fit(index, estimate, samples, {std::move(near), estimate.surface.origin, home, radiusOf(estimate)});
        });
    }

    bool fit(std::size_t index, Estimate& estimate, Cloud<Sample>& samples, const Mirrors& mirrors) {
        const Quadric& last = estimate.surface;
        QuadricFit quadric(last.origin, last.normal, space_.across, estimate.size);
        double area = 0;
        double sizes = 0;
        for (const int each : samples.within(last.origin, radiusOf(estimate))) {
            const Sample& sample = samples[each];
            // The far side of a film or of a small droplet looks the other way.
            const double share = ramp(sample.normal.dot(last.normal), -0.3, 0.5);
            if (share == 0 || mirrors.hides(sample.home)) {
                continue;
            }
            double weight = quadric.add(sample.at, sample, share);
            for (const Motion& reflection : mirrors.reflections()) {
                weight += quadric.add(reflection * sample.at, sample, share);
            }
            if (sample.area > 0) {
                links_.push_back({index, each, weight});
                area += weight * sample.area;
                sizes += weight * sample.area * sample.size;
            }
        }
        const Polyhedron& shape = *cells_[index].shape;
        const std::optional<Quadric> surface = quadric.solve(0.1 * shape.volume() / shape.widthAlong(last.normal));
        if (!surface) {
            return false;
        }
        estimate.surface = *surface;
        estimate.size = sizes / area;
        estimate.surface.bending /= std::max(surface->bending.norm() * estimate.size / QuadricFit::mostBending, 1.0);
        estimate.curvature = estimate.surface.curvature() + curvatureAboutAxis(estimate);
        return true;
    }

    /// The second curvature of a surface of revolution. On the axis it equals the first.
    double curvatureAboutAxis(const Estimate& estimate) const {
        if (!space_.isWedge()) {
            return 0;
        }
        const double radius = space_.radiusAt(estimate.surface.origin);
        const double share = ramp(radius / estimate.size, 0.1, 0.4);
        const double ring = share > 0 ? estimate.surface.normal.dot(space_.outward) / radius : 0;
        return share * ring + (1 - share) * estimate.surface.curvature();
    }

    /// A fit averages the curvature over its radius, which slows short waves. Averaging twice takes away that much more
    /// than averaging once, so their difference is added back. It has no wrinkles, and a uniform curvature stays.
    void sharpen() {
        std::vector<double> fitted(cells_.size(), 0.0);
        forEachEstimate([&](std::size_t index, const Estimate& estimate) {
            fitted[index] = estimate.curvature;
            return true;
        });
        const std::vector<double> once = averaged(fitted);
        const std::vector<double> twice = averaged(once);
        forEachEstimate([&](std::size_t index, Estimate& estimate) {
            const double most = QuadricFit::mostBending / estimate.size;
            estimate.curvature = std::clamp(fitted[index] + once[index] - twice[index], -most, most);
            return true;
        });
    }

    /// With the weights of the last fits.
    std::vector<double> averaged(std::vector<double> curvatures) const {
        std::vector<Sample> samples = samples_;
        for (std::size_t i = 0; i < owners_.size(); ++i) {
            samples[i].curvature = curvatures[owners_[i]];
            samples[i].area = estimates_[owners_[i]] ? samples[i].area : 0;
        }
        // The samples have not moved, so the halo brings the same ones in the same order.
        halo_.complete(samples, wanted_);
        std::vector<Eigen::Vector2d> sums(cells_.size(), Eigen::Vector2d::Zero());
        for (const Link& link : links_) {
            const Sample& sample = samples[link.sample];
            sums[link.cell] += link.weight * sample.area * Eigen::Vector2d(sample.curvature, 1);
        }
        for (std::size_t i = 0; i < sums.size(); ++i) {
            curvatures[i] = sums[i][1] > 0 ? sums[i][0] / sums[i][1] : curvatures[i];
        }
        return curvatures;
    }

    const std::vector<BandCell>& cells_;
    const Space& space_;
    const Halo& halo_;
    std::vector<std::optional<Estimate>> estimates_;
    std::vector<Sample> samples_;     ///< Of this rank's cells.
    std::vector<std::size_t> owners_; ///< The cell of each sample but the faint ones, which come last.
    std::vector<Sample> faint_;
    std::vector<Contact> contacts_;
    std::vector<Link> links_;
    Box wanted_; ///< It holds all that this rank's fits reach.
};

} // namespace

std::vector<std::optional<Estimate>> reconstruct(const std::vector<BandCell>& cells, std::vector<Sample> crossings,
                                                 const Space& space, const Halo& halo) {
    return Reconstruction(cells, space, halo).perform(std::move(crossings));
}

} // namespace vofcheck::surface
