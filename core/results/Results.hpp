// The one result type that the judge fills and every writer reads. A number that was not measured is NaN here and
// null in JSON.
#pragma once

#include "core/results/AuditFindings.hpp"
#include "core/results/Paper.hpp"
#include "core/results/SchemeComparison.hpp"
#include "core/results/Study.hpp"

#include <cmath>

namespace vofcheck {

struct Check {
    /// The note of a comparison with a run that was left out.
    static constexpr const char* notRun = "not run";

    /// The note of a check of `verify` that the user did not ask for.
    static constexpr const char* leftOut = "left out by --only or --skip";

    std::string name;
    double measured = missing;
    std::string criterion;
    Verdict verdict = Verdict::unjudged;
    std::string note{};
    double shareOfLimit = missing; ///< Of a check of `verify`: how much of its tolerance it uses. Over 1 it misses.
};

using Series = std::vector<double>;

/// A library that a solver loaded, other than the system's.
struct LoadedLibrary {
    std::string name;
    std::string origin; ///< openfoam, vofcheck or user.
    std::string path;
    std::string hash; ///< Of its content.
};

struct Run {
    /// How the cause begins when the velocity, and not the correction, has blown up.
    static constexpr const char* flowDiverged = "the flow diverged";

    RunSpec spec;
    Status status = Status::failed;
    std::string cause;
    Ending ending = Ending::none;
    Verdict verdict = Verdict::unjudged;
    long steps = 0; ///< Those completed.
    double velocityError = missing;
    double pressureJumpError = missing;
    double peakVelocityError = missing; ///< Over all steps that were measured.
    double peakPressureJumpError = missing;
    double velocityCeiling = missing;
    double pressureJumpCeiling = missing;
    double peakVelocityCeiling = missing; ///< For every step; the two above are for the last.
    double peakPressureJumpCeiling = missing;
    double nonorthGlobal = missing;
    double nonorthLocal = missing;
    long pressureSolves = 0;
    long linearIterations = 0;
    long unconvergedLoops = 0;
    double convergenceRate = missing; ///< Per correction.
    double cpuSeconds = missing;
    double peakBytes = missing;
    long cells = 0;
    long ranks = 1;
    long resumedAtStep = 0;
    bool reused = false;
    bool stock = false;
    bool atRest = true;
    bool isExaminable = true;   ///< False if the solver could not be made to do what the run needs.
    bool resolvesPhases = true; ///< Whether some cell is wholly water and some wholly air at the start.
    double deltaT = missing;
    double caseDeltaT = missing; ///< The time step for which the ceilings hold.
    double exactPressureJump = missing;
    double pressureRange = missing; ///< Of p_rgh, at the last step.
    double pressureJump = missing;  ///< Of p_rgh at the last step: in the water, less in the air.
    double velocityScale = 1;       ///< Of a case fitted to a user's mesh, over the paper's case.
    double depth = missing;      ///< Of a planar case, whose kinetic energy is for a depth of 1 m. Results may lack it.
    double wallNumber = missing; ///< ν Δt / δ² in the thinnest wall cell.
    double initialVolumeError = missing; ///< Relative to the exact shape.
    double volumeChange = missing;       ///< Relative, over the run.
    double boundsViolation = missing;    ///< How far alpha ever left [0, 1].
    std::string key;                     ///< Of all inputs, for reuse.
    std::string folder;                  ///< Like the log, relative to the results file.
    std::string log;
    std::string meshName;
    std::string rerun;
    std::string advector; ///< Whose code moved the water: "vofcheck", "OpenFOAM", or "solver" for any solver but ours.
    std::optional<Corrector> corrector; ///< Whose correction loop ran. Results may have been stored without it.
    std::string processor;
    std::string expected;  ///< What was asked of it, in a few words.
    std::string diagnosis; ///< The terms that its miss points to, in a sentence, if the suite lists its "terms".
    std::vector<Check> checks;
    std::vector<LoadedLibrary> libraries;
    std::map<std::string, double> phaseSeconds;
    std::map<std::string, double> quantities; ///< A benchmark's numbers.
    std::map<std::string, double> anchor; ///< Its measures at the start of a chain of baselines, to show slow drift.
    Json diagnostics = Json::object();
    Json shape = Json::object();
    Series firstLoop;                      ///< The initial residual of each solve in the first correction loop.
    std::map<std::string, Series> history; ///< One value for each step.
    Json slice = Json::object();

    bool isCompleted() const { return status == Status::completed; }
    double pressureLoopSeconds() const {
        return phaseSeconds.contains("pressure_loop") ? phaseSeconds.at("pressure_loop") : missing;
    }

    /// Empty if it was not kept.
    const Series& series(const std::string& name) const;

    /// The largest of a history and of its last value, which has more digits. NaN if that is.
    double peakOf(const std::string& name, double last) const;

    /// Whether its speed is under both ceilings. Results may have been stored with only one, for every step.
    bool staysAtRest() const;
    double ceilingOfPeakVelocity() const { return std::fmax(peakVelocityCeiling, velocityCeiling); }

    /// The failed checks in a sentence; empty if there are none.
    std::string complaint() const;
};

/// One difference between two results of the same run.
struct Change {
    std::string run;
    std::string quantity;
    std::string before;
    std::string after;
    ChangeKind kind = ChangeKind::regression;
};

/// What `verify` finds of one term in one solver.
struct TermResult {
    std::string term;
    std::string solver;                  ///< With the settings that tell it from the others.
    Verdict verdict = Verdict::unjudged; ///< Unjudged if the term was not examined.
    std::string measure;                 ///< What `error` is: the check that failed, or else the term's first.
    double error = missing;
    double order = missing;
    std::string note;          ///< What to look at, or why it was not examined.
    std::vector<Check> checks; ///< Those that are only measured are unjudged, and have no criterion.
    Words runs;
    bool isSkipped = false; ///< It is unjudged only because the user left it, or a part of it, out.

    /// Whether it was asked for, and could not be examined. That is no pass.
    bool isUnexamined() const { return verdict == Verdict::unjudged && !isSkipped; }
};

using RunsById = std::map<std::string, const Run*>;

struct Results {
    static constexpr int format = 1;

    std::string name;
    Json environment = Json::object();
    std::vector<Run> runs;
    bool complete = true; ///< False while runs are outstanding.
    bool strict = false;  ///< An unjudged run fails the campaign.
    Words notRun;
    Json meshes = Json::object();               ///< Slices, by mesh name.
    std::optional<Paper> paper;                 ///< From `reproduce`: the published tables.
    std::optional<SchemeComparison> comparison; ///< From `compare`.
    std::optional<AuditFindings> audit;         ///< From `audit`.
    std::vector<Study> benchmarks;
    std::vector<TermResult> terms; ///< From `verify`.
    std::string baseline;
    std::vector<Change> changes;

    std::size_t count(Verdict wanted) const;
    std::size_t regressions() const;

    /// What failed beside runs and the baseline: its name and its cause.
    std::vector<std::pair<std::string, std::string>> otherFailures() const;

    /// Whether it comes from `vofcheck benchmark`, and not from a suite that only has its name.
    bool isBenchmarkSet() const { return name == "benchmark" && !benchmarks.empty(); }

    /// What a verdict on a user's solver with fluids at rest leaves out, in a sentence; empty for other results.
    std::string scope() const;

    /// Whose correction loop and linear solver ran, in a sentence or two; empty if that was not stored.
    std::string authorship() const;

    /// Whether the exit status is 1.
    bool hasFailed() const;

    /// It searches all runs. For many look-ups, use byId().
    const Run* find(const std::string& id) const;
    RunsById byId() const;

    /// The run that repeats a published one; null if there is none. A solver that has only MULES does them all with it.
    const Run* find(const PublishedRun& published) const;
};

} // namespace vofcheck
