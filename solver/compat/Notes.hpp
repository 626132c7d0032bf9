// What our code tells the owner of a run. A run may have a million steps, so nothing is said in each.
#pragma once

#include "compat/Compat.hpp"

#include <map>
#include <sstream>
#include <string>

namespace vofcheck {

template <class... Parts>
std::string textOf(const Parts&... parts) {
    std::ostringstream text;
    text.precision(3);
    (text << ... << parts);
    return text.str();
}

template <class Names>
std::string listed(const Names& names) {
    std::string text;
    for (const std::string& name : names) {
        text += (text.empty() ? "" : ", ") + name;
    }
    return text;
}

/// Counts an event, and returns how often it has happened.
inline long tally(const std::string& event) {
    static std::map<std::string, long> counts;
    return ++counts[event];
}

/// A lasting trouble is reported the 1st, 10th, 100th time, and so on.
inline bool isWorthRepeating(long count) {
    while (count > 1 && count % 10 == 0) {
        count /= 10;
    }
    return count == 1;
}

inline void sayOnce(const std::string& line) {
    if (tally(line) == 1) {
        Foam::Info << line.c_str() << Foam::endl;
    }
}

/// What is done.
template <class... Parts>
void note(const Parts&... parts) {
    sayOnce(textOf("vofcheck-note: ", parts...));
}

/// What was asked and is not done, or not well.
template <class... Parts>
void warn(const Parts&... parts) {
    sayOnce(textOf("vofcheck-warning: ", parts...));
}

} // namespace vofcheck
