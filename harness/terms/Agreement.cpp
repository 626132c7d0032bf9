// The solver must agree with itself, however the same run is carried out. All forces act in the case, on a skewed mesh.

#include "terms/Twins.hpp"

namespace vofcheck {

namespace {

void requireAgreement(Examination& solver, const std::string& change, const Json& settings, const std::string& lookAt) {
    Example example{"everything.json", "perturbMesh", 10, {{"ranks", 1}}};
    const Run& plain = solver.run(example);
    example.settings.update(settings);
    const Run& changed = solver.run(example);
    const double difference = solver.difference(changed, plain);

    // The geometric schemes have thresholds, which turn round-off into up to 2e-5 (isoAdvector) and 3e-3 (plicRDF). The
    // Foundation's PLIC depends on the numbering, by 1e-2. A miss of such a size cannot be told from that.
    const std::string& advection = plain.spec.advection;
    const double noise = advection == "isoAdvector"                              ? 1e-3
                         : advection == "plicRDF"                                ? 1e-2
                         : advection == "PLIC" && settings.contains("numbering") ? 3e-2
                                                                                 : 0;
    solver.add(
        {.name = "change of the velocity " + change,
         .runs = {&changed},
         .measured = difference,
         .most = 1e-4,
         // An unstable step magnifies round-off, and a miscompiled stress depends on a cell's place in memory.
         .needs = {"pressure", "time", "viscosity"},
         .lookAt = lookAt,
         .partner = &plain,
         .whyInconclusive =
             difference <= noise
                 ? fmt::format(
                       "it differs by {:.1e}, as {} itself may. If the solver has MULES, add --set advection=MULES",
                       difference, advection)
                 : ""});
}

const Terms restartTerm({"restart", 9, [](Examination& solver) {
                             requireAgreement(solver, "by a restart", {{"restart", true}},
                                              "a field that is not written, or not read again, such as phi" +
                                                  knownDensityFault());
                         }});

const Terms parallelTerm({"parallel", 10, [](Examination& solver) {
                              requireAgreement(solver, "on two ranks", {{"ranks", 2}},
                                               "a missing exchange between ranks, or a sum that is not reduced");
                              requireTwin(
                                  solver,
                                  Example{"twins.json", "blockMesh", 10, {{"ranks", 1}}}.with(
                                      "subCycles+implicit+predictor+adjusted", ofStock),
                                  {.words = "on two ranks",
                                   .lookAt =
                                       "a sum or a maximum that is not reduced, and the rank of the reference cell",
                                   .settings = {{"ranks", 2}}},
                                  ", under the usual controls");
                          }});

const Terms renumberingTerm(
    {"renumbering", 11, [](Examination& solver) {
         requireAgreement(
             solver, "with shuffled cells", {{"numbering", "shuffled"}},
             "loops over faces: they may treat owner and neighbour differently, or read what they have just written");
     }});

} // namespace

} // namespace vofcheck
