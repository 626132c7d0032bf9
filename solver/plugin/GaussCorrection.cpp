#include "plugin/GaussCorrection.hpp"

#include "compat/MeshState.hpp"
#include "simd/Dispatch.hpp"
#include "simd/Lanes.hpp"

#include <cstring>

namespace vofcheck {

using namespace Foam;

namespace {

/// A vector, and a weight.
using Quad = Lanes<scalar, 4>;
using Quads = Aligned<Quad>;

inline Quad withWeight(const vector& value, scalar weight) {
    return Quad{value.x(), value.y(), value.z(), weight};
}

/// The correction may be at most limit / (1 - limit) times the orthogonal part.
inline scalar limited(scalar correction, scalar orthogonalPart, scalar ratio) {
    const scalar allowed = ratio * mag(orthogonalPart);
    return min(max(correction, -allowed), allowed);
}

} // namespace

struct GaussCorrection::SkewFaces {
    static constexpr const char* name = "vofcheckSkewFaces";

    explicit SkewFaces(const fvMesh& mesh);

    struct Pair {
        label near;
        label far;
    };
    struct Face {
        label index;
        label near;
        label far;
    };

    std::vector<Face> corrected; ///< The internal faces whose correction is more than round-off.
    std::vector<Pair> summed;    ///< The internal faces of the cells that need a gradient.
    Quads areas;                 ///< Of each summed face, with its weight.
    /// Of each corrected face, with a weight. Together they take its cells' `jumps` to a difference of pressure.
    Quads corrections;
    bool isOrthogonal = true;
    Quads jumps;         ///< Each cell's gradient times its volume.
    volVectorField sent; ///< The gradient beside the coupled patches, which know how to take it across.
};

GaussCorrection::SkewFaces::SkewFaces(const fvMesh& mesh)
    : jumps(mesh.nCells()), sent(IOobject("vofcheckGradient", compat::timeName(mesh.time()), mesh, IOobject::NO_READ,
                                          IOobject::NO_WRITE, false),
                                 mesh, dimensionedVector("zero", dimless, Zero)) {
    const auto isSkew = [](const vector& correction) { return magSqr(correction) > 1e-22; };
    const surfaceVectorField& skews = mesh.nonOrthCorrectionVectors();
    const labelUList& owner = mesh.owner();
    const labelUList& neighbour = mesh.neighbour();
    std::vector<char> isNeeded(mesh.nCells(), 0);
    forAll(neighbour, face) {
        if (isSkew(skews[face])) {
            corrected.push_back({face, owner[face], neighbour[face]});
            isNeeded[owner[face]] = isNeeded[neighbour[face]] = 1;
        }
    }
    isOrthogonal = corrected.empty();
    for (const fvsPatchVectorField& patch : skews.boundaryField()) {
        for (label i = 0; patch.patch().coupled() && i < patch.size(); ++i) {
            isNeeded[patch.patch().faceCells()[i]] = 1;
            isOrthogonal = isOrthogonal && !isSkew(patch[i]);
        }
    }
    reduce(isOrthogonal, andOp<bool>());

    std::vector<label> summedFaces;
    forAll(neighbour, face) {
        if (isNeeded[owner[face]] + isNeeded[neighbour[face]] > 0) {
            summed.push_back({owner[face], neighbour[face]});
            summedFaces.push_back(face);
        }
    }
    areas = Quads(static_cast<label>(summed.size()));
    const vectorField& vectors = mesh.Sf();
    const scalarField& weights = mesh.weights();
    for (label i = 0; i < static_cast<label>(summed.size()); ++i) {
        areas[i] = withWeight(vectors[summedFaces[i]], weights[summedFaces[i]]);
    }

    corrections = Quads(static_cast<label>(corrected.size()));
    const scalarField& deltas = mesh.nonOrthDeltaCoeffs();
    const scalarField& volumes = mesh.V();
    for (label i = 0; i < static_cast<label>(corrected.size()); ++i) {
        const auto [face, near, far] = corrected[i];
        const scalar ofNear = weights[face] / volumes[near];
        const scalar ofBoth = ofNear + (1 - weights[face]) / volumes[far];
        corrections[i] = withWeight(ofBoth / deltas[face] * skews[face], ofNear / ofBoth);
    }
}

std::unique_ptr<GaussCorrection> GaussCorrection::of(const fvScalarMatrix& host, const UList<token>& words) {
    const auto is = [](const token& each, const char* name) { return each.isWord() && each.wordToken() == name; };
    const tokenList& gradient =
        compat::scheme(host.psi().mesh(), compat::Term::grad, "grad(" + host.psi().name() + ')');
    if (words.empty() || gradient.size() != 2 || !is(gradient[0], "Gauss") || !is(gradient[1], "linear")) {
        return nullptr;
    }
    const token& last = words[words.size() - 1];
    if (words.size() == 1 && is(last, "corrected")) {
        return std::make_unique<GaussCorrection>(host, 1);
    }
    const bool isLimited = is(words[0], "limited") && last.isNumber() &&
                           (words.size() == 2 || (words.size() == 3 && is(words[1], "corrected")));
    return isLimited ? std::make_unique<GaussCorrection>(host, last.number()) : nullptr;
}

GaussCorrection::GaussCorrection(const fvScalarMatrix& host, scalar limit)
    : host_(host), pressure_(host.psi()), faces_(geometricState<SkewFaces>(pressure_.mesh())), limit_(limit) {}

bool GaussCorrection::isOrthogonal() const {
    return faces_.isOrthogonal;
}

// It sums differences from each cell's own value, which on a closed cell is the same and has less round-off. The fourth
// lane of a sum means nothing.
void GaussCorrection::sumInnerJumps() {
    vectorised([&] {
        const scalar* const p = pressure_.primitiveField().cdata();
        Quad* const sum = faces_.jumps.data();
        const Quad* area = faces_.areas.data();
        for (const auto& [near, far] : faces_.summed) {
            readAhead(32, area);
            const Quad jump = (p[far] - p[near]) * *area;
            const Quad toFar = (*area++)[3] * jump;
            sum[near] += jump - toFar;
            sum[far] += toFar;
        }
    });
}

void GaussCorrection::findGradient() {
    const scalarField& p = pressure_.primitiveField();
    Quads& sum = faces_.jumps;
    std::fill(sum.begin(), sum.end(), Quad{});
    sumInnerJumps();
    for (const fvPatchScalarField& patch : pressure_.boundaryField()) {
        const labelUList& cells = patch.patch().faceCells();
        const vectorField& areas = patch.patch().Sf();
        const scalarField& weights = patch.patch().weights();
        const bool isCoupled = patch.coupled();
        const tmp<scalarField> held = isCoupled ? patch.patchNeighbourField() : tmp<scalarField>(patch);
        const scalarField& outside = held();
        forAll(cells, i) {
            sum[cells[i]] += (isCoupled ? 1 - weights[i] : 1) * (outside[i] - p[cells[i]]) * withWeight(areas[i], 0);
        }
    }
    const scalarField& volumes = pressure_.mesh().V();
    vectorField& sent = faces_.sent.primitiveFieldRef();
    for (const fvPatch& patch : pressure_.mesh().boundary()) {
        for (label i = 0, count = patch.coupled() ? patch.size() : 0; i < count; ++i) {
            const label cell = patch.faceCells()[i];
            sent[cell] = vector(sum[cell][0], sum[cell][1], sum[cell][2]) / volumes[cell];
        }
    }
    faces_.sent.correctBoundaryConditions();
}

// A face's coefficient, with the sign that the host gave its equation, takes a difference of pressure to a flux.
void GaussCorrection::writeInner(scalar* flux, scalar* balance) const {
    vectorised([&] {
        const scalar* const p = pressure_.primitiveField().cdata();
        const scalar* const upper = host_.upper().cdata();
        const Quad* const jumps = faces_.jumps.data();
        const Quad* correction = faces_.corrections.data();
        const bool isLimited = limit_ < 1;
        const scalar ratio = isLimited ? limit_ / (1 - limit_) : 0;
        for (const auto& [face, near, far] : faces_.corrected) {
            readAhead(32, correction);
            const Quad parts = *correction * ((*correction)[3] * (jumps[near] - jumps[far]) + jumps[far]);
            const scalar whole = parts[0] + parts[2] + parts[1];
            const scalar value = upper[face] * (isLimited ? limited(whole, p[far] - p[near], ratio) : whole);
            ++correction;
            flux[face] = value;
            balance[near] -= value;
            balance[far] += value;
        }
    });
}

void GaussCorrection::write(surfaceScalarField& flux, scalarField& balance) {
    const fvMesh& mesh = pressure_.mesh();
    findGradient();
    writeInner(flux.primitiveFieldRef().data(), balance.data());
    forAll(mesh.boundary(), patch) {
        if (pressure_.boundaryField()[patch].coupled()) {
            writeCoupled(patch, flux.boundaryFieldRef()[patch], balance);
        }
    }
}

void GaussCorrection::writeCoupled(label patch, scalarField& flux, scalarField& balance) const {
    const fvMesh& mesh = pressure_.mesh();
    const labelUList& cells = mesh.boundary()[patch].faceCells();
    const scalarField& weights = mesh.weights().boundaryField()[patch];
    const scalarField& deltas = mesh.nonOrthDeltaCoeffs().boundaryField()[patch];
    const vectorField& corrections = mesh.nonOrthCorrectionVectors().boundaryField()[patch];
    const scalarField& coefficients = const_cast<fvScalarMatrix&>(host_).boundaryCoeffs()[patch];
    const vectorField across(faces_.sent.boundaryField()[patch].patchNeighbourField());
    const scalarField orthogonalPart(limit_ < 1 ? scalarField(pressure_.boundaryField()[patch].snGrad(deltas))
                                                : scalarField());
    forAll(cells, i) {
        const scalar whole = corrections[i] & (weights[i] * (faces_.sent[cells[i]] - across[i]) + across[i]);
        flux[i] = -coefficients[i] / deltas[i] *
                  (limit_ < 1 ? limited(whole, orthogonalPart[i], limit_ / (1 - limit_)) : whole);
        balance[cells[i]] -= flux[i];
    }
}

} // namespace vofcheck
