#pragma once

#include "compat/Compat.hpp"

#include <array>
#include <utility>

namespace vofcheck {

/// Takes the place of entries in one of OpenFOAM's run-time selection tables. Each stand-in calls
/// Hook::intercept(original, arguments...).
template <class Hook, class Result, class... Arguments>
class StandIns {
public:
    using Constructor = Result (*)(Arguments...);

    template <class Table, class Filter>
    static void install(Table& table, Filter isWanted) {
        const std::array<Constructor, most> standIns = all(std::make_index_sequence<most>());
        for (const Foam::word& name : table.sortedToc()) {
            if (isWanted(name) && count < most) {
                originals[count] = std::exchange(table[name], standIns[count]);
                ++count;
            }
        }
    }

private:
    /// A table holds plain functions, so their number is fixed when compiling.
    static constexpr std::size_t most = 32;

    template <std::size_t Index>
    static Result standIn(Arguments... arguments) {
        return Hook::intercept(originals[Index], arguments...);
    }

    template <std::size_t... Index>
    static std::array<Constructor, most> all(std::index_sequence<Index...> /*indices*/) {
        return {standIn<Index>...};
    }

    static inline std::array<Constructor, most> originals{};
    static inline std::size_t count = 0;
};

} // namespace vofcheck
