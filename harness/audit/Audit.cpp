#include "audit/Audit.hpp"

#include "audit/CaseSettings.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"
#include "judge/References.hpp"
#include "meshgen/MeshBuilder.hpp"
#include "meshgen/UserMesh.hpp"
#include "plan/Suite.hpp"

#include <cmath>

namespace vofcheck {

namespace {

const Words auditCases{"droplet", "column"};
constexpr int mostSolves = 64;

const std::string convergedScheme = "residual";

std::string fixedScheme(int solves) {
    return fmt::format("fixed:{}", solves);
}

class Auditor {
public:
    Auditor(const AuditRequest& request, const CampaignOptions& options)
        : request_(request), options_(options), mesh_(locateMesh(request.caseFolder)),
          settings_(readCaseSettings(request.caseFolder)) {
        if (request.correctors) {
            settings_.nonOrthogonalCorrectors = request.correctors;
        }
        if (request.outerCorrectors) {
            settings_.outerCorrectors = request.outerCorrectors;
        }
        if (request.innerCorrectors) {
            settings_.innerCorrectors = request.innerCorrectors;
        }
        if (isWithin(out(), request.caseFolder)) {
            refuse(
                "the output folder {} lies inside the case, and an audit never writes there. Choose another with --out",
                out().string());
        }
        schemes_ = {fixedScheme(1), convergedScheme};
        if (settings_.nonOrthogonalCorrectors) {
            schemes_.push_back(fixedScheme(*settings_.nonOrthogonalCorrectors + 1));
        }
    }

    std::optional<Results> perform() {
        announce(plan(), options_, options_.dryRun);
        if (options_.dryRun) {
            return std::nullopt;
        }
        campaign_.emplace(out(), options_);
        survey();
        runPlan();
        AuditFindings findings = describe();
        if (options_.only.empty()) {
            advise(findings);
        }
        for (const Run& run : results_.runs) {
            findings.runs.push_back({run.spec.caseName, run.spec.scheme, run.status, run.velocityError,
                                     limitOf(run.spec.caseName), isBalanced(run.spec.caseName, run.spec.scheme)});
        }
        results_.audit = findings;
        writeJson(campaign_->folder() / "results.json", toJson(results_));
        return results_;
    }

private:
    fs::path out() const { return options_.folderFor("audit"); }

    /// Without a word on its loops in the case, those of the paper are used.
    Json entry(const std::string& caseName, const Json& scheme) const {
        Json run{{"case", caseName}, {"mesh", {{"from", mesh_}}}, {"scheme", scheme}, {"steps", request_.steps}};
        if (settings_.outerCorrectors || settings_.innerCorrectors) {
            run["outer_correctors"] = settings_.outerCorrectors.value_or(1);
            run["inner_correctors"] = settings_.innerCorrectors.value_or(1);
        }
        if (!request_.site.empty()) {
            run["site"] = {{"x", request_.site.at(0)}, {"y", request_.site.at(1)}, {"z", request_.site.at(2)}};
        }
        if (request_.radius > 0 && caseName == "droplet") {
            run["radius"] = request_.radius;
        }
        return run;
    }

    Plan plan() const {
        Json matrix = Json::array();
        for (const std::string& caseName : auditCases) {
            matrix.push_back(entry(caseName, schemes_));
            matrix.back()["expect"] = "survey";
        }
        return {"audit", expandSuite({{"matrix", matrix}}, ".", "audit").jobs, request_.command};
    }

    /// A mesh that cannot be used is the user's input, not a failed run.
    void survey() {
        const MeshSpec spec = plan().jobs.front().mesh();
        const MeshStore meshes(campaign_->folder() / "meshes");
        try {
            survey_ = meshes.obtain(spec, options_.timeout > 0 ? Deadline(options_.timeout) : Deadline());
        } catch (const RunFailure& failure) {
            const bool unreadable = std::string_view(failure.what()).starts_with("survey");
            refuse("{}: {}{}", mesh_.string(),
                   unreadable ? "OpenFOAM cannot read this mesh; run checkMesh, and mend or remake it. " : "",
                   failure.what());
        }
        paraView_ = fs::relative(meshes.folderOf(spec), campaign_->folder()) / "mesh.foam";
    }

    void runPlan() { results_ = campaign_->conduct(plan()).value(); }

    const Run* find(const std::string& caseName, const std::string& scheme) const {
        const auto found = std::ranges::find_if(
            results_.runs, [&](const Run& run) { return run.spec.caseName == caseName && run.spec.scheme == scheme; });
        return found == results_.runs.end() ? nullptr : &*found;
    }

    /// The paper's ceiling for hexahedra, scaled to the case; or ten times the noise of the converged run, where the
    /// mesh has more of it. NaN if that run is not balanced itself.
    double limitOf(const std::string& caseName) const {
        const Run* converged = find(caseName, convergedScheme);
        if (converged == nullptr || !converged->isCompleted() || converged->unconvergedLoops > 0 ||
            !(converged->velocityError <= converged->velocityCeiling)) {
            return missing;
        }
        const double paper =
            References::shipped().ceilingsOf(caseName, "perturbMesh").velocity * converged->velocityScale;
        return std::min(std::max(paper, 10 * converged->velocityError), converged->velocityCeiling);
    }

    bool isBalanced(const std::string& caseName, const std::string& scheme) const {
        const Run* run = find(caseName, scheme);
        return run != nullptr && run->isCompleted() && run->velocityError <= limitOf(caseName);
    }

    bool balances(int solves) {
        if (!isOneOf(fixedScheme(solves), schemes_)) {
            schemes_.push_back(fixedScheme(solves));
            runPlan();
        }
        return std::ranges::all_of(
            auditCases, [&](const std::string& caseName) { return isBalanced(caseName, fixedScheme(solves)); });
    }

    /// The converged run's first loop shows about how many solves a step needs; the loops of a step share them.
    int guess() const {
        std::size_t solves = 0;
        for (const std::string& caseName : auditCases) {
            solves = std::max(solves, find(caseName, convergedScheme)->firstLoop.size());
        }
        return std::clamp(static_cast<int>(solves) / plan().jobs.front().loopsPerStep(), 2, mostSolves);
    }

    AuditFindings describe() const {
        const Job job = plan().jobs.front();
        AuditFindings findings;
        findings.caseFolder = fs::absolute(request_.caseFolder).lexically_normal();
        findings.cells = survey_["cells"];
        findings.nonorthGlobal = survey_["nonorth_global"];
        findings.nonorthMean = survey_["nonorth_mean"];
        findings.site = survey_["site"]["point"].get<Series>();
        findings.paraView = paraView_;
        findings.outerCorrectors = job.spec.setting("outer_correctors", 4);
        findings.innerCorrectors = job.spec.setting("inner_correctors", 1);
        findings.caseCorrectors = settings_.nonOrthogonalCorrectors;
        findings.caseCorrectorsNote = settings_.nonOrthogonalCorrectors ? "" : settings_.note;
        return findings;
    }

    void advise(AuditFindings& findings) {
        for (const std::string& caseName : auditCases) {
            if (std::isnan(limitOf(caseName))) {
                const Run& run = *find(caseName, convergedScheme);
                findings.failure = fmt::format(
                    "Even residual control does not balance the {} ({}), so no number of corrections can be advised. "
                    "Improve the mesh at the site.",
                    caseName,
                    !run.isCompleted()         ? run.cause
                    : run.unconvergedLoops > 0 ? "it hit its cap"
                                               : fmt::format("{:.2g} m/s remain", run.velocityError));
                return;
            }
        }
        const std::optional<int> solves =
            balances(1) ? 1 : smallestSufficient(guess(), mostSolves, [this](int count) { return balances(count); });
        if (!solves) {
            findings.failure = fmt::format(
                "{} solves do not balance this mesh, though residual control does. Use that, or improve the mesh.",
                mostSolves);
            return;
        }
        findings.recommendedCorrectors = *solves - 1;
        writeAdvice(*solves);
    }

    void writeAdvice(int solves) const {
        Json matrix = Json::array();
        for (const std::string& caseName : auditCases) {
            matrix.push_back(entry(caseName, fixedScheme(solves)));
            matrix.back()["expect"] = {{"velocity_below", limitOf(caseName)}};
            const Run* fewer = find(caseName, fixedScheme(solves - 1));
            if (fewer != nullptr && fewer->isCompleted() && !isBalanced(caseName, fewer->spec.scheme)) {
                matrix.push_back(entry(caseName, fewer->spec.scheme));
                matrix.back()["expect"] = {{"velocity_above", limitOf(caseName)}};
            }
        }
        writeJson(campaign_->folder() / "advice.json",
                  {{"name", "advice"},
                   {"description", "The advised setting balances, and one correction fewer does not"},
                   {"matrix", matrix}});
    }

    const AuditRequest& request_;
    const CampaignOptions& options_;
    fs::path mesh_;
    CaseSettings settings_;
    Words schemes_;
    std::optional<Campaign> campaign_;
    Json survey_;
    fs::path paraView_;
    Results results_;
};

} // namespace

std::optional<int> smallestSufficient(int guess, int most, const std::function<bool(int)>& suffices) {
    int tooFew = 0;
    int enough = guess;
    for (int stride = 1; !suffices(enough); stride *= 2) {
        if (enough == most) {
            return std::nullopt;
        }
        tooFew = enough;
        enough = std::min(enough + stride, most);
    }
    while (enough - tooFew > 1) {
        const int middle = (tooFew + enough + 1) / 2;
        (suffices(middle) ? enough : tooFew) = middle;
    }
    return enough;
}

std::optional<Results> audit(const AuditRequest& request, const CampaignOptions& options) {
    return Auditor(request, options).perform();
}

} // namespace vofcheck
