#include "core/results/ResultsFile.hpp"

#include "core/support/Errors.hpp"

#include <cmath>

namespace vofcheck {

namespace {

// Each record lists its keys once, for writing and for reading.

template <class Record, class Visit>
void visitSpec(Record& spec, Visit& visit) {
    visit("case", spec.caseName, true);
    visit("mesh", spec.mesh, true);
    visit("resolution", spec.resolution, true);
    visit("scheme", spec.scheme, true);
    visit("gradient", spec.gradient);
    visit("advection", spec.advection);
    visit("solver", spec.solver);
    visit("requested_steps", spec.steps);
    visit("settings", spec.settings);
}

template <class Record, class Visit>
void visitRun(Record& run, Visit& visit) {
    visit("steps", run.steps, true);
    visit("status", run.status, true);
    visit("cause", run.cause);
    visit("ending", run.ending);
    visit("verdict", run.verdict, true);
    visit("velocity_error", run.velocityError, true);
    visit("pressure_jump_error", run.pressureJumpError, true);
    visit("velocity_ceiling", run.velocityCeiling);
    visit("pressure_jump_ceiling", run.pressureJumpCeiling);
    visit("nonorth_global", run.nonorthGlobal);
    visit("nonorth_local", run.nonorthLocal);
    visit("pressure_solves", run.pressureSolves, true);
    visit("linear_iterations", run.linearIterations, true);
    visit("unconverged_loops", run.unconvergedLoops);
    visit("convergence_rate", run.convergenceRate);
    visit("cpu_seconds", run.cpuSeconds);
    visit("phase_seconds", run.phaseSeconds);
    visit("peak_bytes", run.peakBytes);
    visit("cells", run.cells);
    visit("ranks", run.ranks);
    visit("resumed_at_step", run.resumedAtStep);
    visit("reused", run.reused);
    visit("stock", run.stock);
    visit("at_rest", run.atRest);
    visit("delta_t", run.deltaT);
    visit("exact_pressure_jump", run.exactPressureJump);
    visit("velocity_scale", run.velocityScale);
    visit("initial_volume_error", run.initialVolumeError);
    visit("resolves_phases", run.resolvesPhases);
    visit("volume_change", run.volumeChange);
    visit("bounds_violation", run.boundsViolation);
    visit("key", run.key);
    visit("folder", run.folder);
    visit("log", run.log);
    visit("mesh_name", run.meshName);
    visit("rerun", run.rerun);
    visit("checks", run.checks);
    visit("diagnostics", run.diagnostics);
    visit("shape", run.shape);
    visit("first_loop", run.firstLoop);
    visit("history", run.history);
    visit("slice", run.slice);
}

template <class Record, class Visit>
void visitCheck(Record& check, Visit& visit) {
    visit("name", check.name);
    visit("measured", check.measured);
    visit("criterion", check.criterion);
    visit("verdict", check.verdict);
    visit("note", check.note);
}

template <class Record, class Visit>
void visitChange(Record& change, Visit& visit) {
    visit("run", change.run);
    visit("quantity", change.quantity);
    visit("before", change.before);
    visit("after", change.after);
    visit("kind", change.kind);
}

template <class Record, class Visit>
void visitResults(Record& results, Visit& visit) {
    visit("name", results.name);
    visit("complete", results.complete);
    visit("not_run", results.notRun);
    visit("environment", results.environment);
    visit("baseline", results.baseline);
    visit("changes", results.changes);
    visit("comparison", results.comparison);
    visit("audit", results.audit);
    visit("runs", results.runs, true);
    visit("paper", results.paper);
    visit("meshes", results.meshes);
}

struct FieldWriter {
    template <class T>
    void operator()(const char* key, const T& value, bool /*required*/ = false) {
        json[key] = encode(value);
    }

    template <class T>
    static Json encode(const T& value) {
        return value;
    }
    static Json encode(const Run& run) { return toJson(run); }
    static Json encode(const Check& check) {
        FieldWriter writer;
        visitCheck(check, writer);
        return writer.json;
    }
    static Json encode(const Change& change) {
        FieldWriter writer;
        visitChange(change, writer);
        return writer.json;
    }
    template <class T>
    static Json encode(const std::vector<T>& values) {
        Json list = Json::array();
        for (const T& value : values) {
            list.push_back(encode(value));
        }
        return list;
    }

    Json json = Json::object();
};

class FieldReader {
public:
    FieldReader(const Json& object, std::string where) : where_(std::move(where)) {
        if (!object.is_object()) {
            refuse("{} is {}; an object is needed", where_, excerpt(plainText(object)));
        }
        for (auto item = object.begin(); item != object.end(); ++item) {
            members_[lowerCase(item.key())] = &*item;
        }
    }

    template <class T>
    void operator()(const char* key, T& value, bool required = false) const {
        if (members_.contains(key)) {
            decode(*members_.at(key), value, fmt::format("{}: {}", where_, key));
        } else if (required) {
            refuse("{} lacks the key \"{}\". Is it a vofcheck results file?", where_, key);
        }
    }

private:
    static void require(bool holds, const Json& json, const std::string& where, const char* kind) {
        if (!holds) {
            refuse("{} is {}; {} is needed", where, excerpt(trimmed(formatJson(json))), kind);
        }
    }
    static void decode(const Json& json, double& value, const std::string& where) {
        require(json.is_number() || json.is_null(), json, where, "a number");
        value = json.is_null() ? missing : json.get<double>();
    }
    static void decode(const Json& json, long& value, const std::string& where) {
        value = std::lround(asNumber(where, json, 0, 1e18));
    }
    static void decode(const Json& json, int& value, const std::string& where) {
        value = asCount(where, json, 0, 1000000000);
    }
    static void decode(const Json& json, bool& value, const std::string& where) { value = asFlag(where, json); }
    static void decode(const Json& json, std::string& value, const std::string& where) {
        require(json.is_string(), json, where, "text");
        value = json;
    }
    static void decode(const Json& json, Json& value, const std::string& where) {
        require(json.is_object() || (json.is_null() && value.is_null()), json, where, "an object");
        value = json;
    }
    static void decode(const Json& json, Run& run, const std::string& where) { run = runFrom(json, where); }
    static void decode(const Json& json, Check& check, const std::string& where) {
        const FieldReader reader(json, where);
        visitCheck(check, reader);
    }
    static void decode(const Json& json, Change& change, const std::string& where) {
        const FieldReader reader(json, where);
        visitChange(change, reader);
    }
    template <class T>
    static void decode(const Json& json, std::vector<T>& values, const std::string& where) {
        require(json.is_array(), json, where, "a list");
        values.resize(json.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
            decode(json[i], values[i], json[i].is_number() ? where : fmt::format("{}[{}]", where, i));
        }
    }
    template <class T>
    static void decode(const Json& json, std::map<std::string, T>& values, const std::string& where) {
        require(json.is_object(), json, where, "an object");
        for (const auto& [key, value] : json.items()) {
            decode(value, values[lowerCase(key)], where);
        }
    }

    std::string where_;
    std::map<std::string, const Json*> members_;
};

/// Gives our own names their usual spelling, and leaves the user's as they are.
void respell(std::string& name) {
    static const Words known{"droplet",     "column",   "wave",    "collapse",  "blockMesh",
                             "perturbMesh", "polyDual", "tetMesh", "shearMesh", "residual",
                             "inexact",     "anderson", "krylov",  "gauss",     "leastSquares",
                             "isoAdvector", "MULES",    "PLIC",    "builtin"};
    name = lowerCase(name).starts_with("fixed:") ? lowerCase(name) : findIgnoringCase(name, known).value_or(name);
}

} // namespace

Json toJson(const RunSpec& spec) {
    FieldWriter writer;
    writer("id", spec.id());
    visitSpec(spec, writer);
    return writer.json;
}

Json toJson(const Run& run) {
    FieldWriter writer{toJson(run.spec)};
    visitRun(run, writer);
    return writer.json;
}

Json toJson(const Results& results) {
    FieldWriter writer;
    writer("format", Results::format);
    writer("verdict", results.hasFailed()                ? verdict::fail
                      : results.count(verdict::pass) > 0 ? verdict::pass
                                                         : verdict::unjudged);
    visitResults(results, writer);
    return writer.json;
}

RunSpec specFrom(const Json& json, const std::string& where) {
    const FieldReader reader(json, where);
    RunSpec spec;
    reader("steps", spec.steps);
    visitSpec(spec, reader);
    for (std::string* name : {&spec.caseName, &spec.mesh, &spec.scheme, &spec.gradient, &spec.advection}) {
        respell(*name);
    }
    spec.solver = lowerCase(spec.solver) == builtinSolver ? builtinSolver : spec.solver;
    return spec;
}

Run runFrom(const Json& json, const std::string& where) {
    Run run;
    run.spec = specFrom(json, where);
    const FieldReader reader(json, where);
    visitRun(run, reader);
    run.status = lowerCase(run.status);
    run.verdict = asChoice(where + ": verdict", run.verdict,
                           {verdict::pass, verdict::fail, verdict::knownDeviation, verdict::unjudged});
    return run;
}

Results resultsFrom(const Json& json, const std::string& where) {
    const FieldReader reader(json, where);
    int format = 0;
    reader("format", format, true);
    if (format != Results::format) {
        refuse("{} has results format {}, and this vofcheck reads format {}.{}", where, format, Results::format,
               format > Results::format ? " It was written by a newer vofcheck: upgrade to read it" : "");
    }
    Results results;
    visitResults(results, reader);
    return results;
}

Results readResults(const fs::path& path) {
    const fs::path file = fs::is_directory(path) ? path / "results.json" : path;
    return resultsFrom(readJson(file, 1024 * megabyte), file.string());
}

double numberIn(const Json& object, const std::string& key) {
    return object.contains(key) && object.at(key).is_number() ? object.at(key).get<double>() : missing;
}

} // namespace vofcheck
