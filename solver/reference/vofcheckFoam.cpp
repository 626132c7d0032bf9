// The incompressible two-phase solver.
#include "argList.H"
#include "findRefCell.H"
#include "linearSolver/Heap.hpp"
#include "reference/Fused.hpp"
#include "reference/Monitor.hpp"
#include "reference/Pimple.hpp"

namespace {

using namespace Foam;

/// Explicit advection is unstable long before this.
constexpr scalar absurdCourantNumber = 100;

vofcheck::Pimple::Operators selectOperators(vofcheck::Flow& flow, const dictionary& pimple) {
    label referenceCell = -1;
    scalar referenceValue = 0;
    setRefCell(flow.p, pimple, referenceCell, referenceValue);

    const std::string unsupported = whyNotFused(flow, pimple);
    const bool fused = unsupported.empty();
    Info << "Operators: " << (fused ? "fused" : "general, because of ") << unsupported.c_str() << nl;
    std::unique_ptr<vofcheck::Advection> advection = selectAdvection(flow, pimple, fused);
    flow.fusedTension = fused ? makeFusedTension(flow) : nullptr;
    return {std::move(advection),
            fused ? makeFusedCoupling(flow, referenceCell) : makeGeneralCoupling(flow, pimple, referenceCell)};
}

int simulate(Time& runTime, vofcheck::Flow& flow) {
    vofcheck::Pimple pimple(flow, selectOperators);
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
    vofcheck::keepWholeHeap();
    const fvMesh mesh(vofcheck::compat::meshOf(runTime));
    vofcheck::Flow flow(mesh);
    return simulate(runTime, flow);
}
