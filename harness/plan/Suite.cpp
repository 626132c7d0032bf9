#include "plan/Suite.hpp"

#include "core/install/Installation.hpp"
#include "core/install/Tool.hpp"
#include "core/support/Errors.hpp"
#include "meshgen/UserMesh.hpp"
#include "plan/Borrowing.hpp"
#include "plan/Expectation.hpp"
#include "plan/LikeCase.hpp"
#include "plan/Settings.hpp"
#include "solvers/Catalogue.hpp"

#include <cmath>

namespace vofcheck {

namespace {

/// Every choice of one value for each key. The first of keyNames() varies slowest.
std::vector<Json> productOf(const Json& entry, const std::string& where) {
    std::vector<Json> points{Json::object()};
    for (const std::string& key : keyNames()) {
        if (!entry.contains(key)) {
            continue;
        }
        const Json values = asList(entry[key]);
        if (values.empty()) {
            refuse("{}.{} is an empty list, which selects no run", where, key);
        }
        if (points.size() * values.size() > mostRuns) {
            refuse("{} has more runs than the limit of {}", where, mostRuns);
        }
        std::vector<Json> longer;
        for (const Json& point : points) {
            for (const Json& value : values) {
                longer.emplace_back(point)[key] = value;
            }
        }
        points = std::move(longer);
    }
    return points;
}

class Expander {
public:
    Expander(const Json& suite, fs::path base, const std::string& where, const Overrides& overrides)
        : base_(std::move(base)),
          solvers_(suite.value("solvers", Json::object()), suite.value("libs", Json::array()), base_, where),
          standIn_(overrides.solver.empty() ? builtinSolver : solvers_.adopt(overrides.solver)),
          defaults_(withKeys("--set", overrides.values, keyNames())) {}

    void addEntry(const Json& json, const std::string& where) {
        Words allowed = keyNames();
        allowed.emplace_back("expect");
        const Json own = withKeys(where, json, allowed, {"case", "mesh", "scheme"});
        Json entry = defaults_;
        entry.update(own);
        used_.clear();
        for (const Json& point : productOf(entry, where)) {
            const Job job = jobAt(point, where);
            const auto [known, isNew] = indices_.emplace(job.id, jobs_.size());
            if (isNew) {
                jobs_.push_back(job);
            }
            // Their ids are the same.
            if (const std::string& other = jobs_[known->second].spec.advection; other != job.spec.advection) {
                refuse("{} has a run with {} that another has with {}. Give each a suite of its own", where,
                       job.spec.advection, other);
            }
            if (jobs_.size() > mostRuns) {
                refuse("{} brings the suite over the limit of {} runs", where, mostRuns);
            }
            asked_.push_back(known->second);
            Json& expectations = jobs_[known->second].expectations;
            expectations.push_back(expectationAt(entry.value("expect", Json::object()), point, job, where + ".expect"));
            refuseContradictions(expectations, job.id, where);
        }
        for (const KeyRow* key : allKeys()) {
            if (key->values.check && own.contains(key->name) && !used_.contains(key->name)) {
                refuse("{}.{} applies only to {}", where, key->name, scopeOf(*key));
            }
        }
    }

    const std::vector<std::size_t>& asked() const { return asked_; }

    std::vector<Job> finish() {
        for (const auto& [id, where] : partners_) {
            if (!indices_.contains(id)) {
                refuse("{} names the run {}, which is not in the suite", where, id);
            }
        }
        for (const std::string& id : heldToStock_) {
            Job& job = jobs_[indices_.at(id)];
            job.advectsAsStock = true;
            job.spec.advection =
                job.spec.advection == "isoAdvector" ? Installation::get().geometricAdvection() : job.spec.advection;
        }
        return std::move(jobs_);
    }

private:
    Json expectationAt(const Json& json, const Json& point, const Job& job, const std::string& where) {
        Json expectation = expectationFrom(json, where, keyNames());
        if (expectation.contains("balanced") &&
            (!job.definition.isAtRest() || (!job.isShippedCase && std::isnan(job.definition.velocityCeiling)))) {
            refuse("{}: the case {} has no ceilings, so balance cannot be judged", where, excerpt(job.spec.caseName));
        }
        for (const std::string& key : partnerKeys) {
            if (!expectation.contains(key)) {
                continue;
            }
            const std::string place = fmt::format("{}.{}", where, key);
            Json other = point;
            other.update(expectation[key]["run"]);
            const Job partner = jobAt(other, place);
            const std::string& id = partner.id;
            if (key == "agrees_with" && job.solver.driver->isStock != partner.solver.driver->isStock) {
                heldToStock_.insert(job.solver.driver->isStock ? id : job.id);
            }
            if (id == job.id) {
                refuse("{} names the run {} itself", place, id);
            }
            expectation[key]["id"] = id;
            partners_.emplace(id, place);
        }
        return expectation;
    }

    void chooseCase(Job& job, const Json& value, const Json& variant, const std::string& where) {
        const std::string text = asText(where, value);
        job.isShippedCase = !lowerCase(text).ends_with(".json");
        job.spec.caseName = job.isShippedCase ? asChoice(where, value, CaseDefinition::shipped()) : text;
        const fs::path file =
            job.isShippedCase ? Installation::data("cases") / (job.spec.caseName + ".json") : base_ / text;
        const std::pair key(file, variant.is_null() ? "" : asText(where + "'s variant", variant));
        if (!cases_.contains(key)) {
            const Json content = CaseDefinition::variantOf(readJson(file), key.second, where + "'s variant");
            cases_.emplace(key, CaseDefinition::from(content, file.string()));
        }
        job.definition = cases_.at(key);
    }

    void chooseMesh(Job& job, const Json& point, const std::string& where) const {
        if (point["mesh"].is_object()) {
            const Json mesh = withKeys(where + ".mesh", point["mesh"], {"from"}, {"from"});
            job.spec.mesh = userMesh;
            job.spec.settings["from"] = locateMesh(base_ / asText(where + ".mesh.from", mesh["from"]));
            if (!job.definition.isAtRest()) {
                refuse("{}.case is \"{}\". Allowed on a mesh of your own: droplet, column", where,
                       excerpt(job.spec.caseName));
            }
            return;
        }
        job.spec.mesh = asChoice(where + ".mesh", point["mesh"], generatedMeshes());
        if (const std::string& utility = job.recipe().utility;
            !utility.empty() && !Installation::get().findUtility(utility)) {
            refuse("{}.mesh is \"{}\", which needs {}, and OpenFOAM {} has none", where, job.spec.mesh, utility,
                   Installation::get().openfoamVersion());
        }
        if (!point.contains("resolution")) {
            refuse("{} lacks the key \"resolution\"", where);
        }
        job.spec.resolution = asCount(where + ".resolution", point["resolution"], 2, highestResolution);
        const CaseDefinition& physics = job.definition;
        const bool isPlainCube = !physics.planar && physics.extent == std::array{1.0, 1.0, 1.0};
        if (physics.has(Trait::wedge) && !(physics.planar && job.recipe().isOrthogonal)) {
            refuse("{}: a wedge needs a planar case and blockMesh", where);
        }
        const bool hasSides = physics.pressureDrop != 0 || physics.has(Trait::ends) || physics.has(Trait::mirrors) ||
                              physics.has(Trait::zone) || std::ranges::count(physics.periodic, true) > 0;
        const auto fits = [&](const MeshRecipe& recipe) {
            return recipe.isGenerated &&
                   ((isPlainCube && (!physics.hasFloor() || recipe.hasObstacle)) || recipe.canBePlanar) &&
                   (!hasSides || recipe.canBePeriodic) && (physics.planar || recipe.canBeSolid);
        };
        if (!fits(job.recipe())) {
            refuse("{}.mesh is \"{}\", but the case {} is {}. Allowed: {}", where, job.spec.mesh,
                   excerpt(job.spec.caseName),
                   hasSides                             ? "periodic, or open at its ends"
                   : physics.planar                     ? "planar"
                   : isPlainCube && !physics.hasFloor() ? "3-D"
                                                        : "no plain cube",
                   joined(MeshRecipes::names(fits)));
        }
        for (const std::string& key : job.recipe().required) {
            if (point.value(key, Json()).is_null()) {
                refuse("{} lacks the key \"{}\", which {} needs", where, key, job.spec.mesh);
            }
        }
    }

    /// Returns whether there was a choice between the solver's loop and ours.
    bool chooseScheme(Job& job, const Json& point, const std::string& where) {
        const std::string place = where + ".scheme";
        const std::string text = asText(place, point["scheme"]);
        const auto own = solvers_.withOwnScheme(job.spec.solver, text, place);
        const bool hasChoice = own && own->first.hasOwnLoop;
        const Json corrector = point.value("corrector", Json());
        if (own && !(hasChoice && findIgnoringCase(trimmed(plainText(corrector)), {"vofcheck"}))) {
            std::tie(job.solver, job.spec.scheme) = *own;
        } else {
            job.spec.scheme = checkedScheme(text, solvers_.plugInsOf(job.solver), place);
        }
        return hasChoice;
    }

    Job jobAt(const Json& point, const std::string& where) {
        Job job;
        RunSpec& spec = job.spec;
        chooseCase(job, point["case"], point.value("variant", Json()), where + ".case");
        chooseMesh(job, point, where);
        spec.solver = asChoice(where + ".solver", point.value("solver", Json(builtinSolver)), solvers_.names());
        const bool standsIn = spec.solver == builtinSolver;
        spec.solver = standsIn ? standIn_ : spec.solver;
        spec.advection = asChoice(where + ".advection", point.value("advection", Json("geometric")),
                                  {"isoAdvector", "MULES", "PLIC", "plicRDF", "geometric"});
        if (spec.advection == "geometric") {
            const std::string own = solvers_.ownAdvection(spec.solver);
            const bool mayDiffer = !point.contains("advection") || standsIn;
            spec.advection = mayDiffer && !own.empty() ? own : solvers_.advectionsOf(spec.solver).front();
        }
        job.solver = solvers_.resolve(spec.solver, spec.advection, where);
        const bool hasOwnScheme = chooseScheme(job, point, where);
        spec.gradient =
            asChoice(where + ".gradient", point.value("gradient", Json("gauss")), {"gauss", "leastSquares"});

        // OpenFOAM's pointCellsLeastSquares cannot cross a cyclic patch. --set passes over such a case.
        if (spec.gradient != "gauss" && std::ranges::count(job.definition.periodic, true) > 0) {
            if (!defaults_.contains("gradient")) {
                refuse("{}.gradient is \"{}\", but the case is periodic. Allowed: gauss", where, spec.gradient);
            }
            spec.gradient = "gauss";
        }
        const Words models = namesWith(solvers_.plugInsOf(job.solver), where + ".curvature").at("curvature model");
        chooseSettings(job, {point, standsIn ? Json::object() : job.solver.driver->ownPhysics, models, hasOwnScheme},
                       used_, where);
        const double whole = std::round(job.definition.endTime / spec[keys::deltaT].value_or(job.caseDeltaT()));
        spec.steps =
            asCount(where + ".steps", point.value("steps", Json(std::isnan(whole) ? paperSteps : whole)), 1, mostSteps);
        if (spec[keys::restart] && spec.steps % 2 != 0) {
            refuse("{}.restart stops the run half-way, so it needs an even number of steps, and not {}", where,
                   spec.steps);
        }
        if (job.definition.prescribesFlow() && job.definition.flow.contains("period") &&
            spec[keys::outerCorrectors] > 1) {
            refuse("{}: a prescribed flow that changes in time needs \"outer_correctors\": 1", where);
        }
        if (spec[keys::numerics] != Numerics::paper) {
            job.borrowed = borrowNumerics(job);
        }
        if (!spec[keys::like].empty()) {
            job.borrowed.entries = numericsOfCase(base_ / spec[keys::like]).entries;
        }
        job.solver.passesOverUsersLibraries = spec[keys::libraries] == Libraries::installed;
        solvers_.equip(job.solver, job.needsLibrary(), where + ".solver");
        job.id = spec.id();
        return job;
    }

    fs::path base_;
    SolverCatalogue solvers_;
    std::string standIn_;
    Json defaults_;
    std::map<std::pair<fs::path, std::string>, CaseDefinition> cases_;
    std::vector<Job> jobs_;
    std::vector<std::size_t> asked_;
    std::map<std::string, std::size_t> indices_;
    std::map<std::string, std::string> partners_;
    std::set<std::string> heldToStock_;
    std::set<std::string> used_;
};

Json checkedSuite(const Json& json, const std::string& where) {
    return withKeys(where, json, {"name", "description", "solvers", "libs", "timeout", "matrix"}, {"matrix"});
}

} // namespace

Suite expandSuite(const Json& json, const fs::path& base, const std::string& where, const Overrides& overrides) {
    Json suite = checkedSuite(json, where);
    suite["libs"] = asList(suite.value("libs", Json::array()));
    for (const std::string& library : overrides.libraries) {
        suite["libs"].push_back(fs::exists(library) ? fs::absolute(library).string() : library);
    }
    Expander expander(suite, fs::absolute(base), where, overrides);
    const Json matrix = asList(suite["matrix"]);
    if (matrix.empty()) {
        refuse("{}: matrix is empty, which selects no run", where);
    }
    for (std::size_t i = 0; i < matrix.size(); ++i) {
        expander.addEntry(matrix[i], fmt::format("{}: matrix[{}]", where, i));
    }
    return {asText(where + ": name", suite.value("name", Json("suite"))),
            plainText(suite.value("description", Json(""))), expander.finish(),
            suite.contains("timeout") ? asNumber(where + ": timeout", suite["timeout"], 1e-3, 1e9) : 0,
            expander.asked()};
}

Json valuesOf(const Words& settings) {
    Json values = Json::object();
    for (const std::string& setting : settings) {
        const std::size_t equals = setting.find('=');
        if (equals == std::string::npos) {
            refuse("--set is \"{}\". Allowed: key=value, with a key of a suite's matrix", excerpt(setting));
        }
        values[lowerCase(setting.substr(0, equals))] = split(setting.substr(equals + 1), ",");
    }
    return values;
}

Words shippedSuites() {
    Words names;
    for (const fs::path& entry : entriesOf(Installation::data("cases/suites"))) {
        if (entry.extension() == ".json") {
            names.push_back(entry.stem());
        }
    }
    return names;
}

Suite loadSuite(const std::string& nameOrPath, const Overrides& overrides) {
    fs::path file = nameOrPath;
    if (!fs::exists(file) || fs::is_directory(file)) {
        const std::optional<std::string> name = findIgnoringCase(nameOrPath, shippedSuites());
        if (!name) {
            refuse("the suite \"{}\" is neither a file nor a shipped suite. {}", excerpt(nameOrPath, 300),
                   alternatives(nameOrPath, shippedSuites()));
        }
        file = Installation::data("cases/suites") / (*name + ".json");
    }
    Json suite = checkedSuite(readJson(file), nameOrPath);
    suite.emplace("name", file.stem());
    return expandSuite(suite, fs::absolute(file).parent_path(), nameOrPath, overrides);
}

} // namespace vofcheck
