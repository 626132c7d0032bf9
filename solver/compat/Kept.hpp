#pragma once

#include "compat/Compat.hpp"

namespace vofcheck {

template <class State>
class Kept final : public Foam::regIOobject {
public:
    template <class... Arguments>
    Kept(const Foam::word& name, const Foam::objectRegistry& registry, const Arguments&... arguments)
        : Foam::regIOobject(Foam::IOobject(name, registry.time().constant(), registry)), state(arguments...) {}

    bool writeData(Foam::Ostream& /*stream*/) const override { return true; }

    mutable State state;
};

/// A state that lasts as long as the mesh does. It is made from `arguments` when `name` is first asked for.
template <class State, class... Arguments>
State& keptBy(const Foam::objectRegistry& mesh, const Foam::word& name, const Arguments&... arguments) {
    if (!mesh.foundObject<Kept<State>>(name)) {
        Foam::regIOobject::store(new Kept<State>(name, mesh, arguments...));
    }
    return mesh.lookupObject<Kept<State>>(name).state;
}

} // namespace vofcheck
