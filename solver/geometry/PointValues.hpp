#pragma once

#include "geometry/PointCells.hpp"
#include "syncTools.H"

#include <vector>

namespace vofcheck {

/// Inverse-distance interpolation to chosen mesh points only. As in OpenFOAM's volPointInterpolation, a point on a
/// physical patch takes the patch's face values, and any other point its cells' values.
class PointValues {
public:
    explicit PointValues(const Foam::fvMesh& mesh);

    /// Chooses the points of these cells. Collective.
    void select(const std::vector<label>& cells);

    /// Writes the chosen points of `result`. Collective.
    template <class T>
    void interpolate(const compat::CellField<T>& field, Foam::Field<T>& result) const {
        result.setSize(mesh_.nPoints());
        const auto& boundary = field.boundaryField();
        for (std::size_t i = 0; i < points_.size(); ++i) {
            T sum(Foam::Zero);
            for (std::size_t k = firstDonor_[i]; k < firstDonor_[i + 1]; ++k) {
                const Donor& donor = donors_[k];
                sum += donor.weight * (donor.patch < 0 ? field[donor.index] : boundary[donor.patch][donor.index]);
            }
            result[points_[i]] = sum;
        }
        addOtherSides(result);
    }

private:
    /// A cell (patch -1) or a patch face that contributes to a point.
    struct Donor {
        label patch;
        label index;
        scalar weight;
    };

    template <class T>
    void addOtherSides(Foam::Field<T>& values) const {
        if (isCoupled_) {
            Foam::List<T> shared(Foam::UIndirectList<T>(values, sharedPoints_));
            Foam::syncTools::syncPointList(mesh_, sharedPoints_, shared, Foam::plusEqOp<T>(), T(Foam::Zero));
            Foam::UIndirectList<T>(values, sharedPoints_) = shared;
        }
    }

    void addPoint(label point);

    const Foam::fvMesh& mesh_;
    const PointCells& pointCells_;
    bool isCoupled_;
    Foam::labelList sharedPoints_; ///< Those of coupled patches. They are always chosen: the other side may need them.
    Foam::boolList isOnPatch_;
    Foam::Map<std::vector<Donor>> patchDonors_;
    std::vector<char> isChosen_; ///< Zero outside select().
    scalarField weightSum_;
    std::vector<label> cells_;
    std::vector<label> points_;
    std::vector<std::size_t> firstDonor_;
    std::vector<Donor> donors_;
};

} // namespace vofcheck
