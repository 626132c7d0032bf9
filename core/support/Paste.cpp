#include "core/support/Paste.hpp"

#include <fmt/format.h>

namespace vofcheck {

std::string solverLines(const std::string& field, const std::string& entries, double tolerance) {
    const std::string controls = fmt::format("{{ {} tolerance {:g}; relTol 0; }}", entries, tolerance);
    return fmt::format("solvers\n{{\n    {0} {1}\n    {0}Final {1}\n}}\n", field, controls);
}

Paste residualControlLines(const std::string& field, const std::string& loopDictionary, double tolerance,
                           const std::string& correction) {
    return {"system/fvSolution",
            solverLines(field, "solver vofcheck;" + (correction.empty() ? "" : " correction " + correction + ";"),
                        tolerance) +
                loopDictionary + " { nNonOrthogonalCorrectors 0; }\n"};
}

} // namespace vofcheck
