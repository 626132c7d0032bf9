#include "plugin/HostLoop.hpp"

#include <utility>

namespace vofcheck {

using namespace Foam;

namespace {

constexpr const char* correctorsKey = "nNonOrthogonalCorrectors";

label correctorsOf(const fvMesh& mesh) {
    const dictionary* loops = loopsOf(mesh);
    return loops == nullptr ? 0 : loops->lookupOrDefault<label>(correctorsKey, 0);
}

} // namespace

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

void HostLoop::lengthen(const fvMesh& mesh, const word& field) {
    if (pass_ > 1) {
        return;
    }
    if (const dictionary* loops = loopsOf(mesh); loops != nullptr && correctorsOf(mesh) == 0) {
        const_cast<dictionary*>(loops)->set(correctorsKey, label(1));
        note(correctorsKey,
             " is raised to 1, because the solver may take its flux from another matrix than the one "
             "that it solves for ",
             field.c_str());
    }
    firstAsked_ = firstAsked_ < 0 ? mesh.time().timeIndex() : firstAsked_;
    if (mesh.time().timeIndex() > firstAsked_ + 1) {
        warn("the correction of ", field.c_str(),
             " is not iterated, because the solver assembles its equation only "
             "once. Set ",
             correctorsKey, " 1");
    }
}

} // namespace vofcheck
