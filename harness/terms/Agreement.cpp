// The solver must agree with itself, however the same run is carried out. All forces act in the case, on a skewed mesh.

#include "terms/Term.hpp"

namespace vofcheck {

namespace {

void requireAgreement(Examination& solver, const std::string& change, const Json& settings, const std::string& lookAt) {
    Example example{"everything.json", "perturbMesh", 10, {{"ranks", 1}}};
    const Run& plain = solver.run(example);
    example.settings.update(settings);
    const Run& changed = solver.run(example);
    solver.add({.name = "change of the velocity " + change,
                .runs = {&changed},
                .measured = solver.difference(changed, plain),
                // isoAdvector bounds its cells one after another, which makes about 1e-6.
                .most = 1e-4,
                // A miscompiled stress depends on where a cell lies in memory.
                .needs = {"viscosity"},
                .lookAt = lookAt,
                .partner = &plain});
}

const Terms restartTerm({"restart", 9, [](Examination& solver) {
                             requireAgreement(solver, "by a restart", {{"restart", true}},
                                              "a field that is not written, or not read again, such as phi" +
                                                  knownDensityFault());
                         }});

const Terms parallelTerm({"parallel", 10, [](Examination& solver) {
                              requireAgreement(
                                  solver, "on two ranks", {{"ranks", 2}},
                                  "a missing exchange across processor patches, or a sum that is not reduced");
                          }});

const Terms renumberingTerm(
    {"renumbering", 11, [](Examination& solver) {
         requireAgreement(solver, "with shuffled cells", {{"numbering", "shuffled"}},
                          "a loop that treats owner and neighbour differently, or reads what it has just written");
         Finding& finding = solver.findings.back();
         if (finding.partner->spec.advection == "PLIC") {
             finding.obstacle =
                 "OpenFOAM's PLIC itself depends on the numbering, by about 1%. Add --set advection=MULES";
         }
     }});

} // namespace

} // namespace vofcheck
