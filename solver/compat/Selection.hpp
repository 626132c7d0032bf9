#pragma once

#include "compat/Compat.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace vofcheck {

/// The kinds of one thing that a dictionary chooses by name. Each kind's file defines one Selection at namespace scope.
/// Unlike OpenFOAM's tables it can hold a plain function, and it is the same in every version.
template <class Kind>
class Selection {
public:
    Selection(const char* name, Kind kind) {
        kinds().emplace(name, kind);
        registrations().emplace_back(name);
    }

    /// A name that was entered twice stands here twice. The first keeps it.
    static std::vector<std::string>& registrations() {
        static std::vector<std::string> all;
        return all;
    }

    /// Stops the run, and lists the names, if `name` is none of them. `noun` says what is chosen.
    static const Kind& named(const std::string& name, const char* noun) {
        if (kinds().count(name) == 0) {
            std::string allowed;
            for (const std::string& each : names()) {
                allowed += (allowed.empty() ? "" : ", ") + each;
            }
            FatalErrorInFunction << "unknown " << noun << ' ' << name.c_str() << ". Allowed: " << allowed.c_str()
                                 << Foam::exit(Foam::FatalError);
        }
        return kinds().at(name);
    }

    static std::vector<std::string> names() {
        std::vector<std::string> all;
        for (const auto& each : kinds()) {
            all.push_back(each.first);
        }
        return all;
    }

private:
    static std::map<std::string, Kind>& kinds() {
        static std::map<std::string, Kind> all;
        return all;
    }
};

/// Stops the run if a plug-in has entered `name` again, since the one that the user means would not be the one that
/// runs.
inline void requireUniqueName(const std::vector<std::string>& registrations, const std::string& name,
                              const char* noun) {
    if (std::count(registrations.begin(), registrations.end(), name) > 1) {
        FatalErrorInFunction << "more than one " << noun << " is named " << name.c_str() << ". Give yours another name"
                             << Foam::exit(Foam::FatalError);
    }
}

/// For the Selection of an interface whose kinds are classes.
template <class Interface, class Kind>
std::unique_ptr<Interface> construct() {
    return std::make_unique<Kind>();
}

} // namespace vofcheck
