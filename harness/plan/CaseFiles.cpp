#include "plan/CaseFiles.hpp"

#include "core/install/FoamCase.hpp"
#include "core/install/Installation.hpp"
#include "plan/Decomposition.hpp"
#include "plan/InitialFields.hpp"
#include "solvers/Entries.hpp"

#include <fmt/format.h>

namespace vofcheck {

namespace {

/// The first cut is across x, or in a user's mesh across the direction that it surely resolves.
FoamDictionary decomposition(const Job& job, const CaseDefinition& physics, const Json& survey) {
    const auto steepest = std::ranges::max_element(physics.up, {}, [](double part) { return std::abs(part); });
    std::array<double, 3> lengths{};
    for (std::size_t axis = 0; axis < lengths.size() && survey.contains("resolved"); ++axis) {
        if (survey.at("resolved").at(axis).get<bool>()) {
            lengths.at(axis) = survey.at("upper").at(axis).get<double>() - survey.at("lower").at(axis).get<double>();
        }
    }
    return decompositionInto(
        partsAlongAxes(job.ranks, lengths, job.recipe().isGenerated ? 0 : steepest - physics.up.begin()));
}

FoamDictionary launchControls(const Job& job, const CaseDefinition& physics, const std::string& startTime) {
    Words libraries;
    for (const fs::path library : job.solver.libraries) {
        libraries.push_back(fmt::format("\"{}\"", library.filename().string()));
    }
    // A run with a restart stops half-way the first time, and writes its fields there.
    const bool restarts = job.spec[keys::restart];
    const int steps = restarts && startTime == "0" ? job.spec.steps / 2 : job.spec.steps;
    FoamDictionary controls = dictionaryOf({{"libs", libraries},
                                            {"startFrom", "startTime"},
                                            {"startTime", startTime},
                                            {"stopAt", "endTime"},
                                            {"endTime", fmt::format("{:.15g}", physics.deltaT * steps)},
                                            {"deltaT", physics.deltaT}});
    return restarts ? controls += dictionaryOf({{"writeInterval", job.spec.steps / 2}}) : controls;
}

/// The hRef of the user's case, or else the one that puts the potential's zero at the floor. Nothing if none is needed.
std::optional<double> referenceHeightOf(const Job& job, const CaseDefinition& physics) {
    // The Foundation's line measures it against gravity, and the other along the axes, whichever way gravity points.
    const auto [x, y, z] = physics.up;
    const double sense = Installation::get().isFoundation() ? 1 : x * std::abs(x) + y * std::abs(y) + z * std::abs(z);
    const double floor = std::abs(sense) > 1e-6 ? physics.floorHeight / sense : 0;
    const double height = job.spec[keys::numerics] != Numerics::paper ? job.borrowed.referenceHeight : floor;
    const bool isUsed = (height != 0 && job.spec[keys::gravity] == "interface") || job.borrowed.referenceHeight != 0;
    return isUsed ? std::optional(height) : std::nullopt;
}

std::string classOf(const std::string& path, const FoamDictionary& file) {
    if (path.starts_with("0/")) {
        return contains(file["internalField"].text().value_or(""), "(") ? "volVectorField" : "volScalarField";
    }
    return path == "constant/g"      ? "uniformDimensionedVectorField"
           : path == "constant/hRef" ? "uniformDimensionedScalarField"
                                     : "dictionary";
}

} // namespace

CaseDefinition physicsOf(const Job& job, const Json& survey) {
    CaseDefinition physics = job.definition;
    if (!job.recipe().isGenerated) {
        physics = physics.fittedTo(survey, job.spec[keys::radius]);
    }
    physics.deltaT = job.recipe().isGenerated ? job.caseDeltaT() : physics.deltaTAt(job.spec.resolution);
    physics.caseDeltaT = physics.deltaT;
    physics.deltaT = job.spec[keys::deltaT].value_or(physics.deltaT);
    if (job.replacesSlip(physics.wallNumber(survey))) {
        physics.walls = "noSlip";
    }
    return physics;
}

CaseFiles renderCase(const Job& job, const CaseDefinition& physics, const Json& survey, const std::string& startTime) {
    Dictionaries dictionaries = job.solver.driver->dictionaries(
        {job.spec, physics, job.needsLibrary(), job.advectsAsStock, job.solver.hasOwnLoop});
    dictionaries["system/controlDict"] += launchControls(job, physics, startTime);
    dictionaries["system/decomposeParDict"] = decomposition(job, physics, survey);
    dictionaries.merge(initialFields(physics, survey, *job.solver.driver));
    if (const std::optional<double> height = referenceHeightOf(job, physics)) {
        dictionaries["constant/hRef"] = dictionaryOf({{"dimensions", "[0 1 0 0 0 0 0]"}, {"value", *height}});
    }

    for (const auto& [path, entries] : job.borrowed.entries) {
        dictionaries[path] += entries;
    }
    for (const auto& [path, entries] : job.solver.entries) {
        const bool isOwnField = path.starts_with("0/") && !dictionaries.contains(path);
        addEntries(dictionaries[path], path, entries, physics);
        if (isOwnField) {
            FoamDictionary field = path.starts_with("0/alpha.") ? otherFraction(physics, survey, path == "0/alpha.air")
                                                                : otherField(survey);
            dictionaries[path] = field += dictionaries[path];
        }
    }
    addEntriesOfCase(dictionaries, physics);
    CaseFiles files;
    for (const auto& [path, dictionary] : dictionaries) {
        files[path] = foamFile(classOf(path, dictionary), fs::path(path).filename(), dictionary.format());
    }
    files["case.foam"] = "";
    return files;
}

} // namespace vofcheck
