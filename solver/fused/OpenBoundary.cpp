#include "fused/OpenBoundary.hpp"

#include "pressureInletOutletVelocityFvPatchVectorField.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// Fluid leaves with the velocity of its cell, and enters with the normal part of that.
class OpenBoundary final : public pressureInletOutletVelocityFvPatchVectorField {
public:
    OpenBoundary(const pressureInletOutletVelocityFvPatchVectorField& given, const scalarField& flux)
        : pressureInletOutletVelocityFvPatchVectorField(given, given.internalField()), flux_(flux),
          tangential_(I - sqr(given.patch().nf())), diagonal_(given.size()) {
        forAll(diagonal_, i) {
            const symmTensor& part = tangential_[i];
            diagonal_[i] = {Foam::sqrt(mag(part.xx())), Foam::sqrt(mag(part.yy())), Foam::sqrt(mag(part.zz()))};
        }
    }

    void updateCoeffs() override {
        const labelUList& cells = patch().faceCells();
        const vectorField& inside = primitiveField();
        symmTensorField& fixed = valueFraction();
        vectorField& values = *this;
        forAll(cells, i) {
            fixed[i] = neg(flux_[i]) * tangential_[i];
            values[i] = (I - fixed[i]) & inside[cells[i]];
        }
    }

    void evaluate(const Pstream::commsTypes /*type*/) override { updateCoeffs(); }

    tmp<vectorField> snGradTransformDiag() const override {
        tmp<vectorField> result(new vectorField(diagonal_));
        vectorField& values = result.ref();
        const symmTensorField& fixed = valueFraction();
        forAll(values, i) {
            values[i] *= pos(tr(fixed[i]));
        }
        return result;
    }

private:
    const scalarField& flux_;
    symmTensorField tangential_; ///< Projects a vector on to each face.
    vectorField diagonal_;       ///< What snGradTransformDiag() gives where fluid enters.
};

/// A patch writes these two entries only if they are not the defaults.
bool isPlainlyOpen(const fvPatchVectorField& patch) {
    if (patch.type() != pressureInletOutletVelocityFvPatchVectorField::typeName) {
        return false;
    }
    OStringStream entries;
    patch.write(entries);
    const std::string text = entries.str();
    return text.find("tangentialVelocity") == std::string::npos && text.find("phi") == std::string::npos;
}

} // namespace

void fuseOpenBoundaries(Flow& flow) {
    auto& patches = flow.U.boundaryFieldRef();
    forAll(patches, patch) {
        if (isPlainlyOpen(patches[patch])) {
            const auto& given = refCast<const pressureInletOutletVelocityFvPatchVectorField>(patches[patch]);
            patches.set(patch, new OpenBoundary(given, flow.phi.boundaryField()[patch]));
        }
    }
}

} // namespace vofcheck
