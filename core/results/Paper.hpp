#pragma once

#include "core/log/LogSummary.hpp"
#include "core/run/RunSpec.hpp"

namespace vofcheck {

/// One run of the paper's tables, as printed.
struct PublishedRun {
    /// Whether the two have one case, mesh, resolution, scheme and gradient.
    bool isSetUpAs(const RunSpec& spec) const {
        return caseName == spec.caseName && mesh == spec.mesh && resolution == spec.resolution &&
               scheme == spec.scheme && gradient == spec.gradient;
    }

    /// The same, with its advection too. Any geometric one stands for the paper's.
    bool isTwinOf(const RunSpec& spec) const {
        return isSetUpAs(spec) && (advection == "MULES") == (spec.advection == "MULES");
    }

    int table = 0;
    std::string caseName;
    std::string mesh;
    int resolution = 0;
    std::string scheme;
    std::string gradient;
    std::string advection;
    double nonorthGlobal = missing;
    double nonorthLocal = missing;
    double velocityError = missing;
    double pressureJumpError = missing;
    double cpuSeconds = missing;
    std::string note;
};

struct Paper {
    static constexpr std::array resolutions{30, 60, 90};

    struct Table {
        int number = 0;
        std::string title;
    };
    struct Erratum {
        std::string place;
        std::string printed;
        std::string used;
    };

    /// The paper's own name for a mesh of ours.
    std::string nameOfMesh(const std::string& mesh) const { return mesh == standIn ? standsFor : mesh; }

    std::string source;
    std::string url;
    std::string licence;
    std::string advection; ///< What stood for the paper's.
    std::string meshNote;
    std::string standIn = "polyDual"; ///< Our mesh that is not the authors'.
    std::string standsFor = "polyMesh";
    std::vector<Table> tables;
    std::vector<Erratum> errata;
    std::vector<PublishedRun> runs;
};

} // namespace vofcheck
