#include "plugin/HostEquation.hpp"

#include "linearSolver/FoamRanks.hpp"
#include "linearSolver/Inherited.hpp"
#include "plugin/Host.hpp"
#include "surfaceInterpolationScheme.H"

#include <algorithm>
#include <limits>
#include <numeric>

namespace vofcheck {

using namespace Foam;

namespace {

/// The key under laplacianSchemes that made this correction. OpenFOAM names a product after its factors, so the
/// diffusivity is what stands before "*magSf)".
word laplacianEntry(const surfaceScalarField& correction, const word& field) {
    const std::string& product = correction.name();
    const std::size_t end = product.find("*magSf)");
    std::size_t start = end == std::string::npos ? 0 : end;
    for (int depth = 0; start > 0 && (depth > 0 || product[start - 1] != '('); --start) {
        depth += product[start - 1] == ')' ? 1 : product[start - 1] == '(' ? -1 : 0;
    }
    const std::string diffusivity = start == 0 ? "" : product.substr(start, end - start);
    const auto entryFor = [&](const std::string& name) { return word("laplacian(" + name + ',' + field + ')', false); };

    // A diffusivity in the cells is interpolated on the way.
    const std::string wrapper = "interpolate(";
    const dictionary& entries =
        correction.mesh().lookupObject<IOdictionary>("fvSchemes").subOrEmptyDict("laplacianSchemes");
    if (diffusivity.rfind(wrapper, 0) == 0 && !entries.found(entryFor(diffusivity))) {
        return entryFor(diffusivity.substr(wrapper.size(), diffusivity.size() - wrapper.size() - 1));
    }
    return entryFor(diffusivity);
}

/// The Laplacian's scheme, read up to where its snGrad scheme begins.
ITstream& snGradOfLaplacian(const fvMesh& mesh, const word& entry) {
    const dictionary entries(mesh.lookupObject<IOdictionary>("fvSchemes").subOrEmptyDict("laplacianSchemes"));
    if (!entries.found(entry) && (!entries.found("default") || word(entries.lookup("default")) == "none")) {
        throw Unable("its entry of laplacianSchemes cannot be told, and there is no default");
    }
    ITstream& words = compat::scheme(mesh, compat::Term::laplacian, entry);
    if (const word kind(words); kind != "Gauss" && kind != "fusedGauss") {
        throw Unable("the scheme of its Laplacian is ", kind.c_str(), ", and not Gauss");
    }
    surfaceInterpolationScheme<scalar>::New(mesh, words);
    return words;
}

} // namespace

scalarField netOutflow(const surfaceScalarField& flux) {
    const fvMesh& mesh = flux.mesh();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    scalarField sum(mesh.nCells(), 0.0);
    forAll(neighbour, face) {
        sum[owner[face]] += flux[face];
        sum[neighbour[face]] -= flux[face];
    }
    forAll(mesh.boundary(), patch) {
        const labelUList& cells = mesh.boundary()[patch].faceCells();
        const scalarField& values = flux.boundaryField()[patch];
        forAll(values, face) {
            sum[cells[face]] += values[face];
        }
    }
    return sum;
}

HostEquation::HostEquation(fvScalarMatrix& host, const scalarField& source, dictionary controls, bool logsSolves,
                           bool& trustsGauss)
    : PressureEquation(const_cast<volScalarField&>(host.psi())), host_(host), mesh_(host.psi().mesh()),
      controls_(std::move(controls)), logsSolves_(logsSolves), trustsGauss_(trustsGauss), hostSource_(source),
      plainSource_(source), rowSum_(source.size()) {
    if (host.faceFluxCorrectionPtr()) {
        correction_ = &*host.faceFluxCorrectionPtr();
        entry_ = laplacianEntry(*correction_, field().name());
        ITstream& words = snGradOfLaplacian(mesh_, entry_);
        const tokenList rest(SubList<token>(words, words.size() - words.tokenIndex(), words.tokenIndex()));
        scheme_ = fv::snGradScheme<scalar>::New(mesh_, words);
        gauss_ = trustsGauss ? GaussCorrection::of(host, rest) : nullptr;
        plainSource_ += netOutflow(*correction_);
    }
    host.sumA(rowSum_, host.boundaryCoeffs(), field().boundaryField().scalarInterfaces());
    restart(controls_);
}

// A face's conductance, with the sign that the host gave its equation, is its coefficient over the scheme's delta
// coefficient. A patch that is not coupled has no correction.
void HostEquation::writeCorrection(surfaceScalarField& flux, scalarField& balance) const {
    if (gauss_) {
        gauss_->write(flux, balance);
        return;
    }
    const volScalarField& p = host_.psi();
    const tmp<surfaceScalarField> gradient = scheme_().correction(p);
    const tmp<surfaceScalarField> deltas = scheme_().deltaCoeffs(p);
    const scalarField& upper = std::as_const(host_).upper();
    const scalarField& faceGradient = gradient();
    const scalarField& faceDeltas = deltas();
    scalarField& values = flux.primitiveFieldRef();
    forAll(values, face) {
        values[face] = upper[face] / faceDeltas[face] * faceGradient[face];
    }
    forAll(p.boundaryField(), patch) {
        if (p.boundaryField()[patch].coupled()) {
            flux.boundaryFieldRef()[patch] ==
                -host_.boundaryCoeffs()[patch] / deltas().boundaryField()[patch] * gradient().boundaryField()[patch];
        }
    }
    balance -= netOutflow(flux);
}

bool HostEquation::confirmScheme() {
    if (correction_ == nullptr) {
        return false;
    }
    surfaceScalarField ours("vofcheckCorrection", *correction_);
    scalarField difference(netOutflow(*correction_));
    const scalar size = gSumMag(difference);
    writeCorrection(ours, difference);
    // GaussCorrection leaves out the faces whose correction is the round-off of the mesh's points.
    if (gSumMag(difference) > 1e-6 * size + (gauss_ ? 1e-9 : 1e-14) * gSumMag(hostSource_)) {
        if (gauss_) {
            trustsGauss_ = false;
            gauss_.reset();
            return confirmScheme();
        }
        throw Unable(
            "the scheme of ", entry_.c_str(),
            " does not give the solver's own. The equation has a tensor "
            "diffusivity, Laplacians with different schemes or a scheme with a memory, or the solver is miscompiled");
    }
    return size > 0;
}

void HostEquation::adoptRelativeTolerance() {
    if (const scalar relative = inheritedRelTol(mesh_, field().name(), controls_.lookupOrDefault<scalar>("relTol", 0));
        relative > 0) {
        controls_.set("tolerance", max(tolerance(), relative * assemble()));
        controls_.set("relTol", scalar(0));
        restart(controls_);
    }
}

bool HostEquation::correctionMatters() const {
    if (correction_ == nullptr) {
        return false;
    }
    // A uniform first pressure has no correction yet, so the mesh must tell.
    if (const scalarField& p = host_.psi(); gMax(p) == gMin(p)) {
        return gMax(mag(mesh_.nonOrthCorrectionVectors().primitiveField())) > 1e-3;
    }
    return gSumMag(netOutflow(*correction_)) > tolerance() * gSumMag(hostSource_);
}

scalarField HostEquation::otherTerms() const {
    scalarField rest(compat::inPrecision<scalar>(rowSum_));
    forAll(mesh_.boundary(), patch) {
        const labelUList& cells = mesh_.boundary()[patch].faceCells();
        const bool coupled = host_.psi().boundaryField()[patch].coupled();
        forAll(host_.internalCoeffs()[patch], face) {
            rest[cells[face]] -=
                host_.internalCoeffs()[patch][face] - (coupled ? host_.boundaryCoeffs()[patch][face] : 0);
        }
    }
    forAll(rest, cell) {
        rest[cell] = mag(rest[cell]) / max(mag(host_.diag()[cell]), std::numeric_limits<scalar>::min());
    }
    return rest;
}

bool HostEquation::hasOtherTerms() const {
    const scalarField shares(otherTerms());
    const auto cells =
        static_cast<label>(std::count_if(shares.begin(), shares.end(), [](scalar share) { return share > 1e-12; }));
    // For pcorr every rank sets a reference cell.
    return returnReduce(cells, maxOp<label>()) > 1;
}

scalarField HostEquation::lossByOldCorrection() const {
    return correction_ == nullptr ? scalarField(rowSum_.size(), 0.0)
                                  : scalarField(plainSource_ - hostSource_ - netOutflow(*correction_));
}

// A cyclic patch adds its jump only to a product with the field itself.
compat::SolveField HostEquation::product() const {
    const volScalarField& p = host_.psi();
    compat::SolveField image(p.size());
    host_.Amul(image, compat::inPrecision<compat::SolveScalar>(p.primitiveField()), host_.boundaryCoeffs(),
               p.boundaryField().scalarInterfaces(), 0);
    return image;
}

scalarField HostEquation::residualAsAssembled() const {
    return scalarField(hostSource_ - compat::intoPrecision<scalar>(product()));
}

scalar HostEquation::evaluate(scalarField& residual) {
    volScalarField& p = field();
    residual = plainSource_;
    if (correction_ != nullptr) {
        // So that nothing stays on the faces that GaussCorrection leaves out.
        if (!std::exchange(isCleared_, true)) {
            *correction_ == dimensionedScalar("zero", correction_->dimensions(), 0);
        }
        if (!isOrthogonal()) {
            p.correctBoundaryConditions();
            writeCorrection(*correction_, residual);
        }
    }
    const compat::SolveField image(product());
    std::vector<double> sums{std::reduce(p.begin(), p.end(), 0.0), static_cast<double>(p.size())};
    FoamRanks().sum(sums);
    const auto mean = static_cast<scalar>(sums[0] / sums[1]);
    const label cells = residual.size();
    scalar normFactor = 0;
#pragma omp simd reduction(+ : normFactor)
    for (label cell = 0; cell < cells; ++cell) {
        normFactor += mag(image[cell] - mean * rowSum_[cell]) + mag(residual[cell] - mean * rowSum_[cell]);
        residual[cell] -= image[cell];
    }
    return returnReduce(normFactor, sumOp<scalar>());
}

void HostEquation::fill(OrthogonalPart& part) {
    part.matrix.upper() = std::as_const(host_).upper();
    part.matrix.diag() = host_.diag();
    part.boundaryCoeffs = host_.boundaryCoeffs();
    part.internalCoeffs = host_.internalCoeffs();
}

void HostEquation::record(const word& method, const Solve& solve) const {
    if (!std::exchange(hasSolved_, true)) {
        total_.initialResidual = solve.initialResidual;
    }
    lastResidual_ = solve.initialResidual;
    total_.finalResidual = solve.finalResidual;
    total_.iterations += solve.iterations;
    if (logsSolves_) {
        PressureEquation::record(method, solve);
    }
}

} // namespace vofcheck
