#include "fused/FlatMesh.hpp"
#include "reference/Fused.hpp"

#include <tuple>

namespace vofcheck {

using namespace Foam;
using compat::Term;

namespace {

std::string unsupportedScheme(const fvMesh& mesh, bool isViscous) {
    const std::string snGrad = schemeText(mesh, Term::snGrad, "snGrad(p_rgh)");
    if (!FaceSplitting::isKnown(word(snGrad, false))) {
        return "the scheme of snGrad(p_rgh)";
    }
    const std::string laplacian = "Gauss linear " + snGrad;
    const std::tuple<Term, const char*, std::string> needed[] = {
        {Term::ddt, "ddt(rho,U)", "Euler"},
        {Term::ddt, "ddt(U)", "Euler"},
        {Term::div, "div(rhoPhi,U)",
         isViscous && hasLimitedConvection(mesh) ? "Gauss limitedLinearV 1" : "Gauss linear"},
        {Term::div, "div(stress)", "Gauss linear"},
        {Term::laplacian, "laplacian(mu,U)", laplacian},
        {Term::laplacian, "laplacian(rAUf,p_rgh)", laplacian},
        {Term::snGrad, "snGrad(alpha.water)", snGrad},
        {Term::snGrad, "snGrad(rho)", snGrad},
        {Term::grad, "grad(rho)", schemeText(mesh, Term::grad, "grad(alpha.water)")},
        {Term::interpolation, "interpolate(rAU)", "linear"},
        {Term::interpolation, "interpolate((rho*rAU))", "linear"},
        {Term::interpolation, "flux(HbyA)", "linear"},
        {Term::interpolation, "dotInterpolate(S,U_0)", "linear"}};
    for (const auto& [term, name, scheme] : needed) {
        if (schemeText(mesh, term, name) != scheme) {
            return std::string("the scheme of ") + name;
        }
    }
    return {};
}

std::string unsupportedPatch(const Flow& flow) {
    const bool closed = flow.p.needReference();
    const wordHashSet pressureTypes(wordList{"fixedFluxPressure", "totalPressure", "fixedValue", "zeroGradient"});
    bool found = false;
    forAll(flow.mesh.boundary(), patch) {
        const word& type = flow.mesh.boundary()[patch].type();
        if (type != "processor" && type != "empty") {
            // An outflow from a domain without a pressure level needs adjustPhi.
            found = found || (type != "patch" && type != "wall") ||
                    !pressureTypes.found(flow.p.boundaryField()[patch].type()) ||
                    (closed && flow.U.boundaryField()[patch].assignable());
        }
    }
    return returnReduce(found, orOp<bool>()) ? "a patch type or boundary condition" : "";
}

} // namespace

std::string whyNotFused(const Flow& flow, const dictionary& pimple) {
    const fvSolution& solution = compat::solution(flow.mesh);
    if (!pimple.lookupOrDefault<Switch>("fusedOperators", true)) {
        return "fusedOperators off";
    }
    if (!std::is_same_v<scalar, double>) {
        return "single precision";
    }
    if (pimple.lookupOrDefault<Switch>("momentumPredictor", true)) {
        return "the momentum predictor";
    }
    if (solution.relaxEquation("U") || solution.relaxEquation("UFinal")) {
        return "relaxation of U";
    }
    if (solution.relaxField("p_rgh") || solution.relaxField("p_rghFinal")) {
        return "relaxation of p_rgh";
    }
    const std::string unsupported = unsupportedScheme(flow.mesh, flow.physics.isViscous());
    return unsupported.empty() ? unsupportedPatch(flow) : unsupported;
}

} // namespace vofcheck
