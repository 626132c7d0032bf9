#pragma once

#include "compat/Compat.hpp"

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
    Selection(const char* name, Kind kind) { kinds().emplace(name, kind); }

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

/// For the Selection of an interface whose kinds are classes.
template <class Interface, class Kind>
std::unique_ptr<Interface> construct() {
    return std::make_unique<Kind>();
}

} // namespace vofcheck
