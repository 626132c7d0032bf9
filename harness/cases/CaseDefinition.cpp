#include "cases/CaseDefinition.hpp"

#include "core/install/Installation.hpp"
#include "core/run/Keys.hpp"
#include "core/support/Errors.hpp"

#include <cmath>
#include <numbers>

namespace vofcheck {

namespace {

CaseDefinition::Fluid fluidFrom(const Json& json, const std::string& where) {
    const Json fluid = withKeys(where, json, {"rho", "nu"}, {"rho", "nu"});
    return {asNumber(where + ".rho", fluid["rho"], 1e-6, 1e6), asNumber(where + ".nu", fluid["nu"], 0, 1e3)};
}

std::array<double, 3> tripleFrom(const std::string& where, const Json& value, double lowest, double highest) {
    if (!value.is_array() || value.size() != 3) {
        refuse("{} is {}. Allowed: [x, y, z]", where, excerpt(plainText(value)));
    }
    return {asNumber(where, value[0], lowest, highest), asNumber(where, value[1], lowest, highest),
            asNumber(where, value[2], lowest, highest)};
}

/// A value of a shape or a flow, by the kind that its source file gives it.
Json valueFrom(const std::string& where, const Json& value, const std::string& kind, const CaseDefinition& physics) {
    const double least = 1e-9 * physics.size;
    const double longest = physics.size * std::max(std::ranges::max(physics.extent), 1.0);
    if (isOneOf(kind, {"point", "radii", "vector"})) {
        return kind == "vector" ? tripleFrom(where, value, -1e6, 1e6)
                                : tripleFrom(where, value, kind == "radii" ? least : 0, 10 * physics.size);
    }
    if (kind == "number") {
        return asNumber(where, value, -1e6, 1e6);
    }
    if (kind == "seed" || kind == "refinements") {
        return kind == "seed" ? asCount(where, value, 1, 1000000) : asCount(where, value, 0, 4);
    }
    const std::map<std::string, double> highest{{"length", longest}, {"wavelength", 2 * longest}, {"positive", 1e6}};
    return kind == "flag" ? Json(asFlag(where, value))
                          : Json(asNumber(where, value, kind == "positive" ? 1e-9 : least, highest.at(kind)));
}

/// One of the "shapes" or "flows". A key whose kind ends in ? may be left out.
Json typedFrom(const char* family, const Json& json, const std::string& where, const CaseDefinition& physics) {
    const Json& types = Installation::get().typesOf(family);
    Json given;
    for (const auto& [key, value] : json.items()) {
        given = lowerCase(trimmed(key)) == "type" ? value : given;
    }
    const std::string type = asChoice(where + ".type", given, keysOf(types));
    Json kinds = types.at(type);
    if (std::string_view(family) == "shapes") {
        kinds["refinements"] = "refinements?";
    }
    Words allowed = keysOf(kinds);
    Words required = allowed;
    std::erase_if(required, [&](const std::string& key) { return plainText(kinds[key]).ends_with('?'); });
    allowed.emplace_back("type");
    Json checked = withKeys(where, json, allowed, required);
    for (const auto& [key, value] : checked.items()) {
        value = key == "type" ? Json(type)
                              : valueFrom(fmt::format("{}.{}", where, key), value,
                                          replaced(plainText(kinds[key]), "?", ""), physics);
    }
    return checked;
}

/// What drives the flow and bounds it, beyond the walls and the forces.
void readDriving(const Json& file, const std::string& where, CaseDefinition& physics) {
    const auto numberAt = [&](const char* key, double lowest, double highest) {
        return asNumber(fmt::format("{}: {}", where, key), file.value(key, Json(0)), lowest, highest);
    };
    physics.flow = file.contains("flow") ? typedFrom("flows", file["flow"], where + ": flow", physics) : physics.flow;
    physics.lidVelocity = numberAt("lid_velocity", -1e4, 1e4);
    physics.pressureDrop = numberAt("pressure_drop", -1e12, 1e12);
    physics.thickness = numberAt("thickness", 0, physics.size);
    if (file.contains("contact_angle")) {
        physics.contactAngle = numberAt("contact_angle", 1, 179);
    }
    for (const Json& axis : asList(file.value("periodic", Json::array()))) {
        const Words axes = physics.planar ? Words{"x", "z"} : Words{"x", "y", "z"};
        physics.periodic.at(asChoice(where + ": periodic", axis, axes)[0] - 'x') = true;
    }
    const std::pair<bool, const char*> conflicts[] = {
        {physics.periodic[0] && physics.pressureDrop != 0, "a box that is periodic in x has no ends for pressure_drop"},
        {physics.periodic[2] &&
             (physics.hasFloor() || physics.openTop || physics.lidVelocity != 0 || physics.gravity > 0),
         "a box that is periodic in z has no floor and no top, and nothing bears its weight"},
        {physics.shape["type"] == "scattered" &&
             (physics.size != 1 || std::ranges::max(physics.shape["radii"].get<Series>()) > 0.2),
         "scattered ellipsoids need the size 1, and radii of at most 0.2, or they would touch"},
        {physics.openTop && physics.lidVelocity != 0, "an open top is no lid"},
        {physics.flow.contains("period") && (physics.size != 1 || physics.extent != std::array{1.0, 1.0, 1.0} ||
                                             (physics.planar && physics.flow["type"] == "deformation")),
         "the flows vortex and deformation fill the unit box, and deformation needs three dimensions"}};
    for (const auto& [holds, cause] : conflicts) {
        if (holds) {
            refuse("{}: {}", where, cause);
        }
    }
}

} // namespace

CaseDefinition CaseDefinition::from(const Json& json, const std::string& where) {
    const Json file = withKeys(
        where, json, {"description", "size",     "planar",    "top",          "walls",           "water",
                      "air",         "sigma",    "gravity",   "shape",        "delta_t",         "ceilings",
                      "extent",      "velocity", "benchmark", "end_time",     "delta_t_scaling", "settings",
                      "figures",     "flow",     "periodic",  "lid_velocity", "pressure_drop",   "contact_angle",
                      "thickness",   "guide",    "up",        "entries",      "traits",          "variants"},
        {"size", "water", "air", "shape", "delta_t"});
    const auto at = [&](const char* key) { return fmt::format("{}: {}", where, key); };
    CaseDefinition result;
    result.source = file;
    result.description = plainText(file.value("description", Json("")));
    result.size = asNumber(at("size"), file["size"], 1e-6, 1e4);
    result.planar = asFlag(at("planar"), file.value("planar", Json(false)));
    result.openTop = asChoice(at("top"), file.value("top", Json("wall")), {"wall", "open"}) == "open";
    result.walls = asChoice(at("walls"), file.value("walls", Json("slip")),
                            {"slip", "noSlip", "slipSides", "open", "openSides", "flow"});
    result.extent = tripleFrom(at("extent"), file.value("extent", Json{1, 1, 1}), 0.1, 10);
    result.velocity = tripleFrom(at("velocity"), file.value("velocity", Json{0, 0, 0}), -1e4, 1e4);
    result.water = fluidFrom(file["water"], at("water"));
    result.air = fluidFrom(file["air"], at("air"));
    result.surfaceTension = asNumber(at("sigma"), file.value("sigma", Json(0)), 0, 1e3);
    result.gravity = asNumber(at("gravity"), file.value("gravity", Json(0)), 0, 1e6);
    result.shape = typedFrom("shapes", file["shape"], at("shape"), result);
    readDriving(file, where, result);
    result.up = tripleFrom(at("up"), file.value("up", Json(result.up)), -1, 1);
    if (std::abs(std::hypot(result.up[0], result.up[1], result.up[2]) - 1) > 1e-9) {
        refuse("{} must have the length 1", at("up"));
    }
    result.entries = file.value("entries", result.entries);
    const Words traits{"adjustable_step", "changing_mesh", "ends", "kept_fields", "mirrors", "wedge", "zone"};
    const Json given = withKeys(at("traits"), file.value("traits", Json::object()), traits);
    for (std::size_t trait = 0; trait < traits.size(); ++trait) {
        if (asFlag(at("traits"), given.value(traits[trait], Json(false)))) {
            result.traits.insert(static_cast<Trait>(trait));
        }
    }
    result.deltaT = asNumber(at("delta_t"), file["delta_t"], 1e-15, 1e3);
    if (file.contains("end_time")) {
        result.endTime = asNumber(at("end_time"), file["end_time"], result.deltaT, 1e6);
    }
    if (file.contains("delta_t_scaling")) {
        const Json scaling =
            withKeys(at("delta_t_scaling"), file["delta_t_scaling"], {"resolution", "power"}, {"resolution", "power"});
        result.stepResolution = asNumber(at("delta_t_scaling.resolution"), scaling["resolution"], 1, 1e4);
        result.stepPower = asNumber(at("delta_t_scaling.power"), scaling["power"], 0, 2);
    }
    result.settings = withKeys(at("settings"), file.value("settings", Json::object()), keyNames(false));
    for (const KeyRow* key : allKeys()) {
        if (result.settings.contains(key->name)) {
            result.settings[key->name] =
                key->values.check(at("settings") + "." + key->name, result.settings[key->name]);
        }
    }
    if (file.contains("ceilings")) {
        const Json ceilings =
            withKeys(at("ceilings"), file["ceilings"], {"velocity", "pressure_jump"}, {"velocity", "pressure_jump"});
        result.velocityCeiling = asNumber(at("ceilings.velocity"), ceilings["velocity"], 0, 1e3);
        result.pressureJumpCeiling = asNumber(at("ceilings.pressure_jump"), ceilings["pressure_jump"], 0, 1);
    }
    if (file.contains("benchmark")) {
        result.benchmark = &Benchmarks::named(asChoice(
            at("benchmark"), file["benchmark"], Benchmarks::names([](const Benchmark& each) { return each.isNamed; })));
        if (!result.benchmark->suits(result) || std::isnan(result.endTime)) {
            refuse("{}: the benchmark {} needs end_time, and the kind of shape that its shipped cases have", where,
                   result.benchmark->name);
        }
    } else {
        const bool isDriven = !result.flow.empty() || result.lidVelocity != 0 || result.pressureDrop != 0;
        result.benchmark = &*std::ranges::find_if(Benchmarks::all(), [&](const Benchmark& each) {
            return !each.isNamed && each.suits(result) && !(isDriven && each.pressureJump != nullptr);
        });
    }
    if (result.isAtRest() && !(result.exactPressureJump() > 0)) {
        refuse("{}: no force acts on the interface, so the case would test nothing. Give sigma to a sphere, or gravity "
               "to a plane",
               where);
    }
    return result;
}

Json CaseDefinition::variantOf(Json json, const std::string& names, const std::string& where) {
    if (names.empty()) {
        return json;
    }
    Json known = readJson(Installation::data("cases/template/variants.json"));
    known.update(json.value("variants", Json::object()));
    json.erase("variants");
    for (const std::string& name : split(names, "+")) {
        json.merge_patch(known.at(asChoice(where, name, keysOf(known))));
    }
    return json;
}

Words CaseDefinition::shipped() {
    Words names;
    for (const fs::path& entry : entriesOf(Installation::data("cases"))) {
        if (entry.extension() == ".json") {
            names.push_back(entry.stem());
        }
    }
    return names;
}

double CaseDefinition::exactCurvature() const {
    return shape.at("type") == "sphere" ? (planar && !has(Trait::wedge) ? 1 : 2) / shape.at("radius").get<double>() : 0;
}

double CaseDefinition::exactPressureJump() const {
    return isAtRest() ? benchmark->pressureJump(*this) : missing;
}

double CaseDefinition::deltaTAt(double resolution) const {
    const double scaled = deltaT * std::pow(stepResolution / std::max(resolution, 1.0), stepPower);
    return std::isnan(endTime) ? scaled : endTime / std::ceil(endTime / scaled - 1e-9);
}

double CaseDefinition::wallNumber(const Json& survey) const {
    return std::max(water.viscosity, air.viscosity) * deltaT / std::pow(survey.at("wall_distance").get<double>(), 2);
}

double CaseDefinition::exactVolumeShare() const {
    if (shape.at("type") == "sphere" || shape.at("type") == "bubble") {
        const double radius = shape.at("radius").get<double>() / size;
        const double share =
            std::numbers::pi * radius * radius * (planar ? 1 : 4 * radius / 3 / extent[1]) / (extent[0] * extent[2]);
        return shape.at("type") == "sphere" ? share : 1 - share;
    }
    if (shape.at("type") != "box") {
        return shape.value("height", missing) / (size * extent[2]);
    }
    double share = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        share *= std::min(shape.at("corner")[axis].get<double>() / (size * extent.at(axis)), 1.0);
    }
    return share;
}

CaseDefinition CaseDefinition::fittedTo(const Json& survey, std::optional<double> radius) const {
    const Json& site = survey.at("site");
    const auto resolved = survey.at("resolved").get<std::array<bool, 3>>();
    const double cellSize = site.at("cell_size");
    CaseDefinition fitted = *this;
    fitted.openTop = false;
    fitted.walls = "slip";
    fitted.contactAngle.reset();
    fitted.planar = std::count(resolved.begin(), resolved.end(), true) < 3;
    const Json& level = survey.at("level");
    fitted.up = level.at("up");
    if (shape.at("type") == "sphere") {
        fitted.shape["centre"] = site.at("centre");
        fitted.shape["resolved"] = {resolved[0] ? 1 : 0, resolved[1] ? 1 : 0, resolved[2] ? 1 : 0};
        fitted.shape["radius"] = radius.value_or(site.at("radius"));
    } else {
        // Whole cells of water and of air must remain, or there is no pressure jump to measure.
        fitted.floorHeight = level.at("floor");
        const double lowest = level.at("lowest");
        const double highest = level.at("highest");
        const double wanted = level.at("site");
        fitted.shape["height"] = lowest < highest ? std::clamp(wanted, lowest, highest) : 0.5 * (lowest + highest);
    }
    constexpr double paperResolution = 30;
    fitted.velocityScale = std::sqrt(fitted.exactPressureJump() / exactPressureJump());
    fitted.deltaT = deltaT * cellSize / (size / paperResolution) / fitted.velocityScale;
    return fitted;
}

} // namespace vofcheck
