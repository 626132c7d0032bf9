// The names under which released versions installed RegisteredState. Plug-ins may still use them.
#pragma once

#include "compat/MeshState.hpp"

namespace vofcheck {

template <class State>
using Kept = RegisteredState<State>;

template <class State, class... Arguments>
State& keptBy(const Foam::objectRegistry& mesh, const Foam::word& name, const Arguments&... arguments) {
    return registeredState<State>(mesh, name, arguments...);
}

} // namespace vofcheck
