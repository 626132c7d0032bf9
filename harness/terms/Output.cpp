// The full pressure, which the solver writes and never uses.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

/// Still water in stillWater.json, in the cells that hold one phase. `atFloor` is p in the lowest cells.
void requireWeight(Examination& solver, const std::string& name, const Example& example, double atFloor,
                   double lift = 0) {
    const Run& run = solver.run(example);
    const WrittenFields fields = solver.fieldsOf(run);
    const double error = fields.largest([&](std::size_t cell) {
        const double z = fields.centre(cell)[2] - lift;
        const double weight = 9.81 * (1000 * (std::min(z, 0.53) - 0.05) + std::max(z - 0.53, 0.0));
        return std::abs(z - 0.55) < 0.01 ? 0 : std::abs(fields.at("p", cell) + weight - atFloor) / (9.81 * 530);
    });
    solver.add(
        {.name = "error of still water's p " + name,
         .runs = {&run},
         .measured = error,
         .most = 1e-6,
         .needs = {"pressure", "gravity"},
         .lookAt = "p = p_rgh + rho gh, with the reference height, cell and value",
         .whyInconclusive = run.isCompleted() && !fields.fields.contains("p") ? "the solver writes no field p" : ""});
}

void examineOutput(Examination& solver) {
    const Example water = Example{"stillWater.json", "blockMesh", 10}.with("kept+raised", ofStock);
    requireWeight(solver, "in a closed box", water.with("pinned"), 1000 + 9810 * 0.2);
    requireWeight(solver, "under an open top", water.with("open"), 9.81 * (480 + 0.47) - 9.81 * (1 - 0.3));
    requireWeight(solver, "in a box that rises", water.with("carried", ofComLine),
                  9.81 * (480 + 0.47) - 9.81 * (1.2 - 0.3), 0.2);

    const Run& run = solver.run(Example{"twins.json", "blockMesh", 10}.with("", ofStock));
    const WrittenFields fields = solver.fieldsOf(run);
    const double error = fields.largest([&](std::size_t cell) {
        const auto [x, y, z] = fields.centre(cell);
        const double potential = -9.81 * (0.36 * x + 0.48 * y + 0.8 * z);
        return std::abs(fields.at("p", cell) - fields.at("p_rgh", cell) - (1 + 9 * fields.alpha(cell)) * potential) /
               98.1;
    });
    solver.add(
        {.name = "error of p - p_rgh round a drop that moves",
         .runs = {&run},
         .measured = error,
         .most = 1e-6,
         .needs = {"pressure", "gravity"},
         .lookAt = "the density in p: it must be that of the new alpha",
         .whyInconclusive = run.isCompleted() && !fields.fields.contains("p") ? "the solver writes no field p" : ""});
}

const Terms outputTerm({"output", 14, examineOutput});

} // namespace

} // namespace vofcheck
