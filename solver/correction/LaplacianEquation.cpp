#include "correction/LaplacianEquation.hpp"

#include "fvcDiv.H"
#include "fvmLaplacian.H"

namespace vofcheck {

using namespace Foam;

LaplacianEquation::LaplacianEquation(const surfaceScalarField& diffusivity, volScalarField& pressure,
                                     const surfaceScalarField& predictedFlux, const dictionary& controls,
                                     label referenceCell)
    : PressureEquation(pressure), diffusivity_(diffusivity), divergence_(fvc::div(predictedFlux)),
      referenceCell_(referenceCell) {
    restart(controls);
}

void LaplacianEquation::fill(OrthogonalPart& part) {
    const fvScalarMatrix& equation = *equation_;
    part.matrix.upper() = equation.upper();
    part.matrix.diag() = equation.D();
    part.boundaryCoeffs = equation_->boundaryCoeffs();
    part.internalCoeffs = equation_->internalCoeffs();
}

scalar LaplacianEquation::evaluate(scalarField& residual) {
    volScalarField& p = field();
    p.correctBoundaryConditions();
    equation_.reset();
    equation_ = std::make_unique<fvScalarMatrix>(fvm::laplacian(diffusivity_, p) == divergence_);
    equation_->setReference(referenceCell_, referenceCell_ >= 0 ? p[referenceCell_] : 0);

    OrthogonalPart part(p.mesh());
    fill(part);
    scalarField source(equation_->source());
    forAll(p.boundaryField(), patch) {
        if (!p.boundaryField()[patch].coupled()) {
            const labelUList& cells = p.mesh().boundary()[patch].faceCells();
            forAll(cells, face) {
                source[cells[face]] += part.boundaryCoeffs[patch][face];
            }
        }
    }

    const lduInterfaceFieldPtrsList interfaces(p.boundaryField().scalarInterfaces());
    compat::SolveField product(p.size());
    compat::SolveField level(p.size());
    part.matrix.Amul(product, compat::inPrecision<compat::SolveScalar>(p.primitiveField()), part.boundaryCoeffs,
                     interfaces, 0);
    part.matrix.sumA(level, part.boundaryCoeffs, interfaces);
    level *= gAverage(p.primitiveField());
    residual = source - compat::inPrecision<scalar>(product);
    return gSum(mag(product - level) + mag(compat::inPrecision<compat::SolveScalar>(source) - level));
}

} // namespace vofcheck
