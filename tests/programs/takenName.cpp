// A plug-in whose curvature model and scheme have the names in the variables TAKEN_CURVATURE and TAKEN_SCHEME.
#include "correction/CorrectionScheme.hpp"
#include "forces/CurvatureModel.hpp"

#include <cstdlib>

namespace {

using namespace vofcheck;

const char* nameIn(const char* variable) {
    const char* name = std::getenv(variable);
    return name != nullptr ? name : "free";
}

class Plain final : public ConvergingScheme {
public:
    using ConvergingScheme::ConvergingScheme;

private:
    void improve(PressureEquation& equation, label /*correction*/) override { equation.solve(); }
};

std::unique_ptr<CurvatureModel> stockModel() {
    return CurvatureModel::select(CurvatureModel::stock);
}

const Registration<Plain> schemeEntry(nameIn("TAKEN_SCHEME"));
const CurvatureModels modelEntry(nameIn("TAKEN_CURVATURE"), stockModel);

} // namespace
