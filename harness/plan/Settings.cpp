#include "plan/Settings.hpp"

#include "core/support/Errors.hpp"

namespace vofcheck {

namespace {

bool isHydrostatic(const CaseDefinition& physics) {
    return physics.hasLevelSurface() && physics.isAtRest();
}

bool applies(const KeyRow& key, const Job& job, const Json& value, bool hasOwnScheme) {
    const CaseDefinition& physics = job.definition;
    switch (key.scope) {
    case Scope::meshRecipe:
        return isOneOf(key.name, job.recipe().parameters);
    case Scope::generatedMesh:
        return job.recipe().isGenerated;
    case Scope::usersMesh:
        return !job.recipe().isGenerated;
    case Scope::usersDroplet:
        return !job.recipe().isGenerated && !isHydrostatic(physics);
    case Scope::surfaceTension:
        // A moving interface has no exact curvature, and "computed" is its default.
        return physics.surfaceTension > 0 &&
               (physics.isAtRest() || (value.is_string() && value != "exact" && value != "computed"));
    case Scope::gravity:
        return isHydrostatic(physics) || physics.gravity > 0;
    case Scope::mules:
        return job.spec.advection == "MULES";
    case Scope::isoAdvector:
        return isOneOf(job.spec.advection, {"isoAdvector", "plicRDF"});
    case Scope::ourSolver:
        return job.solver.driver->fuses;
    default:
        return key.scope == Scope::any || hasOwnScheme;
    }
}

} // namespace

std::string scopeOf(const KeyRow& key) {
    const auto takesIt = [&](const MeshRecipe& recipe) { return isOneOf(key.name, recipe.parameters); };
    const std::map<Scope, std::string> words{
        {Scope::any, "any run"},
        {Scope::meshRecipe, joined(MeshRecipes::names(takesIt), " and ")},
        {Scope::generatedMesh, "a mesh type"},
        {Scope::usersMesh, "a mesh of your own"},
        {Scope::usersDroplet, "a droplet in a mesh of your own"},
        {Scope::surfaceTension, "a case with surface tension, and as exact or computed only to a droplet at rest"},
        {Scope::gravity, "a case with gravity"},
        {Scope::mules, "MULES"},
        {Scope::isoAdvector, "isoAdvector"},
        {Scope::ourSolver, "our solver"},
        {Scope::ownScheme, "a scheme other than fixed:N that the solver has under own_schemes"}};
    return words.at(key.scope);
}

void chooseSettings(Job& job, const SettingSources& sources, std::set<std::string>& applied, const std::string& where) {
    const Values curvatures = Values::force("curvature", "exact", sources.curvatureModels);
    for (const KeyRow* key : allKeys()) {
        if (!key->values.check) {
            continue;
        }
        const std::string place = fmt::format("{}.{}", where, key->name);
        const Json fallback =
            key == &keys::gravity && !isHydrostatic(job.definition) ? Json("faceCentres") : key->fallback;
        const Json given = sources.point.value(key->name, Json());
        const Json value = given.is_null()
                               ? job.definition.settings.value(key->name, sources.ownPhysics.value(key->name, fallback))
                               : (key == &keys::curvature ? curvatures : key->values).check(place, given);
        if (!applies(*key, job, value, sources.hasOwnScheme)) {
            continue;
        }
        applied.insert(key->name);
        if (value == key->fallback && value != fallback) {
            refuse("{} is {}, which only a column can have", place, value.dump());
        }
        if (value != fallback) {
            job.spec.settings[key->name] = value;
        }
    }
}

} // namespace vofcheck
