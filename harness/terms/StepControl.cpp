// The step must be the longest that each of its limits allows.

#include "terms/Carrying.hpp"

#include <numeric>

namespace vofcheck {

namespace {

/// A disc in a rigid rotation, whose Courant number is largest far from the interface. It has 16 cells an edge.
double courantNumberOf(const WrittenFields& fields, bool nearInterface, double step) {
    return 16 * step * fields.largest([&](std::size_t cell) {
        const bool counts = !nearInterface || (fields.alpha(cell) >= 0.01 && fields.alpha(cell) <= 0.99);
        return counts ? std::abs(fields.at("phi", cell, 0)) + std::abs(fields.at("phi", cell, 2)) : 0;
    });
}

Series stepsOf(const Run& run) {
    Series steps = run.series("time");
    std::adjacent_difference(steps.begin(), steps.end(), steps.begin());
    return steps.size() < 2 ? Series{missing, missing} : steps;
}

void examineAdjustableStep(Examination& solver) {
    const Example disc = Example{"turntable.json", "blockMesh", 16}.with("", ofStock);
    const Run& byFlow = solver.run(disc.with("flowLimit"));
    solver.requireNear("the Courant number under maxCo", byFlow,
                       courantNumberOf(solver.fieldsOf(byFlow), false, stepsOf(byFlow).back()), 0.4, 0.01,
                       "the Courant number, and how maxCo limits the step");
    solver.requireNear("that of a first step that was too long", byFlow,
                       courantNumberOf(solver.fieldsOf(byFlow), false, stepsOf(byFlow).front()), 0.4, 0.01,
                       "the limit on the first step");
    const Run& byAlpha = solver.run(disc.with("interfaceLimit"));
    solver.requireNear("the Courant number under maxAlphaCo", byAlpha,
                       courantNumberOf(solver.fieldsOf(byAlpha), true, stepsOf(byAlpha).back()), 0.1, 0.01,
                       "the Courant number of the cells that hold the interface");
    const Run& capped = solver.run(disc.with("stepLimit"));
    const Series steps = stepsOf(capped);
    solver.requireNear("the step under maxDeltaT", capped, steps.back(), 0.01, 1e-3, "maxDeltaT");
    solver.requireNear("its growth", capped, steps[1] / steps[0], 1.2, 1e-3, "the limit on the growth of the step");
}

void examineLocalSteps(Examination& solver) {
    const std::string lookAt = "rDeltaT under localEuler";
    for (const auto& [variant, words, maxCo, maxAlphaCo, smoothing] :
         {std::tuple{"subCycles", "in local steps", 0.4, 0.1, 0.25},
          {"usual", "in local steps with the default limits", 0.9, 0.2, 0.1}}) {
        const Run& run = solver.run(front("localSteps", ofComMules).with(variant));
        const WrittenFields fields = solver.fieldsOf(run);
        const auto rate = [&](std::size_t cell) { return fields.at("rDeltaT", cell); };
        requireUniform(solver, words, run, lookAt);
        solver.requireNear("the local step at its interface", run, fields.largest(rate), 64 / maxAlphaCo, 1e-3, lookAt);
        solver.requireNear("the local step far from it", run, rate(0), 64 / maxCo, 1e-3, lookAt);
        solver.requireNear("the largest ratio of neighbouring steps", run, fields.largest([&](std::size_t cell) {
            return cell % 64 == 0 ? 1 : rate(cell) / rate(cell - 1);
        }),
                           1 + smoothing, 2e-3, lookAt);
    }

    // Without that, the short step stays in the four cells round the front.
    const Run& spread = solver.run(front("localSteps+spread+implicit", ofComMules));
    requireUniform(solver, "in local steps with MULESCorr", spread, lookAt);
    const WrittenFields wide = solver.fieldsOf(spread);
    solver.add({"cells to which the short step is spread",
                {&spread},
                64 * wide.mean([&](std::size_t cell) { return wide.at("rDeltaT", cell) > 600 ? 1 : 0; }),
                9,
                24,
                equationTerms,
                "fvc::spread and fvc::sweep of rDeltaT"});
}

const Terms stepControlTerm({"step_control", 17, [](Examination& solver) {
                                 examineAdjustableStep(solver);
                                 examineLocalSteps(solver);
                             }});

} // namespace

} // namespace vofcheck
