#include "judge/Convergence.hpp"

#include "core/support/Errors.hpp"
#include "plan/Expectation.hpp"

#include <cmath>
#include <numeric>

namespace vofcheck {

namespace {

/// An experiment is no exact answer. Against one, the change from each mesh to the next stands for the error.
void concludeLine(StudyLine& line, bool hasExactAnswer, double floor) {
    if (line.errors.size() < 3) {
        return;
    }
    Series resolutions = line.resolutions;
    Series errors = line.errors;
    if (!hasExactAnswer) {
        std::adjacent_difference(errors.begin(), errors.end(), errors.begin(),
                                 [](double fine, double coarse) { return std::abs(fine - coarse); });
        errors.erase(errors.begin());
        resolutions.pop_back();
    }
    line.order = observedOrder(resolutions, errors);
    const auto stalls = [&](double coarse, double fine) { return !(fine < coarse || fine <= floor); };
    line.converges = std::ranges::adjacent_find(errors, stalls) == errors.end();
}

/// With a curvature from the gradient of alpha, the published errors do not fall either. Any other model must converge.
void checkConvergence(Run& finest, const Job& job, const StudyLine& line, const Study& study) {
    const std::string until = std::isnan(study.floor) ? "" : fmt::format(", or is under {:g}", study.floor);
    Check check{"observed order of " + study.error, line.order, "an error that falls with every refinement" + until,
                Verdict::pass};
    if (!line.converges) {
        const bool isKnown = job.definition.surfaceTension > 0 && job.hasOwnCurvature();
        const Verdict miss = isKnown ? Verdict::knownDeviation : Verdict::fail;
        check.verdict = isOnlySurveyed(job.expectations) ? Verdict::unjudged : miss;
        check.note = isKnown ? "It does not converge, as is known of interFoam's curvature" : "It does not converge";
    }
    const bool wasJudged = finest.verdict != Verdict::unjudged;
    finest.verdict =
        wasJudged || check.verdict != Verdict::pass ? std::max(finest.verdict, check.verdict) : finest.verdict;
    Assessment{finest, job, References::shipped()}.expect("converges");
    finest.checks.push_back(check);
}

using RunsByResolution = std::map<int, Run*>;

/// Whether runs have finished, and none of them has the study's error.
bool hasNoReference(const std::map<std::string, RunsByResolution>& lines, const Study& study) {
    bool hasFinished = false;
    for (const auto& [label, runs] : lines) {
        for (const auto& [resolution, run] : runs) {
            if (run->quantities.contains(study.error)) {
                return false;
            }
            hasFinished = hasFinished || run->isCompleted();
        }
    }
    return hasFinished;
}

Study studyOf(const Job& job, const Json& figures) {
    Study study;
    study.caseName = job.spec.caseName;
    study.credit = figures.value("credit", "");
    study.floor = figures.value("floor", missing);
    study.values = figures.value("values", study.values);
    job.definition.benchmark->describe(study, job);
    return study;
}

} // namespace

bool isWholeBenchmark(const Assessment& judged) {
    return std::abs(judged.run.deltaT * static_cast<double>(judged.run.steps) - judged.job.definition.endTime) <
           judged.run.deltaT;
}

double publishedError(const Json& figures, const RunSpec& spec, bool sameResolution) {
    const std::string family = spec.advection == "MULES" ? "MULES" : "geometric";
    double largest = missing;
    for (const Json& row : figures.value("published", Json::array())) {
        if (!isOneOf(plainText(row.at("method")), {spec.advection, family})) {
            continue;
        }
        const Series resolutions = row.at("resolution");
        for (std::size_t i = 0; i < resolutions.size(); ++i) {
            if (sameResolution ? resolutions[i] == spec.resolution : resolutions[0] <= spec.resolution) {
                largest = std::fmax(largest, row.at("values").at(i).get<double>());
            }
        }
    }
    return largest;
}

bool checkAgainstPrint(Assessment& judged, const std::string& quantity, const std::string& expected, double published) {
    if (!isWholeBenchmark(judged) || std::isnan(published)) {
        return false;
    }
    const double factor = judged.tolerance("published_factor");
    const double error = judged.run.quantities.at(quantity);
    judged.expect(expected);
    judged.add(quantity, error, fmt::format("at most {:g} times the published {:g}", factor, published),
               error <= factor * published);
    return true;
}

double observedOrder(const Series& resolutions, const Series& errors) {
    const double mean = std::transform_reduce(resolutions.begin(), resolutions.end(), 0.0, std::plus<>(),
                                              [](double value) { return std::log(value); }) /
                        static_cast<double>(resolutions.size());
    double covariance = 0;
    double variance = 0;
    for (std::size_t i = 0; i < resolutions.size(); ++i) {
        covariance += (std::log(resolutions[i]) - mean) * std::log(errors[i]);
        variance += std::pow(std::log(resolutions[i]) - mean, 2);
    }
    return -covariance / variance;
}

std::vector<Study> studiesOf(std::vector<Run>& runs, const std::vector<Job>& jobs) {
    std::map<std::string, const Job*> jobOf;
    for (const Job& job : jobs) {
        jobOf[job.id] = &job;
    }
    // By case, and by all else but the resolution.
    std::vector<Study> studies;
    std::map<std::string, std::map<std::string, RunsByResolution>> groups;
    for (Run& run : runs) {
        const Job& job = *jobOf.at(run.spec.id());
        // A run that did not finish is shown too, without an error.
        if (job.definition.benchmark->describe == nullptr || job.isOfVerify() ||
            (run.quantities.empty() && (run.isCompleted() || !job.definition.benchmark->isNamed))) {
            continue;
        }
        if (!groups.contains(run.spec.caseName)) {
            studies.push_back(studyOf(job, References::shipped().figuresOf(run.spec.caseName)));
        }
        groups[run.spec.caseName][run.spec.label({"case", "resolution", "steps"})][run.spec.resolution] = &run;
    }
    for (Study& study : studies) {
        // A case of the user's may have no reference, and so no error that could fall.
        const bool lacksReference = hasNoReference(groups.at(study.caseName), study);
        for (const auto& [label, byResolution] : groups.at(study.caseName)) {
            StudyLine& line = study.lines.emplace_back();
            line.label = label;
            for (const auto& [resolution, run] : byResolution) {
                line.resolutions.push_back(resolution);
                line.errors.push_back(run->quantities.contains(study.error) ? run->quantities.at(study.error)
                                                                            : missing);
                line.runs.push_back(run->spec.id());
            }
            const Job& job = *jobOf.at(line.runs.back());
            const Benchmark& benchmark = *job.definition.benchmark;
            study.hasOrder = !benchmark.isDiscretelyExact && !lacksReference;
            concludeLine(line, benchmark.isNamed, study.floor);
            if (line.errors.size() >= 3 && benchmark.isNamed && study.hasOrder) {
                checkConvergence(*byResolution.rbegin()->second, job, line, study);
            }
        }
        const Json figures = References::shipped().figuresOf(study.caseName);
        for (const Json& row : figures.value("published", Json::array())) {
            concludeLine(
                study.lines.emplace_back(StudyLine{row.at("source"), true, row.at("resolution"), row.at("values"), {}}),
                true, study.floor);
        }
    }
    return studies;
}

} // namespace vofcheck
