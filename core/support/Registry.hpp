#pragma once

#include "core/support/Errors.hpp"
#include "core/support/Text.hpp"

#include <algorithm>
#include <list>

namespace vofcheck {

/// All the kinds of one thing that varies. Each kind's own file defines one `Registered<Kind>` at namespace scope.
/// A Kind has a `name`, and a `rank` that orders lists.
template <class Kind>
class Registered {
public:
    explicit Registered(Kind kind) {
        const auto later = std::ranges::find_if(kinds(), [&](const Kind& other) { return other.rank > kind.rank; });
        kinds().insert(later, std::move(kind));
    }

    static const std::list<Kind>& all() { return kinds(); }

    /// The names of the kinds for which `holds` is true.
    template <class Predicate>
    static Words names(Predicate holds) {
        Words found;
        for (const Kind& kind : kinds()) {
            if (holds(kind)) {
                found.push_back(kind.name);
            }
        }
        return found;
    }
    static Words names() {
        return names([](const Kind& /*kind*/) { return true; });
    }

    static const Kind& named(const std::string& name) {
        const auto found = std::ranges::find(kinds(), name, &Kind::name);
        if (found == kinds().end()) {
            refuse("\"{}\" is unknown. {}", excerpt(name), alternatives(name, names()));
        }
        return *found;
    }

private:
    static std::list<Kind>& kinds() {
        static std::list<Kind> list;
        return list;
    }
};

} // namespace vofcheck
