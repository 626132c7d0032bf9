#include "core/run/RunNames.hpp"

#include <algorithm>

namespace vofcheck {

namespace {

using Specs = std::vector<const RunSpec*>;

/// The keys, but for the case, to which all of the runs give one value.
Words keysSharedBy(const Specs& specs) {
    Json shared = specs.front()->values();
    shared.erase("case");
    for (const RunSpec* spec : specs) {
        const Json values = spec->values();
        for (auto item = shared.begin(); item != shared.end();) {
            item = values.contains(item.key()) && values[item.key()] == *item ? std::next(item) : shared.erase(item);
        }
    }
    return keysOf(shared);
}

/// A benchmark takes as many steps as its resolution asks for, so their number tells nothing more.
bool stepsFollowResolution(const Specs& specs) {
    std::map<int, int> steps;
    return std::ranges::all_of(specs, [&](const RunSpec* spec) {
        return steps.emplace(spec->resolution, spec->steps).first->second == spec->steps;
    });
}

/// The values of these keys, as a list.
std::string labelOfKeys(const RunSpec& spec, const Words& keys) {
    Words phrases;
    for (const std::string& key : keys) {
        Words others = keysOf(spec.values());
        std::erase(others, key);
        phrases.push_back(spec.label(others));
    }
    std::erase(phrases, "");
    return joined(phrases);
}

} // namespace

void RunNames::survey(const Specs& specs) {
    if (specs.empty()) {
        return;
    }
    // These place a run among all others. A run that stands alone keeps them.
    const Words places{"mesh", "resolution", "solver", "advection"};
    Words everywhere = keysSharedBy(specs);
    std::erase_if(everywhere, [&](const std::string& key) {
        return specs.size() == 1 && (key == "scheme" || isOneOf(key, places));
    });
    shared_ = labelOfKeys(*specs.front(), everywhere);

    std::map<std::string, Specs> byCase;
    for (const RunSpec* spec : specs) {
        byCase[spec->caseName].push_back(spec);
        byId_.emplace(spec->id(), *spec);
    }
    for (const auto& [name, members] : byCase) {
        Words own = keysSharedBy(members);
        const bool isAlone = members.size() == 1;
        std::erase_if(own, [&](const std::string& key) {
            return isOneOf(key, everywhere) || isOneOf(key, places) || (isAlone && key == "scheme");
        });
        Case& entry = cases_[name] = {everywhere, labelOfKeys(*members.front(), own)};
        entry.hidden.insert(entry.hidden.end(), own.begin(), own.end());
        if (stepsFollowResolution(members)) {
            entry.hidden.emplace_back("steps");
        }
    }
}

std::string RunNames::of(const RunSpec& spec, Words omitted) const {
    if (const auto found = cases_.find(spec.caseName); found != cases_.end()) {
        omitted.insert(omitted.end(), found->second.hidden.begin(), found->second.hidden.end());
    }
    return spec.label(omitted);
}

std::string RunNames::within(const std::string& text) const {
    Words words = split(text, " ");
    for (std::string& word : words) {
        if (const auto run = byId_.find(word); run != byId_.end()) {
            word = of(run->second);
        }
    }
    return joined(words, " ");
}

std::string RunNames::sharedIn(const std::string& caseName) const {
    return cases_.contains(caseName) ? cases_.at(caseName).shared : "";
}

} // namespace vofcheck
