#pragma once

#include "compat/Compat.hpp"
#include "mathematicalConstants.H"

#include <map>

namespace vofcheck {

/// The contact angles of the boundary, in radians through alpha's phase. A patch that has none has 90 degrees.
class ContactAngles {
public:
    void set(const Foam::word& patch, scalar angle) { uniform_[patch] = angle; }
    void set(const Foam::word& patch, const scalarField& angles) { byFace_[patch] = angles; }

    bool empty() const { return uniform_.empty() && byFace_.empty(); }
    bool has(const Foam::fvPatch& patch) const {
        return uniform_.count(patch.name()) + byFace_.count(patch.name()) > 0;
    }

    scalar at(const Foam::fvPatch& patch, label face) const {
        if (const auto found = uniform_.find(patch.name()); found != uniform_.end()) {
            return found->second;
        }
        const auto found = byFace_.find(patch.name());
        return found != byFace_.end() ? found->second[face] : Foam::constant::mathematical::piByTwo;
    }

private:
    std::map<std::string, scalar> uniform_;
    std::map<std::string, scalarField> byFace_;
};

} // namespace vofcheck
