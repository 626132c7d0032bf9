#include "tests/faults/Catalogue.hpp"

#include "core/install/Installation.hpp"

#include <fmt/format.h>

#include <random>

namespace vofcheck {

bool Fault::isAvailable() const {
    return !input.empty() || fs::exists(installationPrefix() / "test" / program);
}

fs::path Fault::writeSolver(const fs::path& folder) const {
    const Installation& installation = Installation::get();
    const fs::path sound =
        installation.isFoundation() ? installation.utility("foamRun") : Installation::helper("rebuilt/interFoam");
    const Words command = input.empty() ? Words{"env", fmt::format("VOFCHECK_FAULT={},{}", name, joined(others, ",")),
                                                installationPrefix() / "test" / program}
                                        : Words{SOURCE_DIR "/tests/faults/with-input", input, sound};
    writeFile(folder / name, fmt::format("#!/bin/sh\nexec {} \"$@\"\n", shellCommand(command)));
    fs::permissions(folder / name, fs::perms::owner_all);
    writeJson(folder / (name + ".json"), {{"executable", "./" + name}, {"stock", true}, {"advection", "MULES"}});
    return folder / (name + ".json");
}

std::vector<Fault> faultCatalogue() {
    std::vector<Fault> faults;
    for (const Json& entry : readJson(SOURCE_DIR "/tests/faults/catalogue.json")) {
        faults.push_back({entry.at("name"), asList(entry.at("term")), entry.at("mistake"), entry.value("input", "")});
    }
    return faults;
}

std::vector<Fault> sampleOfMutants() {
    const Variables terms{{"alphaEqn.H", "case=front.json"},       {"alphaEqnSubCycle.H", "case=front.json"},
                          {"interfaceProperties.C", "boundaries"}, {"setRDeltaT.H", "step_control"},
                          {"setDeltaT.H", "step_control"},         {"alphaCourantNo.H", "step_control"}};
    std::map<unsigned long, Fault> drawn;
    std::mt19937 random(40);
    for (const Json& entry : readJson(installationPrefix() / "mutated/mutants.json")) {
        const std::string file = entry.at("file");
        drawn[random()] = {entry.at("name"),
                           {terms.contains(file) ? terms.at(file) : "output,sources"},
                           fmt::format("{}:{}, {}: {}", file, plainText(entry.at("line")),
                                       plainText(entry.at("change")), printable(plainText(entry.at("at")))),
                           "",
                           "mutatedFoam"};
    }
    std::vector<Fault> faults;
    std::ranges::transform(drawn, std::back_inserter(faults), &decltype(drawn)::value_type::second);
    faults.resize(130);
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
