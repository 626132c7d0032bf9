// Assumptions.md lists what this relies on.
#pragma once

#include "correction/PressureEquation.hpp"
#include "fvMatrices.H"
#include "plugin/GaussCorrection.hpp"
#include "snGradScheme.H"

namespace vofcheck {

/// The pressure equation that an unmodified solver has assembled, with its explicit correction made ours to renew.
///
/// The matrix keeps that correction as a face flux, and has taken its divergence into the source. Each assembly
/// replaces the flux in the matrix itself, so that the host's flux() belongs to the pressure that it gets back.
class HostEquation final : public PressureEquation {
public:
    /// `source` has the boundary's share added, as the diagonal of `host` has. `trustsGauss` lasts from solve to solve,
    /// and is cleared if GaussCorrection does not give the host's own correction.
    HostEquation(Foam::fvScalarMatrix& host, const scalarField& source, Foam::dictionary controls, bool logsSolves,
                 bool& trustsGauss);

    /// Throws Unable unless the Laplacian's scheme gives the host's own correction. Call it before any assembly.
    /// Returns false if the correction is zero, which shows nothing.
    bool confirmScheme();

    /// Makes the loop end once the residual has fallen by the linear solver's relTol.
    void adoptRelativeTolerance();

    /// Whether the host's correction is over the tolerance, as a share of the source. Call it before any assembly.
    bool correctionMatters() const;

    /// In each cell, the share of the diagonal that does not come from the Laplacian.
    scalarField otherTerms() const;

    /// Whether the matrix holds more than a Laplacian and a reference cell.
    bool hasOtherTerms() const;

    /// What each cell would lose if the host used the correction that it assembled.
    scalarField lossByOldCorrection() const;

    /// The residual of the present pressure, with the correction that the host assembled. Collective.
    scalarField residualAsAssembled() const;

    Foam::fvScalarMatrix& host() { return host_; }

    /// From the first assembly to the last solve, with all iterations.
    const Solve& total() const { return total_; }

    bool isOrthogonal() const override { return correction_ == nullptr || (gauss_ && gauss_->isOrthogonal()); }

    /// The initial residual of the last solve.
    scalar lastResidual() const { return lastResidual_; }

private:
    scalar evaluate(scalarField& residual) override;
    void fill(OrthogonalPart& part) override;
    void record(const Foam::word& method, const Solve& solve) const override;

    /// The matrix times the present pressure.
    compat::SolveField product() const;

    /// Writes the correction flux for the present pressure, and takes it from each cell's `balance`.
    void writeCorrection(Foam::surfaceScalarField& flux, scalarField& balance) const;

    Foam::fvScalarMatrix& host_;
    const Foam::fvMesh& mesh_;
    Foam::dictionary controls_;
    bool logsSolves_;
    Foam::surfaceScalarField* correction_ = nullptr; ///< The host's; null if its scheme has none.
    Foam::word entry_;
    Foam::tmp<Foam::fv::snGradScheme<scalar>> scheme_;
    std::unique_ptr<GaussCorrection> gauss_; ///< If it can stand in for that.
    bool& trustsGauss_;
    bool isCleared_ = false; ///< The host's own correction has been wiped.
    const scalarField& hostSource_;
    scalarField plainSource_; ///< Without any correction.
    compat::SolveField rowSum_;
    mutable Solve total_;
    mutable scalar lastResidual_ = 0;
    mutable bool hasSolved_ = false;
};

/// Per cell, the sum of what leaves through its faces.
scalarField netOutflow(const Foam::surfaceScalarField& flux);

} // namespace vofcheck
