#include "studies/Verify.hpp"

#include "core/install/Installation.hpp"
#include "plan/LikeCase.hpp"
#include "run/Launcher.hpp"
#include "solvers/Catalogue.hpp"
#include "solvers/Environment.hpp"
#include "terms/ExampleSet.hpp"

namespace vofcheck {

namespace {

/// The limits of the terms hold for their own meshes, steps and forces.
void refuseOtherSettings(const Json& settings) {
    const Words allowed{"scheme",           "advection",        "gradient",           "splitting",
                        "curvature",        "gravity",          "convection",         "compression",
                        "outer_correctors", "inner_correctors", "momentum_predictor", "operators",
                        "linear_solver",    "libraries",        "advector",           "corrector"};
    const Json checked = withKeys("--set of verify", settings, allowed);
    for (const char* force : {"curvature", "gravity"}) {
        for (const Json& value : asList(checked.value(force, Json::array()))) {
            if (parseNumber(plainText(value)) || findIgnoringCase(plainText(value), {"exact", "prescribed"})) {
                refuse("--set {}={} would prescribe the force that verify is to examine. Name a model", force,
                       excerpt(plainText(value)));
            }
        }
    }
}

/// Each choice of one value for every key, with the words that tell it from the others.
std::vector<std::pair<std::string, Json>> choicesOf(const Json& settings) {
    std::vector<std::pair<std::string, Json>> choices{{"", Json::object()}};
    for (const auto& [key, given] : settings.items()) {
        const Json values = asList(given);
        if (values.empty() || choices.size() * values.size() > 64) {
            refuse("--set {} gives {} choices in all. Allowed: 1 to 64", key, choices.size() * values.size());
        }
        std::vector<std::pair<std::string, Json>> longer;
        for (const auto& [words, chosen] : choices) {
            for (const Json& value : values) {
                longer
                    .emplace_back(values.size() > 1 ? fmt::format("{} {}={}", words, key, plainText(value)) : words,
                                  chosen)
                    .second[key] = value;
            }
        }
        choices = std::move(longer);
    }
    return choices;
}

std::string schemeOf(const Example& example, const Json& given) {
    if (example.scheme.empty()) {
        return MeshRecipes::named(example.mesh).isOrthogonal ? "fixed:1" : "fixed:3";
    }
    return example.scheme.starts_with("fixed:") ? example.scheme : given.value("scheme", example.scheme);
}

/// Nothing if the job's ranks can be launched.
std::optional<std::string> whyNoRanks(const Job& job, const CampaignOptions& options) {
    try {
        const int ranks = job.spec[keys::ranks].value_or(1);
        requireRealPstream(job.solver, ranks);
        if (options.executor == "local" && !options.dryRun) {
            const TemporaryFolder folder;
            tryLauncher(checkedLauncher(options.launcherWords(), folder.path()), ranks, folder.path());
        }
        return std::nullopt;
    } catch (const InputError& error) {
        return excerpt(joined(split(replaced(error.what(), "----", ""), " \n"), " "), 400);
    }
}

/// Why the example cannot be asked of the job's solver, if so. It is empty for one that only --like asks for.
std::optional<std::string> whyOutOfReach(const Reach& reach, const Job& job, bool hasCase) {
    const std::pair<bool, const char*> reasons[] = {
        {reach.usersCase && !hasCase, ""},
        {reach.stock && !job.solver.driver->isStock, "it needs a solver that reads OpenFOAM's own dictionaries"},
        {reach.comLine && Installation::get().isFoundation(), "its cases are written for the openfoam.com line"},
        {reach.mules && job.spec.advection != "MULES", "it needs MULES"}};
    const auto* reason = std::ranges::find_if(reasons, [](const auto& each) { return each.first; });
    return reason == std::end(reasons) ? std::nullopt : std::optional<std::string>(reason->second);
}

RunKeys keysOf(const Example& example, const Json& given, const fs::path& like) {
    RunKeys keys{.caseName = example.caseName,
                 .mesh = example.mesh,
                 .resolutions = {std::to_string(example.resolution)},
                 .settings = example.settings,
                 .scheme = schemeOf(example, given)};
    if (example.reach.usersCase && !like.empty()) {
        keys.settings.update(numericsOfCase(like).settings);
        keys.set(keys::like, like).scheme.clear();
    }
    return keys;
}

/// A solver with one choice of settings, and its job for each example.
struct Candidate {
    std::string argument;
    std::string label;
    std::vector<Job> jobs;
};

std::vector<Candidate> candidatesOf(const VerifyRequest& request, StudyContext context,
                                    const std::vector<Example>& examples) {
    const fs::path like = request.like.empty() ? fs::path() : fs::absolute(request.like);
    const Json given = context.overrides.values;
    std::vector<Candidate> candidates;
    for (const std::string& solver : withEveryVariant(request.solvers)) {
        Json settings = given;
        settings.emplace("linear_solver", quickLinearSolverFor(solver));
        if (!like.empty() && findIgnoringCase(solver, {"stock", "rebuilt"})) {
            settings.emplace("advection", numericsOfCase(like).advection);
        }
        for (const auto& [words, values] : choicesOf(settings)) {
            context.overrides.solver = solver;
            context.overrides.values = values;
            Matrix matrix;
            for (const Example& example : examples) {
                matrix.add(keysOf(example, values, like));
            }
            const std::vector<Job> jobs = matrix.jobOfEachEntry("verify", context, Installation::data("cases/verify"));
            if (!like.empty() && !jobs.front().solver.driver->isStock) {
                refuse(
                    "--like needs a solver that reads OpenFOAM's own dictionaries. Add --solver rebuilt, or your own");
            }
            candidates.push_back({solver, jobs.front().spec.solver + words, jobs});
        }
    }
    return candidates;
}

/// Parts --only into the names of terms and the filters of runs.
std::pair<Words, Words> termsAndFiltersOf(const Words& only) {
    Words terms = only.empty() ? Terms::names() : Words();
    Words filters;
    for (const std::string& filter : only) {
        Words named;
        const Words parts = split(filter, ", ");
        for (const std::string& part : parts) {
            if (const std::optional<std::string> term = findIgnoringCase(part, Terms::names())) {
                named.push_back(*term);
            }
        }
        if (!parts.empty() && named.size() == parts.size()) {
            terms.insert(terms.end(), named.begin(), named.end());
        } else {
            filters.push_back(filter);
        }
    }
    return {terms, filters};
}

void addRole(Plan& plan, const Job& job, const Json& role, const std::string& argument) {
    const auto known = std::ranges::find(plan.jobs, job.id, &Job::id);
    if (known == plan.jobs.end()) {
        plan.jobs.emplace_back(job).expectations = Json::array({role});
    } else if (std::ranges::count(known->expectations, role) > 0) {
        refuse("--solver {} has the name of an earlier one. Give each a .json file of its own name", excerpt(argument));
    } else {
        known->expectations.push_back(role);
    }
}

} // namespace

Plan verifyPlan(const VerifyRequest& request, const StudyContext& context, CampaignOptions& options) {
    refuseOtherSettings(context.overrides.values);
    Words skipped;
    for (const std::string& term : request.skipped) {
        skipped.push_back(asChoice("--skip", term, Terms::names()));
    }
    const ExampleSet set;
    const std::vector<Example>& examples = set.examples();
    const std::vector<Candidate> candidates = candidatesOf(request, context, examples);
    std::vector<Job> all;
    for (const Candidate& candidate : candidates) {
        all.insert(all.end(), candidate.jobs.begin(), candidate.jobs.end());
    }
    const auto [terms, filters] = termsAndFiltersOf(std::exchange(options.only, {}));
    const std::vector<bool> matches = filters.empty() ? std::vector(all.size(), false) : selectJobs(all, filters);

    Plan plan{"verify", {}, context.command};
    auto match = matches.begin();
    for (const auto& [argument, label, jobs] : candidates) {
        std::set<std::size_t> chosen;
        for (std::size_t i = 0; i < examples.size(); ++i) {
            if (*match++) {
                chosen.insert(i);
            }
        }
        const std::set<std::size_t> needed = set.neededFor(terms, chosen, skipped);
        for (std::size_t i = 0; i < examples.size(); ++i) {
            Json role{{"verifies", label},
                      {"example", examples[i].key()},
                      {"survey", examples[i].isSurvey},
                      {"asked", needed.contains(i)},
                      {"skipped", skipped}};
            std::optional<std::string> hindrance = whyOutOfReach(examples[i].reach, jobs[i], !request.like.empty());
            role["out_of_reach"] = hindrance.has_value();
            if (!hindrance && jobs[i].spec[keys::ranks].value_or(1) > 1) {
                hindrance = whyNoRanks(jobs[i], options);
            }
            if (hindrance) {
                role["omitted"] = *hindrance;
            } else if (needed.contains(i)) {
                options.only.push_back(jobs[i].id);
            }
            addRole(plan, hindrance ? jobs.front() : jobs[i], role, argument);
        }
    }
    if (options.only.empty()) {
        refuse("--only and --skip leave no term to examine");
    }
    return plan;
}

} // namespace vofcheck
