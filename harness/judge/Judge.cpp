#include "judge/Judge.hpp"

#include "core/results/ResultsFile.hpp"
#include "judge/Motion.hpp"
#include "plan/Expectation.hpp"

#include <fmt/format.h>

#include <cmath>

namespace vofcheck {

namespace {

// Every comparison below is written so that NaN fails it.
class Trial {
public:
    Trial(Run& run, const Job& job, const Evidence& evidence, const References& references)
        : run_(run), job_(job), evidence_(evidence), references_(references) {}

    void hold() {
        setCeilings();
        run_.checks.clear();
        checkWholeness();
        const std::size_t guards = run_.checks.size();
        if (run_.isCompleted()) {
            checkPhysics();
            for (const Json& expectation : job_.expectations) {
                checkExpectation(expectation);
            }
        }
        if (isSurvey()) {
            excuseMisses();
        }
        run_.verdict = run_.checks.size() > guards ? verdict::pass : verdict::unjudged;
        for (const std::string& worse : {verdict::unjudged, verdict::knownDeviation, verdict::fail}) {
            if (std::ranges::count(run_.checks, worse, &Check::verdict) > 0) {
                run_.verdict = worse;
            }
        }
    }

private:
    void add(const std::string& name, double measured, const std::string& criterion, bool holds) {
        const auto isSame = [&](const Check& check) { return check.name == name && check.criterion == criterion; };
        if (std::none_of(run_.checks.begin(), run_.checks.end(), isSame)) {
            run_.checks.push_back({name, measured, criterion, holds ? verdict::pass : verdict::fail});
        }
    }

    void addAtMost(const std::string& name, double measured, double limit) {
        add(name, measured, fmt::format("at most {:.3g}", limit), measured <= limit);
    }

    double tolerance(const char* key) const { return references_.tolerances.at(key); }

    bool isSurvey() const {
        return std::any_of(job_.expectations.begin(), job_.expectations.end(),
                           [](const Json& each) { return each.value("survey", false); });
    }

    void setCeilings() {
        const Ceilings ceilings = job_.isShippedCase
                                      ? references_.ceilingsOf(job_.spec.caseName, job_.spec.mesh)
                                      : Ceilings{job_.definition.velocityCeiling, job_.definition.pressureJumpCeiling};
        run_.velocityCeiling = ceilings.velocity * run_.velocityScale;
        run_.pressureJumpCeiling = ceilings.pressureJump;
    }

    /// These can fail a run, but do not suffice to pass it.
    void checkWholeness() {
        const bool measured =
            std::isfinite(run_.velocityError) && (std::isfinite(run_.pressureJumpError) || !run_.atRest);
        add("steps completed", static_cast<double>(run_.steps), fmt::format("{}, with finite errors", job_.spec.steps),
            run_.isCompleted() && run_.steps == job_.spec.steps && measured);
        run_.checks.back().note = run_.cause;
        if (job_.spec.fixedSolves() == 0) {
            add("loops that hit the cap or did not converge", static_cast<double>(run_.unconvergedLoops), "none",
                run_.unconvergedLoops == 0);
        }
        if (run_.isCompleted() && !run_.atRest) {
            addAtMost("volume change", run_.volumeChange, tolerance("volume_change"));
        }
    }

    void checkCeilings() {
        addAtMost("velocity error", run_.velocityError, run_.velocityCeiling);
        addAtMost("pressure-jump error", run_.pressureJumpError, run_.pressureJumpCeiling);
        if (!run_.resolvesPhases && run_.checks.back().verdict == verdict::fail) {
            run_.checks.back().note = "No cell is wholly water, or none wholly air, so the full pressure jump cannot "
                                      "appear. Raise the resolution.";
        }
    }

    void checkAgainstPublished(const std::string& name, double measured, double published, double ceiling) {
        const double factor = references_.tolerances.at("signal_factor").at(job_.spec.mesh);
        if (published <= ceiling) {
            addAtMost(name, measured, ceiling);
        } else {
            add(name, measured, fmt::format("within a factor of {:g} of the published {:.3g}", factor, published),
                measured >= published / factor && measured <= published * factor);
        }
        Check& check = run_.checks.back();
        if (const auto cause = references_.causeOfDeviation(job_.spec, check);
            cause && check.verdict == verdict::fail) {
            check.verdict = verdict::knownDeviation;
            check.note = *cause;
        }
    }

    void checkAngle(const std::string& name, double measured, double published) {
        if (job_.spec.mesh != "polyDual" && !std::isnan(published)) {
            add(name, measured,
                fmt::format("within {:g}° of the published {:g}°", tolerance("angle_degrees"), published),
                std::abs(measured - published) <= tolerance("angle_degrees"));
        }
    }

    void checkWavePeriod() {
        const double theory = job_.definition.wavePeriod();
        // The centre of mass swings only if the tank holds half a wavelength.
        if (job_.spec.mesh == "blockMesh" && run_.deltaT * static_cast<double>(run_.steps) >= theory &&
            job_.definition.shape.at("wavelength") == 2 * job_.definition.size) {
            const double period = periodOf(run_.series("time"), run_.series("centroid"), 0.5 * job_.definition.size);
            add("wave period", period,
                fmt::format("within {:g}% of linear theory's {:.4g} s", 100 * tolerance("wave_period"), theory),
                std::abs(period / theory - 1) <= tolerance("wave_period"));
        }
    }

    void checkPhysics() {
        const Json twin = job_.isShippedCase && !run_.stock ? references_.twinOf(job_.spec) : Json();
        if (!twin.is_null()) {
            checkAgainstPublished("velocity error", run_.velocityError, twin.at("velocity_error"),
                                  run_.velocityCeiling);
            checkAgainstPublished("pressure-jump error", run_.pressureJumpError, twin.at("pressure_jump_error"),
                                  run_.pressureJumpCeiling);
            checkAngle("global angle", run_.nonorthGlobal, numberIn(twin, "nonorth_global"));
            checkAngle("local angle", run_.nonorthLocal, numberIn(twin, "nonorth_local"));
        } else if (job_.canBalance() && job_.spec.fixedSolves() == 0 && !std::isnan(run_.velocityCeiling)) {
            checkCeilings();
        }
        checkWavePeriod();
    }

    void checkPartner(const std::string& key, const Json& wanted) {
        const std::string id = wanted.at("id");
        if (!evidence_.runs.contains(id)) {
            run_.checks.push_back(
                {"comparison with " + id, missing, "that run's result", verdict::unjudged, "not run"});
            return;
        }
        const Run& partner = evidence_.runs.at(id);
        if (!partner.isCompleted() || partner.unconvergedLoops > 0) {
            add("comparison with " + id, missing, "a completed and converged run to compare with", false);
        } else if (key == "worse_than") {
            const double factor = wanted.at("factor");
            add("velocity error over that of " + id, run_.velocityError / partner.velocityError,
                fmt::format("at least {:g}", factor),
                run_.velocityError > 0 && run_.velocityError >= factor * partner.velocityError);
        } else {
            for (const std::string quantity : wanted.at("in")) {
                const auto values = [&](const Run& run) {
                    return quantity == "velocity_field" ? velocityField(evidence_.out / run.folder)
                                                        : run.series(quantity);
                };
                addAtMost(fmt::format("difference in {} from {}", quantity, id),
                          relativeDifference(values(run_), values(partner)), wanted.at("within"));
            }
        }
    }

    void checkExpectation(const Json& expectation) {
        const std::size_t first = run_.checks.size();
        if (expectation.value("balanced", false)) {
            checkCeilings();
        }
        const double floor =
            expectation.value("velocity_above", expectation.value("balanced", true) ? missing : run_.velocityCeiling);
        if (!std::isnan(floor)) {
            add("velocity error", run_.velocityError, fmt::format("over {:.3g}", floor), run_.velocityError > floor);
        }
        if (expectation.contains("velocity_below")) {
            addAtMost("velocity error", run_.velocityError, expectation["velocity_below"]);
        }
        for (const std::string& key : partnerKeys) {
            if (expectation.contains(key)) {
                checkPartner(key, expectation[key]);
            }
        }
        for (std::size_t i = first; i < run_.checks.size(); ++i) {
            if (run_.checks[i].verdict == verdict::fail && run_.checks[i].note.empty()) {
                run_.checks[i].note = expectation.value("explain", "");
            }
        }
    }

    /// A survey looks for the point where a scheme gives up, so finding it is no failure. A crash still is.
    void excuseMisses() {
        for (Check& check : run_.checks) {
            if (check.verdict == verdict::fail && isOneOf(run_.status, {"completed", "stagnated", "diverged"})) {
                check.verdict = verdict::unjudged;
                check.note = "missed, in a survey";
            }
        }
    }

    Run& run_;
    const Job& job_;
    const Evidence& evidence_;
    const References& references_;
};

} // namespace

void judge(Run& run, const Job& job, const Evidence& evidence, const References& references) {
    Trial(run, job, evidence, references).hold();
    // A run that blew up or hung has no comparison to fail, but the suite's explanation still applies.
    for (const Json& expectation : job.expectations) {
        if (isOneOf(run.status, {"diverged", "timeout"}) && expectation.contains("explain") &&
            !contains(run.cause, plainText(expectation["explain"]))) {
            run.cause += ". " + plainText(expectation["explain"]);
        }
    }
}

} // namespace vofcheck
