#include "surface/FirstGuess.hpp"

#include "surface/QuadricFit.hpp"

namespace vofcheck::surface {

std::optional<Quadric> firstGuess(const Polyhedron& cell, Cloud<Sample>& crossings, double reach, const Space& space) {
    const std::vector<int>& found = crossings.within(cell.centre(), reach);

    // The nearest crossings say which sheet the cell belongs to. Taking only the nearest one would let round-off
    // choose between equals.
    Vector offsets = Vector::Zero();
    Vector side = Vector::Zero();
    double total = 0;
    for (const int index : found) {
        const Sample& face = crossings[index];
        const Vector offset = (face.at - cell.centre()) / reach;
        const double softened = offset.squaredNorm() + 0.01;
        const double weight = face.area * (1 - offset.squaredNorm()) / (softened * softened * softened);
        offsets += weight * offset;
        side += weight * face.normal;
        total += weight;
    }
    if (!(side.norm() > 1e-3 * total)) {
        return std::nullopt;
    }
    const Vector origin = cell.centre() + reach / total * offsets;
    side.normalize();

    // The faces form a staircase, whose areas add up to that of the sheet. Those that look back are another sheet's.
    Vector normal = Vector::Zero();
    for (const int index : found) {
        const Sample& face = crossings[index];
        const double share = bell((face.at - origin).norm() / reach) * ramp(face.normal.dot(side), -0.7, -0.2);
        normal += share * face.area * face.normal;
    }
    normal = (space.resolved() * normal).normalized();
    if (!(normal.dot(side) > 0)) {
        return std::nullopt;
    }

    const double size = space.sizeOf(cell, normal);
    QuadricFit fit(origin, normal, space.across, size);
    for (const int index : found) {
        const Sample& face = crossings[index];
        if (const double share = face.normal.dot(normal); share > 0) {
            fit.add(face.at, face, share);
        }
    }
    const std::optional<Quadric> fitted = fit.solve(0);
    return fitted && fitted->bending.norm() * size < QuadricFit::mostBending ? *fitted : Quadric{origin, normal};
}

} // namespace vofcheck::surface
