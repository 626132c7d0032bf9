#include "plugin/HostLoop.hpp"

#include <utility>

namespace vofcheck {

using namespace Foam;

namespace {

constexpr const char* correctorsKey = "nNonOrthogonalCorrectors";

/// The object that counts the host's loops.
constexpr const char* controlName = "solutionControl";

label correctorsOf(const fvMesh& mesh) {
    const dictionary* loops = loopsOf(mesh);
    return loops == nullptr ? 0 : loops->lookupOrDefault<label>(correctorsKey, 0);
}

void setCorrectors(const fvMesh& mesh, label correctors) {
    const_cast<dictionary*>(loopsOf(mesh))->set(correctorsKey, correctors);
    const_cast<regIOobject&>(mesh.lookupObject<regIOobject>(controlName)).read();
}

} // namespace

bool isPassingIterate(const fvMesh& mesh) {
    const Time& time = mesh.time();
    const bool isLast = time.value() > time.endTime().value() - 0.5 * time.deltaTValue();
    if (time.timeIndex() <= time.startTimeIndex() + 1 || time.writeTime() || isLast) {
        return false;
    }
    const dictionary schemes(mesh.lookupObject<IOdictionary>("fvSchemes").subOrEmptyDict("ddtSchemes"));
    bool isSteady = schemes.found("default");
    for (const entry& each : schemes) {
        isSteady =
            isSteady && each.isStream() && each.stream().size() == 1 && each.stream()[0] == token(word("steadyState"));
    }
    return isSteady;
}

// A host need not do what fvSolution says, so a loop is taken to end where the one before it did: when phi changed.
bool HostLoop::isLastPass(const fvMesh& mesh) {
    if (!mesh.foundObject<surfaceScalarField>("phi")) {
        return true;
    }
    const label event = mesh.lookupObject<surfaceScalarField>("phi").eventNo();
    if (returnReduce(std::exchange(fluxEvent_, event) != event, orOp<bool>()) && pass_ > 0) {
        lastLength_ = std::exchange(pass_, 0);
    }
    return ++pass_ >= min(lastLength_, correctorsOf(mesh) + 1);
}

bool HostLoop::lengthen(const fvMesh& mesh, const word& field) {
    if (pass_ > 1) {
        return false;
    }
    if (loopsOf(mesh) == nullptr || correctorsOf(mesh) > 0 || !mesh.foundObject<regIOobject>(controlName)) {
        warn("the correction of ", field.c_str(),
             " is not iterated, because the solver assembles its equation only "
             "once. It needs ",
             correctorsKey, " 1, and must honour that");
        return false;
    }
    setCorrectors(mesh, 1);
    isLengthened_ = true;
    lastLength_ = labelMax;
    note(correctorsKey,
         " is raised to 1, because the solver may take its flux from another matrix than the one "
         "that it solves for ",
         field.c_str());
    return true;
}

void HostLoop::shorten(const fvMesh& mesh, const word& field) {
    setCorrectors(mesh, 0);
    isLengthened_ = false;
    note(correctorsKey, " is 0 again, because the flux has shown that it comes from the matrix of ", field.c_str());
}

} // namespace vofcheck
