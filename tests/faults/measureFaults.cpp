// Usage: measureFaults FOLDER catalogue|mutants [NAME...]
// Runs `vofcheck verify` on each planted fault, or on a fixed sample of the mutants, and counts how many it catches.

#include "core/results/ResultsFile.hpp"
#include "core/support/Process.hpp"
#include "tests/faults/Catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace {

using namespace vofcheck;

/// The first terms that fail; none if all pass. The terms run in stages, so a fault that shows early costs seconds.
Words firstWrongTerms(const Fault& fault, const fs::path& folder) {
    Words stages{"sources,step_control,output", "consistency,boundaries", "controls", "mesh_motion,invariance",
                 "pressure,surface_tension,gravity,viscosity,convection,advection,time,wetting,restart,parallel,"
                 "renumbering,stability"};
    std::ranges::stable_partition(
        stages, [&](const std::string& stage) { return !fault.terms.empty() && contains(stage, fault.terms[0]); });
    for (const std::string& stage : stages) {
        const Exit exit = execute(
            {.arguments = {installationPrefix() / "bin/vofcheck", "verify", "--solver", fault.writeSolver(folder),
                           "--only", stage, "--out", folder / "out", "--timeout", "15"}});
        if (exit.status > 1) {
            throw std::runtime_error(exit.output);
        }
        const Words wrong = wrongTermsOf(readResults(folder / "out"));
        fs::remove_all(folder / "out/runs");
        if (exit.status == 1) {
            return wrong.empty() ? Words{"(no term could be examined)"} : wrong;
        }
    }
    return {};
}

int measure(const fs::path& folder, const std::vector<Fault>& faults, const Words& chosen) {
    int planted = 0;
    int caught = 0;
    for (const Fault& fault : faults) {
        if (!chosen.empty() && !isOneOf(fault.name, chosen)) {
            continue;
        }
        if (!fault.isAvailable()) {
            std::cout << fmt::format("{:<26} not run: it needs the source of Debian's solver\n", fault.name);
            continue;
        }
        const Words wrong = firstWrongTerms(fault, folder);
        ++planted;
        caught += wrong.empty() ? 0 : 1;
        std::cout << fmt::format("{:<26} {:<30} {}", fault.name, wrong.empty() ? "MISSED" : joined(wrong),
                                 fault.mistake)
                  << std::endl;
    }
    std::cout << fmt::format("{} of {} are caught.\n", caught, planted);
    return planted > 0 && caught == planted ? 0 : 1;
}

} // namespace

int main(int argc, char* argv[]) {
    try {
        if (argc < 3 || !isOneOf(argv[2], {"catalogue", "mutants"})) {
            throw std::runtime_error("usage: measureFaults FOLDER catalogue|mutants [NAME...]");
        }
        return measure(fs::absolute(argv[1]), std::string(argv[2]) == "mutants" ? sampleOfMutants() : faultCatalogue(),
                       {argv + 3, argv + argc});
    } catch (const std::exception& error) {
        std::cerr << "measureFaults: " << error.what() << '\n';
        return 2;
    }
}
