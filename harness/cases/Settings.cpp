#include "cases/Settings.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"

namespace vofcheck {

namespace {

auto choiceOf(Words allowed) {
    return [allowed = std::move(allowed)](const std::string& where, const Json& value) {
        return Json(asChoice(where, value, allowed));
    };
}

auto numberFrom(double lowest, double highest) {
    return [=](const std::string& where, const Json& value) { return Json(asNumber(where, value, lowest, highest)); };
}

auto countFrom(int lowest, int highest) {
    return [=](const std::string& where, const Json& value) { return Json(asCount(where, value, lowest, highest)); };
}

Json checkFlag(const std::string& where, const Json& value) {
    return asFlag(where, value);
}

/// The name under which a force is prescribed, then the models of it.
Words withPrescribed(Words names, const char* prescribed) {
    names.insert(names.begin(), prescribed);
    return names;
}

Json checkShippedCurvature(const std::string& where, const Json& value) {
    return checkCurvature(where, value, Installation::get().namesOf("curvature"));
}

Json checkSite(const std::string& where, const Json& value) {
    const Json site = withKeys(where, value, {"x", "y", "z"}, {"x", "y", "z"});
    Json point = Json::array();
    for (const char* axis : {"x", "y", "z"}) {
        point.push_back(asNumber(fmt::format("{}.{}", where, axis), site[axis], -1e12, 1e12));
    }
    return point;
}

/// A parameter of the mesh recipes that name it.
Setting ofMesh(const std::string& key, const Json& fallback, const decltype(Setting::check)& check) {
    const auto takes = [key](const MeshRecipe& recipe) { return isOneOf(key, recipe.parameters); };
    return {key, fallback, check, [takes](const Situation& run) { return takes(run.recipe); },
            joined(MeshRecipes::names(takes), " and ")};
}

} // namespace

Json checkCurvature(const std::string& where, const Json& value, const Words& models) {
    if (parseNumber(plainText(value))) {
        return asNumber(where, value, -1e12, 1e12);
    }
    return asChoice(where + " (a number in 1/m, or a name)", value, withPrescribed(models, "exact"));
}

const std::vector<Setting>& allSettings() {
    const auto always = [](const Situation& /*run*/) { return true; };
    const auto own = [](const Situation& run) { return !run.recipe.isGenerated; };
    const auto capillary = [](const Situation& run) {
        // A moving interface has no exact curvature, and "computed" is its default.
        const bool isOtherModel = run.value.is_string() && run.value != "exact" && run.value != "computed";
        return run.definition.surfaceTension > 0 && (run.definition.isAtRest() || isOtherModel);
    };
    const auto hydrostatic = [](const Situation& run) {
        return run.definition.hasLevelSurface() && run.definition.isAtRest();
    };
    const auto heavy = [=](const Situation& run) { return hydrostatic(run) || run.definition.gravity > 0; };
    const auto ownDroplet = [=](const Situation& run) { return own(run) && !hydrostatic(run); };
    const auto ours = [](const Situation& run) { return run.hasFusedOperators; };
    const auto compresses = [](const Situation& run) { return run.advection == "MULES"; };
    const auto clips = [](const Situation& run) { return isOneOf(run.advection, {"isoAdvector", "plicRDF"}); };
    const auto generated = [](const Situation& run) { return run.recipe.isGenerated; };
    static const std::vector<Setting> settings{
        {"splitting", "overRelaxed", choiceOf({"overRelaxed", "orthogonal", "minimum"}), always, "any run"},
        ofMesh("amplitude", 0.2, numberFrom(0, 0.45)),
        ofMesh("seed", 1, countFrom(1, 2147483646)),
        ofMesh("directions", "positive", choiceOf({"positive", "isotropic"})),
        ofMesh("angle", nullptr, numberFrom(0, 80)),
        {"site", nullptr, checkSite, own, "a mesh of your own"},
        {"radius", nullptr, numberFrom(1e-12, 1e6), ownDroplet, "a droplet in a mesh of your own"},
        {"numerics", "paper", choiceOf({"paper", "own", "mended", "uncorrected"}), own, "a mesh of your own"},
        {"curvature", "exact", checkShippedCurvature, capillary,
         "a case with surface tension, and as exact or computed only to a droplet at rest"},
        {"gravity", "prescribed", choiceOf(withPrescribed(Installation::get().namesOf("gravity"), "prescribed")), heavy,
         "a case with gravity",
         [=](const Situation& run) { return Json(hydrostatic(run) ? "prescribed" : "faceCentres"); }},
        {"tolerance", 1e-12, numberFrom(1e-20, 1e-2), always, "any run"},
        {"delta_t", nullptr, numberFrom(1e-15, 1e3), always, "any run"},
        {"outer_correctors", 4, countFrom(1, 100), always, "any run"},
        {"inner_correctors", 1, countFrom(1, 100), always, "any run"},
        {"convection", "linear", choiceOf({"linear", "limitedLinearV", "upwind"}), always, "any run"},
        {"compression", "linear", choiceOf({"linear", "vanLeer", "none"}), compresses, "MULES"},
        {"clipping", true, checkFlag, clips, "isoAdvector"},
        {"momentum_predictor", false, checkFlag, always, "any run"},
        {"operators", "fused", choiceOf({"fused", "general"}), ours, "our solver"},
        {"advector", "vofcheck", choiceOf({"vofcheck", "OpenFOAM"}), ours, "our solver"},
        {"linear_solver", "GAMG", choiceOf({"GAMG", "fast", "PCG"}), always, "any run"},
        {"corrector", "solver", choiceOf({"solver", "vofcheck"}), [](const Situation& run) { return run.hasOwnScheme; },
         "a scheme other than fixed:N that the solver has under own_schemes"},
        {"libraries", "yours", choiceOf({"yours", "installed"}), always, "any run"},
        {"check_libraries", false, checkFlag, always, "any run"},
        {"numbering", "natural", choiceOf({"natural", "shuffled"}), generated, "a mesh type"},
        {"ranks", nullptr, countFrom(1, 4096), always, "any run"},
        {"restart", false, checkFlag, always, "any run"},
        {"repeat", 1, countFrom(1, 100), always, "any run"}};
    return settings;
}

Json checkedSettings(const std::string& where, const Json& json) {
    Words keys;
    std::ranges::transform(allSettings(), std::back_inserter(keys), &Setting::key);
    Json values = withKeys(where, json, keys);
    for (const Setting& setting : allSettings()) {
        if (values.contains(setting.key)) {
            values[setting.key] = setting.check(fmt::format("{}.{}", where, setting.key), values[setting.key]);
        }
    }
    return values;
}

} // namespace vofcheck
