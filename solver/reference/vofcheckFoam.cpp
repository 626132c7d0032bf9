// The incompressible two-phase solver.
#include "argList.H"
#include "reference/Monitor.hpp"
#include "reference/Pimple.hpp"

#include <limits>
#include <malloc.h>

namespace {

using namespace Foam;

/// Explicit advection is unstable long before this.
constexpr scalar absurdCourantNumber = 100;

/// Keeps freed field temporaries in the heap; otherwise the kernel faults their pages in anew on every use.
void keepFreedMemory() {
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, std::numeric_limits<int>::max());
}

int simulate(Time& runTime, vofcheck::Flow& flow) {
    vofcheck::Pimple pimple(flow);
    Info << "\nStarting time loop\n" << endl;
    while (runTime.run()) {
        if (vofcheck::logCourantNumber(flow) > absurdCourantNumber) {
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
    keepFreedMemory();
    vofcheck::compat::dropProgramFolder(argv);
    const argList args(argc, argv);
    if (!args.checkRootCase()) {
        FatalError.exit();
    }
    Time runTime(Time::controlDictName, args);
    const fvMesh mesh(vofcheck::compat::meshOf(runTime));
    vofcheck::Flow flow(mesh);
    return simulate(runTime, flow);
}
