#include "core/support/Paste.hpp"

#include <fmt/format.h>

namespace vofcheck {

Paste residualControlLines(const std::string& field, const std::string& loopDictionary, double tolerance,
                           const std::string& correction) {
    const std::string controls = fmt::format("{{ solver vofcheck; {}tolerance {:g}; relTol 0; }}",
                                             correction.empty() ? "" : "correction " + correction + "; ", tolerance);
    return {"system/fvSolution",
            fmt::format("solvers\n{{\n    {0} {1}\n    {0}Final {1}\n}}\n{2} {{ nNonOrthogonalCorrectors 0; }}\n",
                        field, controls, loopDictionary)};
}

} // namespace vofcheck
