#include "terms/Carrying.hpp"

namespace vofcheck {

// The numbers are those of front.json and stream.json.

void requireUniform(Examination& solver, const std::string& under, const Run& run, const std::string& lookAt) {
    const WrittenFields fields = solver.fieldsOf(run);
    solver.add({"error of a stream with a front " + under,
                {&run},
                fields.departureFrom({1, 0, 0}),
                -HUGE_VAL,
                1e-5,
                equationTerms,
                lookAt});
    // In one dimension the pressure hides a wrong flux of mass from the velocity.
    solver.add({"its pressure, over rho u^2",
                {&run},
                fields.largest([&](std::size_t cell) { return std::abs(fields.at("p_rgh", cell)) / 100; }),
                -HUGE_VAL,
                1e-4,
                equationTerms,
                lookAt});
}

void requireFront(Examination& solver, const std::string& under, const Example& example, double cAlpha,
                  const std::string& lookAt) {
    const Run& run = solver.run(example);
    const WrittenFields fields = solver.fieldsOf(run);
    constexpr double travel = 0.03;
    requireUniform(solver, under, run, lookAt);
    solver.requireNear("the volume that it brings in", run,
                       fields.mean([&](std::size_t cell) { return fields.alpha(cell); }) - 0.5, travel, 1e-3, lookAt);
    if (example.reach.mules) {
        // The integral of alpha (1 - alpha) falls by cAlpha / 3 for each metre that the front travels.
        const double width =
            fields.mean([&](std::size_t cell) { return fields.alpha(cell) * (1 - fields.alpha(cell)); });
        solver.requireNear("its rate of compression", run, 3 * (0.04 - width) / travel, cAlpha, 0.04, lookAt);
    }
}

void requireStream(Examination& solver, const std::string& under, const Example& example, const std::string& lookAt) {
    const Run& run = solver.run(example);
    const WrittenFields fields = solver.fieldsOf(run);
    const auto require = [&](const std::string& name, double value, double most) {
        solver.add({name, {&run}, value, -HUGE_VAL, most, equationTerms, lookAt});
    };
    // interFoam keeps no old flux of alpha for Crank-Nicolson's second step, which stirs the stream for good.
    const bool isExact = !contains(run.spec[keys::variant], "crankNicolson");
    require("error of a stream with a dense droplet " + under, fields.departureFrom({1, 0, 0.5}), isExact ? 1e-3 : 0.1);
    require("its change of volume", run.volumeChange, 1e-6);
    require("how far its alpha leaves [0, 1]", run.boundsViolation, 1e-4);
    const auto centroid = [&](std::size_t axis) {
        return fields.mean([&](std::size_t cell) { return fields.alpha(cell) * fields.centre(cell).at(axis); }) /
               fields.mean([&](std::size_t cell) { return fields.alpha(cell); });
    };
    require("error of its travel", std::hypot(centroid(0) - 0.6, centroid(2) - 0.5) / 0.2, 0.05);
}

} // namespace vofcheck
