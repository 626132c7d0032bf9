#include "terms/ExampleSet.hpp"

#include <deque>

namespace vofcheck {

ExampleSet::ExampleSet() {
    std::deque<Run> unfinished;
    std::map<const Run*, std::size_t> places;
    for (const Term& term : Terms::all()) {
        Examination planning{[&](const Example& example) -> const Run& {
            const auto place = static_cast<std::size_t>(std::ranges::find(examples_, example.key(), &Example::key) -
                                                        examples_.begin());
            if (place == examples_.size()) {
                examples_.push_back(example);
                places[&unfinished.emplace_back()] = place;
            }
            return unfinished[place];
        }};
        term.examine(planning);
        for (const Measure& measure : planning.measures) {
            Need& need = needs_.emplace_back(Need{term.name, {}, {}});
            for (const Run* run : measure.runs) {
                need.runs.push_back(places.at(run));
            }
            if (measure.partner != nullptr) {
                need.partner = places.at(measure.partner);
            }
        }
    }
}

std::set<std::size_t> ExampleSet::neededFor(const Words& terms, const std::set<std::size_t>& chosen,
                                            const Words& skipped) const {
    std::set<std::size_t> needed = chosen;
    for (const Need& need : needs_) {
        const bool isAsked = isOneOf(need.term, terms) ||
                             std::ranges::any_of(need.runs, [&](std::size_t run) { return chosen.contains(run); });
        if (isAsked && !isOneOf(need.term, skipped)) {
            needed.insert(need.runs.begin(), need.runs.end());
            if (need.partner) {
                needed.insert(*need.partner);
            }
        }
    }
    return needed;
}

} // namespace vofcheck
