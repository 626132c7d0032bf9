// The incompressible two-phase solver.
#include "OSspecific.H"
#include "argList.H"
#include "linearSolver/Heap.hpp"
#include "reference/Monitor.hpp"
#include "reference/Pimple.hpp"

namespace {

using namespace Foam;

/// Explicit advection is unstable long before this.
constexpr scalar absurdCourantNumber = 100;

/// A little more than a run takes. That is up to 40 times the size of the mesh's list of faces.
std::size_t expectedBytes(const Time& runTime) {
    const off_t faces = fileSize(runTime.path() / runTime.constant() / "polyMesh/faces");
    return (std::size_t(16) << 20) + 48 * static_cast<std::size_t>(std::max<off_t>(faces, 0));
}

/// Huge pages save about a twentieth of each step. On a virtual machine whose host takes free memory back, they cost up
/// to 2 ms a megabyte to supply, which a small and short run does not earn back.
bool repaysHugePages(const Time& runTime, std::size_t bytes) {
    return bytes > (std::size_t(128) << 20) ||
           runTime.endTime().value() - runTime.value() > 500 * runTime.deltaTValue();
}

int simulate(Time& runTime, vofcheck::Flow& flow) {
    vofcheck::Pimple pimple(flow);
    Info << "\nStarting time loop\n" << endl;
    while (runTime.run()) {
        if (pimple.beginStep() > absurdCourantNumber) {
            Info << "vofcheck-flow: diverged" << endl;
            return 1;
        }
        ++runTime;
        Info << "Time = " << vofcheck::compat::timeName(runTime) << nl << nl;
        if (!pimple.advance() || !vofcheck::logSample(flow)) {
            return 1;
        }
        const vofcheck::PhaseTimes& times = pimple.lastStep();
        vofcheck::logValues("vofcheck-seconds", {{"advection", times.advection},
                                                 {"momentum", times.momentum},
                                                 {"pressure_loop", times.pressureLoop},
                                                 {"velocity_update", times.velocityUpdate}});

        const bool lastStep = runTime.value() > runTime.endTime().value() - 0.5 * runTime.deltaTValue();
        const bool writes = lastStep || runTime.writeTime();
        if (writes && !returnReduce(runTime.writeNow(), andOp<bool>())) {
            FatalErrorInFunction << "Cannot write the fields of this time step" << exit(FatalError);
        }
        Info << "ExecutionTime = " << runTime.elapsedCpuTime() << " s  ClockTime = " << runTime.elapsedClockTime()
             << " s" << nl;
        if (writes) {
            Info << "vofcheck-checkpoint: " << vofcheck::compat::timeName(runTime) << nl;
        }
        Info << endl;
    }
    Info << "End\n" << endl;
    return 0;
}

} // namespace

int main(int argc, char* argv[]) {
    vofcheck::compat::dropProgramFolder(argv);
    const argList args(argc, argv);
    if (!args.checkRootCase()) {
        FatalError.exit();
    }
    Time runTime(Time::controlDictName, args);
    const std::size_t bytes = expectedBytes(runTime);
    vofcheck::keepWholeHeap();
    if (repaysHugePages(runTime, bytes)) {
        vofcheck::reserveHugePages(bytes);
    }
    const fvMesh mesh(vofcheck::compat::meshOf(runTime));
    vofcheck::Flow flow(mesh);
    return simulate(runTime, flow);
}
