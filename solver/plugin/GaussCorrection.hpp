#pragma once

#include "compat/Compat.hpp"
#include "fvMatrices.H"

#include <memory>
#include <vector>

namespace vofcheck {

/// The explicit flux of the schemes `corrected` and `limited` with a Gauss linear gradient, which most cases have. It
/// gives what OpenFOAM's classes give, but visits only the faces that are not orthogonal and the cells beside them.
class GaussCorrection {
public:
    /// Null for any other scheme. `words` are those that name the snGrad scheme. Collective.
    static std::unique_ptr<GaussCorrection> of(const Foam::fvScalarMatrix& host, const Foam::UList<Foam::token>& words);

    GaussCorrection(const Foam::fvScalarMatrix& host, scalar limit);

    /// Whether no rank has a face to correct.
    bool isOrthogonal() const;

    /// Writes the flux for the present pressure on those faces, and takes it from the `balance` of their cells. The
    /// pressure's boundary values must be up to date. Collective.
    void write(Foam::surfaceScalarField& flux, scalarField& balance);

private:
    struct SkewFaces;

    void findGradient();
    void sumInnerJumps();
    void writeInner(scalar* flux, scalar* balance) const;
    void writeCoupled(label patch, scalarField& flux, scalarField& balance) const;

    const Foam::fvScalarMatrix& host_;
    const Foam::volScalarField& pressure_;
    SkewFaces& faces_;
    scalar limit_; ///< The parameter of `limited`; 1 for none.
};

} // namespace vofcheck
