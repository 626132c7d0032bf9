// What differs between the openfoam.com (ESI) line and the OpenFOAM Foundation line, and between their versions.
#pragma once

#include "OSspecific.H"
#include "Time.H"
#include "fvMesh.H"
#include "fvSchemes.H"
#include "fvSolution.H"
#include "surfaceFields.H"
#include "volFields.H"
#include "zeroField.H"

#include <cstdint>
#include <cstring>
#include <type_traits>

namespace vofcheck {

using Foam::label;
using Foam::scalar;
using Foam::scalarField;

namespace compat {

enum class Term : std::uint8_t { ddt, grad, div, laplacian, snGrad, interpolation };

#ifdef OPENFOAM

inline constexpr const char* geometricAdvection = "isoAdvector";

/// Since v2006 isoAdvection is in its own library, takes sources, and has a choice of reconstructions such as plicRDF.
inline constexpr bool hasReconstructionSchemes = OPENFOAM >= 2006;

template <class Advector>
void advect(Advector& advector) {
    if constexpr (hasReconstructionSchemes) {
        advector.advect(Foam::zeroField(), Foam::zeroField());
    } else {
        advector.advect();
    }
}

inline Foam::word timeName(const Foam::Time& time) {
    return time.timeName();
}
inline const Foam::fvSolution& solution(const Foam::fvMesh& mesh) {
    return mesh;
}
inline const Foam::fvSchemes& schemes(const Foam::fvMesh& mesh) {
    return mesh;
}

inline Foam::ITstream& scheme(const Foam::fvMesh& mesh, Term term, const Foam::word& name) {
    switch (term) {
    case Term::ddt:
        return mesh.ddtScheme(name);
    case Term::grad:
        return mesh.gradScheme(name);
    case Term::div:
        return mesh.divScheme(name);
    case Term::laplacian:
        return mesh.laplacianScheme(name);
    case Term::snGrad:
        return mesh.snGradScheme(name);
    default:
        return mesh.interpolationScheme(name);
    }
}

/// Whether the Rhie-Chow time correction acts on an uncoupled patch.
inline bool timeCorrectionActsOn(const Foam::fvPatchVectorField& velocity) {
    return !velocity.fixesValue();
}

template <class FixedFluxPressure>
void setGradient(FixedFluxPressure& patch, const scalarField& gradient) {
    patch.updateSnGrad(gradient);
}

/// Marks a field as a flux, whose sign follows each face's normal.
inline void orient(Foam::surfaceScalarField& flux) {
    flux.setOriented();
}

/// g.x at the height hRef, from which OpenFOAM's solvers count it. This line measures hRef along the axes.
inline scalar potentialAt(scalar referenceHeight, const Foam::vector& gravity) {
    return referenceHeight * (gravity & cmptMag(gravity)) / (mag(gravity) + Foam::VSMALL);
}

/// What the linear solvers compute in. With mixed precision it is wider than a scalar.
using SolveScalar = Foam::solveScalar;

/// Whether the values of a coupled patch are rotated on their way across.
template <class InterfaceField>
bool rotates(const InterfaceField& field) {
    return field.doTransform() && field.rank() > 0;
}

#else

inline constexpr const char* geometricAdvection = "PLIC";
inline constexpr bool hasReconstructionSchemes = false;

inline Foam::word timeName(const Foam::Time& time) {
    return time.name();
}
inline const Foam::fvSolution& solution(const Foam::fvMesh& mesh) {
    return mesh.solution();
}
inline const Foam::fvSchemes& schemes(const Foam::fvMesh& mesh) {
    return mesh.schemes();
}

inline Foam::ITstream& scheme(const Foam::fvMesh& mesh, Term term, const Foam::word& name) {
    switch (term) {
    case Term::ddt:
        return mesh.schemes().ddt(name);
    case Term::grad:
        return mesh.schemes().grad(name);
    case Term::div:
        return mesh.schemes().div(name);
    case Term::laplacian:
        return mesh.schemes().laplacian(name);
    case Term::snGrad:
        return mesh.schemes().snGrad(name);
    default:
        return mesh.schemes().interpolation(name);
    }
}

inline bool timeCorrectionActsOn(const Foam::fvPatchVectorField& /*velocity*/) {
    return false;
}

template <class FixedFluxPressure>
void setGradient(FixedFluxPressure& patch, const scalarField& gradient) {
    patch.updateCoeffs(gradient);
}

inline void orient(Foam::surfaceScalarField& /*flux*/) {}

/// This line measures hRef against gravity.
inline scalar potentialAt(scalar referenceHeight, const Foam::vector& gravity) {
    return -mag(gravity) * referenceHeight;
}

using SolveScalar = scalar;

template <class InterfaceField>
bool rotates(const InterfaceField& field) {
    return field.transforms();
}

#endif

// Where a name has changed, the first overload that compiles is taken, so that no version number is needed.

template <class T, class = void>
inline constexpr bool isDefined = false;

template <class T>
inline constexpr bool isDefined<T, std::void_t<decltype(sizeof(T))>> = true;

template <class Cyclic>
auto otherSide(const Cyclic& patch) -> decltype(patch.neighbPatchID()) {
    return patch.neighbPatchID();
}

template <class Cyclic>
auto otherSide(const Cyclic& patch) -> decltype(patch.nbrPatchID()) {
    return patch.nbrPatchID();
}

template <class Cyclic>
auto otherSide(const Cyclic& patch) -> decltype(patch.nbrPatchIndex()) {
    return patch.nbrPatchIndex();
}

/// The parameters of GeometricField differ between versions; its usual names do not.
template <class T>
using CellField = std::conditional_t<std::is_same_v<T, scalar>, Foam::volScalarField, Foam::volVectorField>;

template <class T>
using FaceField = std::conditional_t<std::is_same_v<T, scalar>, Foam::surfaceScalarField, Foam::surfaceVectorField>;

using SolveField = Foam::Field<SolveScalar>;

/// The field itself if it has the precision `To`, and otherwise a copy that has.
template <class To, class From>
decltype(auto) inPrecision(const Foam::Field<From>& field) {
    if constexpr (std::is_same_v<To, From>) {
        return field;
    } else {
        Foam::Field<To> copy(field.size());
        std::copy(field.begin(), field.end(), copy.begin());
        return copy;
    }
}

/// The same for a field that is no longer needed.
template <class To, class From>
Foam::Field<To> intoPrecision(Foam::Field<From>&& field) {
    if constexpr (std::is_same_v<To, From>) {
        return std::move(field);
    } else {
        return inPrecision<To>(field);
    }
}

inline const scalarField& volumes(const Foam::fvMesh& mesh) {
    return mesh.V();
}

/// Gives every rank the entries of all, each of which has filled in its own.
template <class T>
void shareAmongRanks(Foam::List<T>& byRank) {
    Foam::Pstream::gatherList(byRank);
    Foam::Pstream::scatterList(byRank);
}

/// Leaves only the program's name in argv[0]. OpenFOAM stops at a path with a space in it.
inline void dropProgramFolder(char** argv) {
    if (char* slash = std::strrchr(argv[0], '/')) {
        argv[0] = slash + 1;
    }
}

/// A mandatory dictionary entry.
template <class T>
T read(const Foam::dictionary& dict, const Foam::word& key) {
    T value{};
    dict.lookup(key) >> value;
    return value;
}

/// Names an object of the current time.
inline Foam::IOobject named(const Foam::word& name, const Foam::fvMesh& mesh,
                            Foam::IOobject::readOption read = Foam::IOobject::NO_READ,
                            Foam::IOobject::writeOption write = Foam::IOobject::NO_WRITE) {
    return {name, timeName(mesh.time()), mesh, read, write};
}

/// Names the mesh of a case.
inline Foam::IOobject meshOf(const Foam::Time& time) {
    return {Foam::fvMesh::defaultRegion, timeName(time), time, Foam::IOobject::MUST_READ};
}

} // namespace compat
} // namespace vofcheck
