#pragma once

#include "core/run/Keys.hpp"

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
    Json settings = Json::object(); ///< The other keys, where they differ from their defaults. Read them by their Key.

    /// A name that is safe as a folder and tells this run from every other. It leaves out what is default.
    std::string id() const;

    /// All keys and values, as a suite would have them.
    Json values() const;

    /// The run in words, without the keys in `omitted`.
    std::string label(const Words& omitted = {}) const;

    /// N of the scheme fixed:N; 0 for any other scheme.
    int fixedSolves() const;

    template <class T>
    T operator[](const Key<T>& key) const {
        return key.decode(settings.value(key.name, key.fallback));
    }

    /// As a suite spells it.
    std::string textOf(const KeyRow& key) const { return plainText(settings.value(key.name, key.fallback)); }

    /// The polyMesh folder of a user's mesh; empty for any other.
    fs::path meshSource() const { return settings.value("from", ""); }

    /// Whether every setting that bears on the physics has its default.
    bool hasUsualPhysics() const;
};

/// The text itself if it is safe as a file name; otherwise its safe letters and a hash.
std::string safeName(std::string_view text);

} // namespace vofcheck
