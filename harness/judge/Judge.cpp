#include "judge/Judge.hpp"

#include "core/results/ResultsFile.hpp"
#include "judge/Balance.hpp"
#include "judge/Motion.hpp"
#include "plan/Expectation.hpp"

#include <fmt/format.h>

#include <cmath>
#include <span>

namespace vofcheck {

namespace {

// Every comparison below is written so that NaN fails it.
class RunJudge {
public:
    RunJudge(Run& run, const Job& job, const Evidence& evidence, const References& references)
        : judged_{run, job, references}, run_(run), job_(job), evidence_(evidence) {}

    void judge() {
        setCeilings(judged_);
        run_.checks.clear();
        run_.expected.clear();
        run_.quantities.clear();
        checkWholeness();
        const std::size_t guards = run_.checks.size();
        const Json& expectations = job_.expectations;
        if (run_.isCompleted() && job_.definition.benchmark->check != nullptr) {
            job_.definition.benchmark->check(judged_);
        }

        // A survey excuses its own misses, and those of the usual checks unless another entry has the run too.
        const std::size_t excusable = isOnlySurveyed(expectations) ? 0 : run_.checks.size();
        for (const bool surveys : {true, false}) {
            for (const Json& expectation : expectations) {
                if (run_.isCompleted() && expectation.value("survey", false) == surveys) {
                    checkExpectation(expectation);
                }
            }
            if (surveys) {
                excuseMissesFrom(excusable);
            }
        }
        run_.verdict = run_.checks.size() > guards ? Verdict::pass : Verdict::unjudged;
        for (const Check& check : run_.checks) {
            run_.verdict = std::max(run_.verdict, check.verdict);
        }
        discloseWalls(judged_);
    }

private:
    /// These can fail a run, but do not suffice to pass it.
    void checkWholeness() {
        const bool measured =
            std::isfinite(run_.velocityError) && (std::isfinite(run_.pressureJumpError) || !run_.atRest);
        judged_.add("steps completed", static_cast<double>(run_.steps),
                    fmt::format("{}, with finite errors", job_.spec.steps),
                    run_.isCompleted() &&
                        (run_.steps == job_.spec.steps || job_.definition.has(Trait::adjustableStep)) && measured);
        run_.checks.back().note = run_.cause;
        if (job_.spec.fixedSolves() == 0) {
            judged_
                .add("loops that hit the cap or did not converge", static_cast<double>(run_.unconvergedLoops), "none",
                     run_.unconvergedLoops == 0)
                .note = job_.solver.hasOwnLoop && run_.unconvergedLoops > 0
                            ? "The solver's own loop must go on until its log shows a solve whose initial residual is "
                              "under the tolerance."
                            : "";
        }
        // Water may pass an inlet, and `verify` has a term to blame for a change of volume.
        if (run_.isCompleted() && !run_.atRest && job_.definition.pressureDrop == 0 && !job_.isOfVerify()) {
            judged_.addAtMost("volume change", run_.volumeChange, judged_.tolerance("volume_change"));
        }
    }

    void checkPartner(const std::string& key, const Json& wanted) {
        const std::string id = wanted.at("id");
        Words differences;
        const Json other = wanted.value("run", Json::object());
        for (const auto& [name, value] : other.items()) {
            differences.push_back(isOneOf(name, {"scheme", "solver"}) ? plainText(value)
                                                                      : name + "=" + plainText(value));
        }
        judged_.expect((key == "worse_than" ? "worse than " : "agrees with ") + joined(differences, " "));
        if (!evidence_.runs.contains(id)) {
            run_.checks.push_back(
                {"comparison with " + id, missing, "that run's result", Verdict::unjudged, Check::notRun});
            return;
        }
        const Run& partner = evidence_.runs.at(id);
        if (!partner.isCompleted() || partner.unconvergedLoops > 0) {
            judged_.add("comparison with " + id, missing, "a completed and converged run to compare with", false);
        } else if (key == "worse_than") {
            const double factor = wanted.at("factor");
            judged_.add("velocity error over that of " + id, run_.velocityError / partner.velocityError,
                        fmt::format("at least {:g}", factor),
                        run_.velocityError > 0 && run_.velocityError >= factor * partner.velocityError);
        } else {
            for (const std::string quantity : wanted.at("in")) {
                const auto values = [&](const Run& run) {
                    return quantity == "velocity_field" ? velocityField(evidence_.out / run.folder)
                                                        : run.series(quantity);
                };
                judged_.addAtMost(fmt::format("difference in {} from {}", quantity, id),
                                  relativeDifference(values(run_), values(partner)), wanted.at("within"));
            }
        }
    }

    void checkExpectation(const Json& expectation) {
        const std::size_t first = run_.checks.size();
        if (expectation.value("balanced", false)) {
            checkCeilings(judged_);
        }
        if (!expectation.value("balanced", true)) {
            judged_.expect("unbalanced");
            judged_.add("velocity error", run_.peakVelocityError,
                        fmt::format("over {:.3g} in some step, or over {:.3g} at the last", run_.peakVelocityCeiling,
                                    run_.velocityCeiling),
                        run_.peakVelocityError > run_.peakVelocityCeiling || run_.velocityError > run_.velocityCeiling);
        }
        if (const double floor = expectation.value("velocity_above", missing); !std::isnan(floor)) {
            judged_.expect(fmt::format("over {:.3g} m/s", floor));
            judged_.add("velocity error", run_.velocityError, fmt::format("over {:.3g}", floor),
                        run_.velocityError > floor);
        }
        if (expectation.contains("velocity_below")) {
            judged_.expect(fmt::format("under {:.3g} m/s", expectation["velocity_below"].get<double>()));
            judged_.addAtMost("velocity error", run_.velocityError, expectation["velocity_below"]);
        }
        for (const std::string& key : partnerKeys) {
            if (expectation.contains(key)) {
                checkPartner(key, expectation[key]);
            }
        }
        for (std::size_t i = first; i < run_.checks.size(); ++i) {
            if (run_.checks[i].verdict == Verdict::fail && run_.checks[i].note.empty()) {
                run_.checks[i].note = expectation.value("explain", "");
            }
        }
    }

    /// A survey looks for the point where a scheme gives up, so measure it is no failure. A crash still is.
    void excuseMissesFrom(std::size_t first) {
        for (Check& check : std::span(run_.checks).subspan(first)) {
            if (check.verdict == Verdict::fail && judged_.endedByItsNumerics()) {
                check.verdict = Verdict::unjudged;
                check.note = "missed, in a survey";
            }
        }
    }

    Assessment judged_;
    Run& run_;
    const Job& job_;
    const Evidence& evidence_;
};

} // namespace

void judge(Run& run, const Job& job, const Evidence& evidence, const References& references) {
    RunJudge(run, job, evidence, references).judge();
    // A run that blew up or hung has no comparison to fail, but the suite's explanation still applies.
    for (const Json& expectation : job.expectations) {
        if ((run.status == Status::diverged || run.status == Status::timeout) && expectation.contains("explain") &&
            !contains(run.cause, plainText(expectation["explain"]))) {
            run.cause += ". " + plainText(expectation["explain"]);
        }
    }
}

} // namespace vofcheck
