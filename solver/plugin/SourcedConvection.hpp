#pragma once

#include "compat/Compat.hpp"
#include "convectionScheme.H"
#include "fvMatrices.H"

namespace vofcheck {

/// The host's convection of momentum, less a force. Every solver has such a term, while the ways to add a source differ
/// between versions, and a fork may have none.
class SourcedConvection final : public Foam::fv::convectionScheme<Foam::vector> {
public:
    using Scheme = Foam::fv::convectionScheme<Foam::vector>;
    using Flux = Foam::surfaceScalarField;
    using Velocity = Foam::volVectorField;

    SourcedConvection(const Foam::tmp<Scheme>& hosts, const Flux& flux, Foam::vectorField force)
        : Scheme(flux.mesh(), flux), hosts_(hosts), force_(std::move(force)) {}

    const Foam::word& type() const override { return hosts_().type(); }

    Foam::tmp<Foam::surfaceVectorField> interpolate(const Flux& flux, const Velocity& U) const override {
        return hosts_().interpolate(flux, U);
    }

    Foam::tmp<Foam::surfaceVectorField> flux(const Flux& flux, const Velocity& U) const override {
        return hosts_().flux(flux, U);
    }

    Foam::tmp<Foam::fvVectorMatrix> fvmDiv(const Flux& flux, const Velocity& U) const override {
        Foam::tmp<Foam::fvVectorMatrix> matrix = hosts_().fvmDiv(flux, U);
        matrix.ref().source() += force_ * compat::volumes(mesh());
        return matrix;
    }

    Foam::tmp<Velocity> fvcDiv(const Flux& flux, const Velocity& U) const override {
        Foam::tmp<Velocity> divergence = hosts_().fvcDiv(flux, U);
        divergence.ref().primitiveFieldRef() -= force_;
        return divergence;
    }

private:
    Foam::tmp<Scheme> hosts_;
    Foam::vectorField force_;
};

} // namespace vofcheck
