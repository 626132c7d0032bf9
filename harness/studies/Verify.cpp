#include "studies/Verify.hpp"

#include "core/install/Installation.hpp"
#include "run/Launcher.hpp"
#include "solvers/Catalogue.hpp"
#include "solvers/Environment.hpp"
#include "terms/Term.hpp"

namespace vofcheck {

namespace {

std::vector<Example> allExamples() {
    std::vector<Example> examples;
    const Run unfinished;
    Examination planning{[&](const Example& example) -> const Run& {
        if (std::ranges::count(examples, example.key(), &Example::key) == 0) {
            examples.push_back(example);
        }
        return unfinished;
    }};
    for (const Term& term : Terms::all()) {
        term.examine(planning);
    }
    return examples;
}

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

/// Empty if the job's ranks can be launched.
std::string whyNoRanks(const Job& job, const CampaignOptions& options) {
    try {
        const int ranks = job.spec.setting("ranks", 1);
        requireRealPstream(job.solver, ranks);
        if (options.executor == "local" && !options.dryRun) {
            const TemporaryFolder folder;
            tryLauncher(checkedLauncher(options.launcherWords(), folder.path()), ranks, folder.path());
        }
        return "";
    } catch (const InputError& error) {
        return excerpt(joined(split(replaced(error.what(), "----", ""), " \n"), " "), 400);
    }
}

void addSolver(Plan& plan, const std::string& choice, const StudyContext& context, const CampaignOptions& options) {
    const std::vector<Example> examples = allExamples();
    const Json& given = context.overrides.values;
    Matrix matrix;
    for (const Example& example : examples) {
        matrix.add({.caseName = example.caseName,
                    .mesh = example.mesh,
                    .resolutions = {std::to_string(example.resolution)},
                    .settings = example.settings,
                    .scheme = schemeOf(example, given)});
    }
    const std::vector<Job> jobs = matrix.jobOfEachEntry(plan.name, context, Installation::data("cases/verify"));
    const std::string label = jobs.front().spec.solver + choice;
    for (std::size_t i = 0; i < examples.size(); ++i) {
        Json role{{"verifies", label}, {"example", examples[i].key()}, {"survey", examples[i].isSurvey}};
        const std::string obstacle = jobs[i].spec.setting("ranks", 1) > 1 ? whyNoRanks(jobs[i], options) : "";
        if (!obstacle.empty()) {
            role["omitted"] = obstacle;
        }
        const Job& holder = obstacle.empty() ? jobs[i] : jobs.front();
        const auto known = std::ranges::find(plan.jobs, holder.id, &Job::id);
        if (known == plan.jobs.end()) {
            plan.jobs.emplace_back(holder).expectations = Json::array({role});
        } else if (std::ranges::count(known->expectations, role) > 0) {
            refuse("--solver {} has the name of an earlier one. Give each a .json file of its own name",
                   excerpt(context.overrides.solver));
        } else {
            known->expectations.push_back(role);
        }
    }
}

} // namespace

Plan verifyPlan(const Words& solvers, StudyContext context, const CampaignOptions& options) {
    refuseOtherSettings(context.overrides.values);
    const Json given = context.overrides.values;
    Plan plan{"verify", {}, context.command};
    for (const std::string& solver : withEveryVariant(solvers)) {
        Json settings = given;
        settings.emplace("linear_solver", hasOwnSchemes(solver) ? "GAMG" : "fast");
        for (const auto& [words, values] : choicesOf(settings)) {
            context.overrides.solver = solver;
            context.overrides.values = values;
            addSolver(plan, words, context, options);
        }
    }
    return plan;
}

} // namespace vofcheck
