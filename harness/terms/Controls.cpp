// The controls that users run. Each appears in several combinations, and in a check that would notice its absence.

#include "terms/Carrying.hpp"
#include "terms/Consistency.hpp"
#include "terms/Twins.hpp"

namespace vofcheck {

namespace {

void examineTransport(Examination& solver) {
    struct Row {
        const char* variants;
        const char* words;
        Reach reach;
        double cAlpha = 1;
    };
    for (const auto& [variants, words, reach, cAlpha] :
         {Row{"", "", ofMules},
          {"subCycles+predictor", "in sub-cycles", ofStock},
          {"subCycles+outer+repeated+blended", "in sub-cycles with outer and alpha correctors", ofComMules, 0.5},
          {"implicit+outer", "with MULESCorr", ofStockMules},
          {"implicit+subCycles+repeated+previous", "with MULESCorr, alpha correctors and the previous correction",
           ofStockMules},
          {"crankNicolson", "with Crank-Nicolson", ofComMules},
          {"crankNicolson+implicit+predictor", "with Crank-Nicolson and MULESCorr", ofComMules}}) {
        const std::string lookAt = fmt::format("the flux of alpha and of mass {}", words);
        requireFront(solver, words, front(variants, reach), cAlpha, lookAt);
        requireStream(solver, words, stream(variants, reach), lookAt);
    }
    // Only sub-cycles, or the implicit step, can carry alpha over more than a cell in one step.
    requireStream(solver, "in long steps with sub-cycles", stream("subCycles+longSteps", ofStockMules),
                  "whether the sub-cycles shorten the step");
}

void examineLoops(Examination& solver) {
    requireOrder(solver, "in sub-cycles", manufactured("convective+subCycles", ofStockMules),
                 "the mass flux and the old density after sub-cycles");
    requireOrder(solver, "with MULESCorr and a step that grows",
                 manufactured("heavy+implicit+repeated+growing", ofStockMules),
                 "MULESCorr, and whatever keeps an earlier step's length");
    requireOrder(solver, "with Crank-Nicolson", manufactured("convective+crankNicolson+oneOuter", ofComMules),
                 "the time levels of the fluxes under Crank-Nicolson");

    // A predictor whose forces do not cancel leaves a flow that the viscosity passes on.
    for (const char* force : {"tension", "weight"}) {
        Example example{"syrup.json", "blockMesh", 12, {{"momentum_predictor", true}, {"curvature", "exact"}}};
        if (std::string_view(force) == "weight") {
            example.settings.erase("curvature");
        }
        const Run& run = solver.run(example.with(fmt::format("alike+{}", force)));
        solver.add({fmt::format("speed at rest with a predictor, under {} (m/s)", force),
                    {&run},
                    run.velocityError,
                    -HUGE_VAL,
                    1e-6,
                    equationTerms,
                    "the forces and the pressure gradient of the predictor"});
    }

    const Example slug =
        Example{"slug.json", "blockMesh", 8, {{"steps", 1}, {"outer_correctors", 1}}}.with("kept", ofComLine);
    const Run& relaxed = solver.run(slug.with("relaxedFlow"));
    const WrittenFields flow = solver.fieldsOf(relaxed);
    solver.requireNear("a relaxed acceleration", relaxed, flow.at("U", 4), 0.1, 1e-3,
                       "the relaxation of the momentum equation");
    const Run& early = solver.run(Example{"slug.json", "blockMesh", 8, {{"steps", 1}, {"outer_correctors", 2}}}.with(
        "kept+relaxedEarly", ofComLine));
    solver.requireNear("one that is relaxed only before the last outer corrector", early,
                       solver.fieldsOf(early).at("U", 4), 0.2, 0.05, "the factors that end in Final");
    solver.requireBounds("with loose solves before the last",
                         Example{"twins.json", "blockMesh", 10}.with("looseEarly+oneOuter", ofStockMules),
                         "whether the last solve takes p_rghFinal");
    const Run& held = solver.run(slug.with("relaxedPressure"));
    const WrittenFields pressure = solver.fieldsOf(held);
    solver.requireNear("a relaxed pressure", held,
                       pressure.mean([&](std::size_t cell) { return pressure.at("p_rgh", cell); }), 10, 1e-3,
                       "the relaxation of p_rgh");
}

void examineAgreementUnderControls(Examination& solver) {
    const Example drop{"twins.json", "blockMesh", 10, {{"ranks", 1}}};
    const Twin restart{.words = "by a restart",
                       .lookAt = "a field that is not written, or not read again",
                       .settings = {{"restart", true}}};

    requireTwin(solver, drop.with("subCycles+implicit+predictor", ofComLine), restart, " under the usual controls");
}

const Terms controlsTerm({"controls", 16, [](Examination& solver) {
                              examineTransport(solver);
                              examineLoops(solver);
                              examineAgreementUnderControls(solver);
                          }});

} // namespace

} // namespace vofcheck
