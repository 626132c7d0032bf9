#pragma once

#include "core/support/Json.hpp"

namespace vofcheck {

inline const std::string builtinSolver = "builtin";
inline constexpr int paperSteps = 1000;

/// What one run is: one point of a suite's matrix.
struct RunSpec {
    std::string caseName;
    std::string mesh;
    int resolution = 0;
    std::string scheme;
    std::string gradient = "gauss";
    std::string advection;
    std::string solver = builtinSolver;
    int steps = paperSteps;
    Json settings = Json::object(); ///< The optional keys that differ from their defaults.

    /// A name that is safe as a folder and tells this run from every other. It leaves out what is default.
    std::string id() const;

    /// All keys and values, as a suite would have them.
    Json values() const;

    /// The run in words, without the keys in `omitted`.
    std::string label(const Words& omitted = {}) const;

    /// N of the scheme fixed:N; 0 for any other scheme.
    int fixedSolves() const;

    /// Of the pressure's residual.
    double tolerance() const { return setting("tolerance", 1e-12); }

    template <class T>
    T setting(const char* key, T fallback) const {
        return settings.value(key, fallback);
    }
};

/// The text itself if it is safe as a file name; otherwise its safe letters and a hash.
std::string safeName(std::string_view text);

} // namespace vofcheck
