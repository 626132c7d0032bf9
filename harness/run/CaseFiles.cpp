#include "run/CaseFiles.hpp"

#include "core/install/FoamCase.hpp"
#include "core/install/Installation.hpp"
#include "solvers/Entries.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

/// Slabs along x, or in a user's mesh along the direction that it surely resolves.
FoamDictionary decomposition(const Job& job, const CaseDefinition& physics) {
    const auto steepest = std::ranges::max_element(physics.up, {}, [](double part) { return std::abs(part); });
    std::array<double, 3> parts{1, 1, 1};
    parts.at(job.recipe().isGenerated ? 0 : steepest - physics.up.begin()) = job.ranks;
    return dictionaryOf({{"numberOfSubdomains", job.ranks},
                         {"method", "simple"},
                         {"simpleCoeffs", dictionaryOf({{"n", parts}, {"delta", 0.001}})}});
}

FoamDictionary launchControls(const Job& job, const CaseDefinition& physics, const std::string& startTime) {
    Words libraries;
    for (const fs::path library : job.solver.libraries) {
        libraries.push_back(fmt::format("\"{}\"", library.filename().string()));
    }
    return dictionaryOf({{"libs", libraries},
                         {"startFrom", "startTime"},
                         {"startTime", startTime},
                         {"stopAt", "endTime"},
                         {"endTime", fmt::format("{:.15g}", physics.deltaT * job.spec.steps)},
                         {"deltaT", physics.deltaT}});
}

struct InitialField {
    const char* dimensions;
    std::string zero;
    const char* atWall;
    FoamDictionary atOpening;
    const char* atFloor; ///< And at the top, where only the sides slip.
};

/// Patches are matched by pattern and by their type's group, so that no name from a user's mesh is ever written.
FoamDictionary fieldOf(const InitialField& field, const CaseDefinition& physics, const Json& survey) {
    FoamDictionary patches = dictionaryOf({});
    const auto add = [&](const std::string& patch, const FoamDictionary& condition) {
        (patches.within(patch) += condition).merge(FoamEntry("value", "uniform " + field.zero));
    };
    add(patternKey(".*"), dictionaryOf({{"type", field.atWall}}));
    if (physics.walls == "slipSides") {
        add(patternKey("floor|top"), dictionaryOf({{"type", field.atFloor}}));
    }
    if (physics.openTop) {
        add("top", field.atOpening);
    }
    for (const Json& patch : survey.at("patches")) {
        if (const std::string type = patch.at("type"); patch.at("constraint")) {
            add(type, dictionaryOf({{"type", type}}));
        }
    }
    return dictionaryOf(
        {{"dimensions", field.dimensions}, {"internalField", "uniform " + field.zero}, {"boundaryField", patches}});
}

Dictionaries initialFields(const CaseDefinition& physics, const Json& survey) {
    const bool isOpen = physics.walls == "open";
    const InitialField alpha{"[0 0 0 0 0 0 0]", "0", "zeroGradient",
                             dictionaryOf({{"type", "inletOutlet"}, {"inletValue", "uniform 0"}}), "zeroGradient"};
    const InitialField velocity{"[0 1 -1 0 0 0 0]", fmt::format("({})", fmt::join(physics.velocity, " ")),
                                isOpen                      ? "zeroGradient"
                                : physics.walls == "noSlip" ? "noSlip"
                                                            : "slip",
                                dictionaryOf({{"type", "pressureInletOutletVelocity"}}), "noSlip"};
    const InitialField pressure{"[1 -1 -2 0 0 0 0]", "0", isOpen ? "fixedValue" : "fixedFluxPressure",
                                dictionaryOf({{"type", "totalPressure"}, {"p0", "uniform 0"}}), "fixedFluxPressure"};
    return {{"0/alpha.water", fieldOf(alpha, physics, survey)},
            {"0/U", fieldOf(velocity, physics, survey)},
            {"0/p_rgh", fieldOf(pressure, physics, survey)}};
}

/// The hRef of the user's case, or else the one that puts the potential's zero at the floor. Nothing if none is needed.
std::optional<double> referenceHeightOf(const Job& job, const CaseDefinition& physics) {
    // The Foundation's line measures it against gravity, and the other along the axes, whichever way gravity points.
    const auto [x, y, z] = physics.up;
    const double sense = Installation::get().isFoundation() ? 1 : x * std::abs(x) + y * std::abs(y) + z * std::abs(z);
    const double floor = std::abs(sense) > 1e-6 ? physics.floorHeight / sense : 0;
    const double height = job.spec.settings.contains("numerics") ? job.borrowed.referenceHeight : floor;
    const bool isUsed =
        (height != 0 && job.spec.setting("gravity", Json()) == "interface") || job.borrowed.referenceHeight != 0;
    return isUsed ? std::optional(height) : std::nullopt;
}

std::string classOf(const fs::path& path) {
    const Variables classes{{"0/U", "volVectorField"},
                            {"constant/g", "uniformDimensionedVectorField"},
                            {"constant/hRef", "uniformDimensionedScalarField"}};
    return classes.contains(path) ? classes.at(path) : path.parent_path() == "0" ? "volScalarField" : "dictionary";
}

} // namespace

CaseDefinition physicsOf(const Job& job, const Json& survey) {
    CaseDefinition physics = job.definition;
    if (!job.recipe().isGenerated) {
        physics = physics.fittedTo(survey, job.spec.settings.contains("radius")
                                               ? std::optional(job.spec.setting("radius", 0.0))
                                               : std::nullopt);
    }
    physics.deltaT = physics.deltaTAt(job.spec.resolution);
    physics.caseDeltaT = physics.deltaT;
    physics.deltaT = job.spec.setting("delta_t", physics.deltaT);
    if (job.replacesSlip(physics.wallNumber(survey))) {
        physics.walls = "noSlip";
    }
    return physics;
}

CaseFiles renderCase(const Job& job, const CaseDefinition& physics, const Json& survey, const std::string& startTime) {
    Dictionaries dictionaries = job.solver.driver->dictionaries({job.spec, physics, job.needsLibrary()});
    dictionaries["system/controlDict"] += launchControls(job, physics, startTime);
    dictionaries["system/decomposeParDict"] = decomposition(job, physics);
    dictionaries.merge(initialFields(physics, survey));
    if (const std::optional<double> height = referenceHeightOf(job, physics)) {
        dictionaries["constant/hRef"] = dictionaryOf({{"dimensions", "[0 1 0 0 0 0 0]"}, {"value", *height}});
    }

    CaseFiles files;
    for (const auto& [path, dictionary] : dictionaries) {
        files[path] = foamFile(classOf(path), fs::path(path).filename(), dictionary.format());
    }
    for (const auto& [path, text] : job.borrowed.endings) {
        files[path] += text;
    }
    for (const auto& [path, entries] : job.solver.entries) {
        files[path] = withEntries(path, files[path], entries);
    }
    files["case.foam"] = "";
    return files;
}

} // namespace vofcheck
