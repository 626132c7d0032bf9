// Usage: measureFaults FOLDER catalogue|mutants [NAME...]
// Runs `vofcheck verify` on each planted fault, or on a fixed sample of the mutants, and counts how many it catches.

#include "core/install/Installation.hpp"
#include "core/support/Process.hpp"
#include "tests/faults/Catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>
#include <set>

namespace {

using namespace vofcheck;

/// Those that catch most for their time come first.
constexpr const char* allTerms =
    "boundaries,output,sources,step_control,consistency,controls,mesh_motion,invariance,pressure,time,"
    "restart,parallel,renumbering,viscosity,convection,stability,advection,gravity,surface_tension,wetting";

class Measurement {
public:
    explicit Measurement(fs::path folder) : folder_(std::move(folder)) {}

    /// Most faults show in a few runs, so those come first. The faults that are left are then switched on together, for
    /// one term at a time, and a group that fails is halved. Two that cancel would count as missed.
    int measure(const std::vector<Fault>& faults) {
        // Otherwise every fault would seem to be caught.
        const Words terms = split(allTerms, ",");
        if (!faults.empty() && !passes({{.name = "none", .program = faults[0].program}}, allTerms)) {
            throw std::runtime_error("the solver does not pass without a fault. See " + (folder_ / "out").string());
        }
        for (const Fault& fault : faults) {
            search({fault}, fault.terms.empty() ? "pressure" : fault.terms[0]);
        }
        for (const std::string& term : terms) {
            std::vector<Fault> group;
            for (const Fault& fault : faults) {
                if (!caught_.contains(fault.name)) {
                    fault.input.empty() ? group.push_back(fault) : search({fault}, term);
                }
            }
            search(group, term);
        }
        for (const Fault& fault : faults) {
            std::cout << (caught_.contains(fault.name)
                              ? ""
                              : fmt::format("{:<26} {:<16} {}\n", fault.name, "MISSED", fault.mistake));
        }
        std::cout << fmt::format("{} of {} are caught.\n", caught_.size(), faults.size());
        return !faults.empty() && caught_.size() == faults.size() ? 0 : 1;
    }

private:
    void search(const std::vector<Fault>& group, const std::string& only) {
        if (group.empty() || passes(group, only)) {
            return;
        }
        if (group.size() == 1) {
            caught_.insert(group[0].name);
            std::cout << fmt::format("{:<26} {:<16} {}", group[0].name, only, group[0].mistake) << std::endl;
            return;
        }
        const auto middle = group.begin() + std::ssize(group) / 2;
        search({group.begin(), middle}, only);
        search({middle, group.end()}, only);
    }

    bool passes(const std::vector<Fault>& group, const std::string& only) const {
        Fault all = group[0];
        std::ranges::transform(group, std::back_inserter(all.others), &Fault::name);
        fs::remove_all(folder_ / "out/runs");
        const Exit exit = execute(
            {.arguments = {installationPrefix() / "bin/vofcheck", "verify", "--solver", all.writeSolver(folder_),
                           "--only", only, "--out", folder_ / "out", "--timeout", "30"}});
        if (exit.status > 1) {
            throw std::runtime_error(exit.output);
        }
        return exit.status == 0;
    }

    fs::path folder_;
    std::set<std::string> caught_;
};

} // namespace

int main(int argc, char* argv[]) {
    try {
        if (argc < 3 || !isOneOf(argv[2], {"catalogue", "mutants"})) {
            throw std::runtime_error("usage: measureFaults FOLDER catalogue|mutants [NAME...]");
        }
        std::vector<Fault> faults = std::string(argv[2]) == "mutants" ? sampleOfMutants() : faultCatalogue();
        std::erase_if(faults, [&](const Fault& fault) {
            return !fault.isAvailable() || (argc > 3 && !isOneOf(fault.name, {argv + 3, argv + argc}));
        });
        return Measurement(fs::absolute(argv[1])).measure(faults);
    } catch (const std::exception& error) {
        std::cerr << "measureFaults: " << error.what() << '\n';
        return 2;
    }
}
