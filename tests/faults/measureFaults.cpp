// Usage: measureFaults FOLDER [FAULT...]
// Runs `vofcheck verify` on each planted fault, and counts how many it catches and names.

#include "core/results/ResultsFile.hpp"
#include "core/support/Process.hpp"
#include "tests/faults/Catalogue.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace {

using namespace vofcheck;

struct Score {
    int planted = 0;
    int caught = 0;
    int named = 0;      ///< Its terms are among those that fail,
    int namedAlone = 0; ///< and no other term fails.
};

Results verify(const Fault& fault, const fs::path& folder) {
    const fs::path out = folder / "results" / fault.name;
    const Exit exit = execute({.arguments = {installationPrefix() / "bin/vofcheck", "verify", "--solver",
                                             fault.writeSolver(folder), "--out", out, "--timeout", "60"}});
    if (exit.status > 1) {
        throw std::runtime_error(exit.output);
    }
    Results results = readResults(out);
    fs::remove_all(out / "meshes");
    return results;
}

int measure(const fs::path& folder, const Words& chosen) {
    // Without a fault, both kinds of solver must pass every term.
    for (const Fault& none : {Fault{.name = "noEdit"}, {.name = "noChange", .input = "true"}}) {
        if (none.isAvailable() && !std::ranges::all_of(verify(none, folder).terms, [](const TermResult& term) {
                return term.verdict == Verdict::pass;
            })) {
            throw std::runtime_error("the solver does not pass without a fault. See " +
                                     (folder / "results" / none.name).string());
        }
    }
    std::array<Score, 2> scores;
    for (const Fault& fault : faultCatalogue()) {
        if (!chosen.empty() && !isOneOf(fault.name, chosen)) {
            continue;
        }
        if (!fault.isAvailable()) {
            std::cout << fmt::format("{:<26} not run: it needs the source of Debian's solver\n", fault.name);
            continue;
        }
        const Words wrong = wrongTermsOf(verify(fault, folder));
        const bool isNamed = !fault.terms.empty() && std::ranges::all_of(fault.terms, [&](const std::string& term) {
            return isOneOf(term, wrong);
        });
        Score& score = scores.at(fault.isLate ? 1 : 0);
        ++score.planted;
        score.caught += wrong.empty() ? 0 : 1;
        score.named += isNamed ? 1 : 0;
        score.namedAlone += isNamed && wrong.size() == fault.terms.size() ? 1 : 0;
        std::cout << fmt::format("{:<26} {:<9} in {:<16} fails: {}", fault.name,
                                 wrong.empty() ? "MISSED"
                                 : isNamed     ? "named"
                                               : "caught",
                                 joined(fault.terms), joined(wrong))
                  << std::endl;
    }
    for (const bool isLate : {false, true}) {
        const Score& score = scores.at(isLate ? 1 : 0);
        std::cout << fmt::format(
            "Written {} the checks were frozen: {} planted, {} caught, {} named rightly, {} with no other term.\n",
            isLate ? "after" : "before", score.planted, score.caught, score.named, score.namedAlone);
    }
    const int planted = scores[0].planted + scores[1].planted;
    return planted > 0 && scores[0].caught + scores[1].caught == planted &&
                   scores[0].named + scores[1].named >= 0.9 * planted
               ? 0
               : 1;
}

} // namespace

int main(int argc, char* argv[]) {
    try {
        if (argc < 2) {
            throw std::runtime_error("usage: measureFaults FOLDER [FAULT...]");
        }
        return measure(fs::absolute(argv[1]), {argv + 2, argv + argc});
    } catch (const std::exception& error) {
        std::cerr << "measureFaults: " << error.what() << '\n';
        return 2;
    }
}
