// State that the mesh owns. OpenFOAM makes its schemes and linear solvers anew for each use, so they cannot own any.
#pragma once

#include "compat/Compat.hpp"

#ifdef OPENFOAM
#include "MeshObject.H"
#else
#include "DemandDrivenMeshObject.H"
#endif

namespace Foam {
// The kind of MeshObject that a change of the mesh deletes. A version defines one of the two names.
template <class Mesh>
class GeometricMeshObject;
template <class Mesh>
class DeletableMeshObject;
} // namespace Foam

namespace vofcheck {

namespace compat {

#ifdef OPENFOAM
template <class Type>
using GeometricObject = Foam::MeshObject<Foam::fvMesh, Foam::GeometricMeshObject, Type>;
#else
template <class Type>
using GeometricObject = std::conditional_t<isDefined<Foam::GeometricMeshObject<Foam::fvMesh>>,
                                           Foam::DemandDrivenMeshObject<Foam::fvMesh, Foam::GeometricMeshObject, Type>,
                                           Foam::DemandDrivenMeshObject<Foam::fvMesh, Foam::DeletableMeshObject, Type>>;
#endif

} // namespace compat

template <class State>
class GeometricState final : public compat::GeometricObject<GeometricState<State>> {
public:
    static inline const Foam::word typeName{State::name};

    template <class... Arguments>
    explicit GeometricState(const Foam::fvMesh& grid, const Arguments&... arguments)
        : compat::GeometricObject<GeometricState>(grid), state(grid, arguments...) {}

    mutable State state;
};

/// A state that is worked out from the geometry, as State(mesh, arguments...), and is registered as `State::name`.
/// OpenFOAM deletes it when the mesh moves, changes or is redistributed, so ask for it anew in each time step.
template <class State, class... Arguments>
State& geometricState(const Foam::fvMesh& mesh, const Arguments&... arguments) {
    using Object = GeometricState<State>;
    if (!mesh.foundObject<Object>(Object::typeName)) {
        Foam::regIOobject::store(new Object(mesh, arguments...));
    }
    return mesh.lookupObject<Object>(Object::typeName).state;
}

template <class State>
class RegisteredState final : public Foam::regIOobject {
public:
    template <class... Arguments>
    RegisteredState(const Foam::word& name, const Foam::objectRegistry& registry, const Arguments&... arguments)
        : Foam::regIOobject(Foam::IOobject(name, registry.time().constant(), registry)), state(arguments...) {}

    bool writeData(Foam::Ostream& /*stream*/) const override { return true; }

    mutable State state;
};

/// A state that lasts through every change of the mesh. It is made from `arguments` when `name` is first asked for.
template <class State, class... Arguments>
State& registeredState(const Foam::objectRegistry& mesh, const Foam::word& name, const Arguments&... arguments) {
    if (!mesh.foundObject<RegisteredState<State>>(name)) {
        Foam::regIOobject::store(new RegisteredState<State>(name, mesh, arguments...));
    }
    return mesh.lookupObject<RegisteredState<State>>(name).state;
}

} // namespace vofcheck
