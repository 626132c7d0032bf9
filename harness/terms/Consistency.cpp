// A manufactured solution. A wrong coefficient leaves an error that does not fall with the cell size.

#include "terms/Consistency.hpp"

#include <numeric>

namespace vofcheck {

Example manufactured(const std::string& variants, const Reach& reach) {
    // The models that work from an interface's geometry cannot serve a smooth alpha.
    return Example{"manufactured.json", "blockMesh", 0, {{"gravity", "faceCentres"}}}.with(variants, reach);
}

namespace {

/// The error of a field in the cells of the coarse mesh, which has `cells` an edge. The pressure's level is free.
Series coarseErrorOf(const WrittenFields& fields, const std::string& name, std::size_t cells) {
    const std::size_t ratio = std::lround(std::sqrt(fields.cells())) / cells;
    const double level =
        name == "p_rgh" ? fields.mean([&](std::size_t cell) { return fields.at("p_rgh error", cell); }) : 0;
    Series errors(3 * cells * cells, ratio == 0 ? missing : 0);
    for (std::size_t cell = 0; cell < fields.cells(); ++cell) {
        const std::size_t coarse = cell / (ratio * cells) / ratio * cells + cell % (ratio * cells) / ratio;
        for (std::size_t part = 0; part < (name == "U" ? 3U : 1U); ++part) {
            errors.at(3 * coarse + part) +=
                (fields.at(name + " error", cell, part) - level) / static_cast<double>(ratio * ratio);
        }
    }
    return errors;
}

double sizeOf(const Series& values) {
    return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0));
}

} // namespace

double requireOrder(Examination& solver, const std::string& name, const Example& example, const std::string& lookAt) {
    constexpr int cells = 24;
    const std::vector<const Run*> runs = solver.refine(example, {cells, 2 * cells});
    const WrittenFields coarseFields = solver.fieldsOf(*runs[0]);
    const WrittenFields fineFields = solver.fieldsOf(*runs[1]);
    const bool isSecond = !example.reach.usersCase && runs[0]->spec[keys::convection] == Convection::linear;
    const std::size_t first = solver.measures.size();
    // Flat layers keep their alpha exactly, and have their weight in the pressure alone.
    for (const std::string& field : example.reach.mules ? Words{"U", "p_rgh", "alpha.water"} : Words{"U"}) {
        const Series coarse = coarseErrorOf(coarseFields, field, cells);
        Series fine = coarseErrorOf(fineFields, field, cells);
        // What an unconverged loop or a tolerance leaves need not fall, and a fault of 1% leaves a hundred times as
        // much.
        if (field == "U" && sizeOf(fine) / cells < 1e-5) {
            solver.add({fmt::format("error of U {} (m/s)", name), runs, sizeOf(fine) / cells, -HUGE_VAL, 1e-5});
            continue;
        }
        solver.add({fmt::format("order of {} {}", field, name), runs, std::log2(sizeOf(coarse) / sizeOf(fine)),
                    isSecond ? 1.5 : 0.7, HUGE_VAL, equationTerms, lookAt});
        // A small fault can cancel a part of the mesh's error, and so raise the order. It cannot hide from this.
        std::ranges::transform(fine, coarse, fine.begin(),
                               [](double small, double large) { return 4 * small - large; });
        solver.add({"share of that error that is not of second order", runs, sizeOf(fine) / sizeOf(coarse), -HUGE_VAL,
                    isSecond ? 0.9 : HUGE_VAL, equationTerms, lookAt});
    }
    return solver.measures[first].measured;
}

namespace {

void examineConsistency(Examination& solver) {
    const std::string mixing = "the size of the viscous stress. The solution assumes that mu is linear in alpha";
    solver.order = requireOrder(solver, "in flat viscous layers", manufactured("flat+viscous", {}), mixing);
    requireOrder(solver, "in flat layers that speed up", manufactured("flat+inert", {}),
                 "the size of ddt(rho, U), and the density");
    requireOrder(solver, "where convection leads", manufactured("convective"),
                 "the size of div(rhoPhi, U), and of the flux of alpha");
    requireOrder(solver, "where viscosity leads", manufactured("viscous"), mixing);

    requireOrder(solver, "where gravity leads", manufactured("heavy"),
                 "the size of gravity's force, and the height of each face");
    requireOrder(
        solver, "where surface tension leads", manufactured("tense"),
        "the size of the curvature and of its force. The solution assumes that alpha is not sharpened for them");
}

const Terms consistencyTerm({"consistency", 12, examineConsistency});

} // namespace

} // namespace vofcheck
