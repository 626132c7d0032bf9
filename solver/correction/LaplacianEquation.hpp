#pragma once

#include "correction/PressureEquation.hpp"
#include "fvMatrices.H"

namespace vofcheck {

/// laplacian(diffusivity, p) == div(predictedFlux), built with OpenFOAM's operators and the case's schemes.
/// This is the class that any solver uses to hand its pressure equation to a CorrectionScheme.
class LaplacianEquation final : public PressureEquation {
public:
    /// All arguments must outlive the equation. `referenceCell` is -1 on ranks that do not hold it.
    LaplacianEquation(const Foam::surfaceScalarField& diffusivity, Foam::volScalarField& pressure,
                      const Foam::surfaceScalarField& predictedFlux, const Foam::dictionary& controls,
                      label referenceCell);

    /// The flux of the last assembled equation.
    Foam::tmp<Foam::surfaceScalarField> flux() const { return equation_->flux(); }

private:
    scalar evaluate(scalarField& residual) override;
    void fill(OrthogonalPart& part) override;

    const Foam::surfaceScalarField& diffusivity_;
    Foam::volScalarField divergence_;
    label referenceCell_;
    std::unique_ptr<Foam::fvScalarMatrix> equation_;
};

} // namespace vofcheck
