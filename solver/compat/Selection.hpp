#pragma once

#include "compat/Notes.hpp"

#include <map>
#include <memory>
#include <vector>

namespace vofcheck {

/// The kinds of one thing that a dictionary chooses by name. Each kind's file defines one Selection at namespace scope.
/// Unlike OpenFOAM's tables it can hold a plain function, and it is the same in every version.
template <class Kind>
class Selection {
public:
    Selection(const char* name, Kind kind) { kinds().emplace(name, kind); }

    /// Stops the run unless exactly one kind has this name: a plug-in may have entered it again. `noun` says what is
    /// chosen.
    static const Kind& named(const std::string& name, const char* noun) {
        if (const std::size_t count = kinds().count(name); count != 1) {
            const std::string cause =
                count == 0 ? textOf("unknown ", noun, ' ', name, ". Allowed: ", listed(names()))
                           : textOf("more than one ", noun, " is named ", name, ". Give yours another name");
            FatalErrorInFunction << cause.c_str() << Foam::exit(Foam::FatalError);
        }
        return kinds().find(name)->second;
    }

    /// A name that was entered twice stands here twice.
    static std::vector<std::string> names() {
        std::vector<std::string> all;
        for (const auto& each : kinds()) {
            all.push_back(each.first);
        }
        return all;
    }

private:
    static std::multimap<std::string, Kind>& kinds() {
        static std::multimap<std::string, Kind> all;
        return all;
    }
};

/// For the Selection of an interface whose kinds are classes.
template <class Interface, class Kind, class... Arguments>
std::unique_ptr<Interface> construct(Arguments... arguments) {
    return std::make_unique<Kind>(arguments...);
}

} // namespace vofcheck
