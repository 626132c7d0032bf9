#include "core/results/ResultsFile.hpp"

#include "core/results/Records.hpp"

namespace vofcheck {

namespace {

/// Gives our own names their usual spelling, and leaves the user's as they are.
void respell(std::string& name) {
    static const Words known{"droplet",  "column",   "wave",         "collapse",    "blockMesh", "perturbMesh",
                             "polyDual", "tetMesh",  "shearMesh",    "residual",    "inexact",   "anderson",
                             "krylov",   "gauss",    "leastSquares", "isoAdvector", "MULES",     "PLIC",
                             "plicRDF",  "polyMesh", "builtin",      "auto"};
    name = lowerCase(name).starts_with("fixed:") ? lowerCase(name) : findIgnoringCase(name, known).value_or(name);
}

} // namespace

Json toJson(const RunSpec& spec) {
    FieldWriter writer;
    writer("id", spec.id());
    fields(const_cast<RunSpec&>(spec), writer);
    return writer.json;
}

Json toJson(const Run& run) {
    return FieldWriter::encode(run);
}

Json toJson(const Results& results) {
    FieldWriter writer;
    writer("format", Results::format);
    writer("verdict", results.hasFailed()                ? Verdict::fail
                      : results.count(Verdict::pass) > 0 ? Verdict::pass
                                                         : Verdict::unjudged);
    writer("scope", results.scope());
    fields(const_cast<Results&>(results), writer);
    return std::move(writer.json);
}

Json toJson(const AuditFindings& audit) {
    return FieldWriter::encode(audit);
}

Paper paperFrom(const Json& json, const std::string& where) {
    Paper paper;
    const FieldReader reader(json, where);
    fields(paper, reader);
    return paper;
}

RunSpec specFrom(const Json& json, const std::string& where) {
    const FieldReader reader(json, where);
    RunSpec spec;
    reader("steps", spec.steps);
    fields(spec, reader);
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
    fields(run, reader);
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
    fields(results, reader);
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
