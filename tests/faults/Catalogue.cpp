#include "tests/faults/Catalogue.hpp"

#include "core/install/Installation.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

fs::path plantedSolver() {
    return installationPrefix() / "test/plantedFoam";
}

} // namespace

bool Fault::isAvailable() const {
    return !input.empty() || fs::exists(plantedSolver());
}

fs::path Fault::writeSolver(const fs::path& folder) const {
    const Installation& installation = Installation::get();
    const fs::path sound =
        installation.isFoundation() ? installation.utility("foamRun") : Installation::helper("rebuilt/interFoam");
    const Words command = input.empty() ? Words{"env", "VOFCHECK_FAULT=" + name, plantedSolver()}
                                        : Words{SOURCE_DIR "/tests/faults/with-input", input, sound};
    writeFile(folder / name, fmt::format("#!/bin/sh\nexec {} \"$@\"\n", shellCommand(command)));
    fs::permissions(folder / name, fs::perms::owner_all);
    writeJson(folder / (name + ".json"), {{"executable", "./" + name}, {"stock", true}, {"advection", "MULES"}});
    return folder / (name + ".json");
}

std::vector<Fault> faultCatalogue() {
    std::vector<Fault> faults;
    for (const Json& entry : readJson(SOURCE_DIR "/tests/faults/catalogue.json")) {
        faults.push_back({entry.at("name"), asList(entry.at("term")), entry.at("mistake"), entry.value("input", ""),
                          entry.value("late", false)});
    }
    return faults;
}

Words wrongTermsOf(const Results& results) {
    Words names;
    for (const TermResult& term : results.terms) {
        if (term.verdict == Verdict::fail) {
            names.push_back(term.term);
        }
    }
    return names;
}

} // namespace vofcheck
