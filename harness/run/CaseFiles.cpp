#include "run/CaseFiles.hpp"

#include "core/install/FoamCase.hpp"
#include "core/install/Installation.hpp"
#include "plan/Entries.hpp"

#include <fmt/format.h>

#include <set>

namespace vofcheck {

namespace {

std::string alongUp(const CaseDefinition& physics, double length) {
    return fmt::format("{} {} {}", length * physics.up[0] + 0.0, length * physics.up[1] + 0.0,
                       length * physics.up[2] + 0.0);
}

/// Slabs along x, or in a user's mesh along the direction that it surely resolves.
std::string splitOf(const Job& job, const CaseDefinition& physics) {
    const auto steepest = std::ranges::max_element(physics.up, {}, [](double part) { return std::abs(part); });
    std::array<int, 3> parts{1, 1, 1};
    parts.at(job.recipe().isGenerated ? 0 : steepest - physics.up.begin()) = job.ranks;
    return fmt::format("{}", fmt::join(parts, " "));
}

std::string shapeEntries(const CaseDefinition& physics) {
    Words entries;
    for (const auto& [key, value] : physics.shape.items()) {
        entries.push_back(value.is_array()
                              ? fmt::format("{} ({});", key, fmt::join(value.get<std::vector<double>>(), " "))
                              : fmt::format("{} {};", key, plainText(value)));
    }
    if (physics.hasLevelSurface()) {
        entries.push_back(fmt::format("up ({});", alongUp(physics, 1)));
    }
    return joined(entries, " ");
}

Variables numerics(const Job& job) {
    const RunSpec& spec = job.spec;

    const std::string splitting = spec.setting<std::string>("splitting", "");

    return {{"gradient", spec.gradient == "gauss" ? "Gauss linear" : "pointCellsLeastSquares"},
            {"snGrad", splitting.empty() ? "corrected" : splitting + "Corrected"},
            {"convection", spec.settings.contains("convection") ? "limitedLinearV 1" : "linear"},
            {"compressionScheme", spec.setting<std::string>("compression", "linear")},
            {"advection", spec.advection},
            {"reconstruction", spec.advection == "plicRDF" ? "plicRDF" : "isoAlpha"},

            {"tolerance", fmt::to_string(job.tolerance())},
            {"predictor", spec.settings.contains("momentum_predictor") ? "yes" : "no"},
            {"outer", fmt::to_string(spec.setting("outer_correctors", 4))},
            {"inner", fmt::to_string(spec.setting("inner_correctors", 1))},

            {"fused", spec.settings.contains("operators") ? "no" : "yes"}};
}

Variables templateValues(const Job& job, const CaseDefinition& physics, const std::string& startTime) {
    Words libraries;
    for (const fs::path library : job.solver.libraries) {
        libraries.push_back(fmt::format("\"{}\"", library.filename().string()));
    }
    Variables values{{"libraries", joined(libraries, " ")},
                     {"startTime", startTime},
                     {"endTime", fmt::format("{:.15g}", physics.deltaT * job.spec.steps)},
                     {"deltaT", fmt::to_string(physics.deltaT)},

                     {"ranks", fmt::to_string(job.ranks)},
                     {"split", splitOf(job, physics)},
                     {"waterDensity", fmt::to_string(physics.water.density)},
                     {"waterViscosity", fmt::to_string(physics.water.viscosity)},
                     {"airDensity", fmt::to_string(physics.air.density)},
                     {"airViscosity", fmt::to_string(physics.air.viscosity)},
                     {"sigma", fmt::to_string(physics.surfaceTension)},
                     {"gravity", alongUp(physics, -physics.gravity)},

                     {"shape", shapeEntries(physics)}};
    values.merge(numerics(job));
    values.merge(job.solver.driver->values(job, physics));
    return values;
}

struct InitialField {
    const char* name;
    const char* type;
    const char* dimensions;
    std::string zero;
    const char* atWall;
    const char* atOpening;
    const char* atFloor; ///< And at the top, where only the sides slip.
};

/// Patches are matched by pattern and by their type's group, so that no name from a user's mesh is ever written.
std::string renderField(const InitialField& field, const CaseDefinition& physics, const Json& survey) {
    std::set<std::string> constraints;
    for (const Json& patch : survey.at("patches")) {
        if (patch.at("constraint")) {
            constraints.insert(patch.at("type").get<std::string>());
        }
    }
    const auto entry = [&](std::string_view patch, std::string_view condition) {
        return fmt::format("    {} {{ type {}; value uniform {}; }}\n", patch, condition, field.zero);
    };
    std::string patches = entry("\".*\"", field.atWall) +
                          (physics.walls == "slipSides" ? entry("\"floor|top\"", field.atFloor) : "") +
                          (physics.openTop ? entry("top", field.atOpening) : "");
    for (const std::string& type : constraints) {
        patches += entry(type, type);
    }
    return foamFile(field.type, field.name,
                    fmt::format("dimensions {};\ninternalField uniform {};\n\nboundaryField\n{{\n{}}}\n",
                                field.dimensions, field.zero, patches));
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
    const Variables values = templateValues(job, physics, startTime);

    CaseFiles files;
    for (const fs::path set : job.solver.driver->templates) {
        for (const fs::path folder : {"system", "constant"}) {
            for (const fs::path& entry : entriesOf(Installation::data("cases/template") / set / folder)) {
                const std::string name = entry.filename();
                files[folder / name] = foamFile(name == "g" ? "uniformDimensionedVectorField" : "dictionary", name,
                                                renderTemplate(set / folder / name, values));
            }
        }
    }
    const bool isOpen = physics.walls == "open";
    const InitialField fields[] = {
        {"alpha.water", "volScalarField", "[0 0 0 0 0 0 0]", "0", "zeroGradient", "inletOutlet; inletValue uniform 0",
         "zeroGradient"},
        {"U", "volVectorField", "[0 1 -1 0 0 0 0]", fmt::format("({})", fmt::join(physics.velocity, " ")),
         isOpen                      ? "zeroGradient"
         : physics.walls == "noSlip" ? "noSlip"
                                     : "slip",
         "pressureInletOutletVelocity", "noSlip"},
        {"p_rgh", "volScalarField", "[1 -1 -2 0 0 0 0]", "0", isOpen ? "fixedValue" : "fixedFluxPressure",
         "totalPressure; p0 uniform 0", "fixedFluxPressure"}};
    for (const InitialField& field : fields) {
        files[std::string("0/") + field.name] = renderField(field, physics, survey);
    }
    for (const auto& [path, text] : job.borrowed.endings) {
        files[path] += text;
    }
    // OpenFOAM counts it along the axes, whichever way gravity points.
    const double sense = physics.up[0] * std::abs(physics.up[0]) + physics.up[1] * std::abs(physics.up[1]) +
                         physics.up[2] * std::abs(physics.up[2]);
    const double floor = std::abs(sense) > 1e-6 ? physics.floorHeight / sense : 0;
    if (const double height = job.spec.settings.contains("numerics") ? job.borrowed.referenceHeight : floor;
        (height != 0 && job.spec.setting("gravity", Json()) == "interface") || job.borrowed.referenceHeight != 0) {
        files["constant/hRef"] = foamFile("uniformDimensionedScalarField", "hRef",
                                          fmt::format("dimensions [0 1 0 0 0 0 0];\nvalue {};\n", height));
    }
    for (const auto& [path, entries] : job.solver.entries) {
        files[path] = withEntries(path, files[path], entries);
    }
    files["case.foam"] = "";
    return files;
}

} // namespace vofcheck
