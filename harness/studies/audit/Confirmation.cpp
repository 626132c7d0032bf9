#include "studies/audit/Confirmation.hpp"

#include "core/install/FoamCase.hpp"
#include "core/install/Installation.hpp"
#include "core/log/LogParser.hpp"
#include "core/support/Errors.hpp"
#include "core/support/FoamDictionary.hpp"
#include "solvers/Environment.hpp"
#include "studies/audit/Recommendation.hpp"

#include <cmath>
#include <set>

namespace vofcheck {

namespace {

std::string readUnpacked(const fs::path& file) {
    std::string text;
    streamFile(file, [&](std::string_view bytes) { text += bytes; });
    return text;
}

/// The user's dictionaries around the audit's mesh and fields: closed, laminar and with a fixed mesh and step.
class CaseCopy {
public:
    /// `fluid` is one of the experiments' cases.
    CaseCopy(Experiments& experiments, const std::string& fluid, const std::string& name)
        : runs_(experiments.runs), settings_(runs_.settings), folder_(runs_.folder() / "confirm" / name) {
        fs::remove_all(folder_);
        // The user's files may be private, and each is rewritten several times.
        fs::create_directories(folder_);
        fs::permissions(folder_, fs::perms::owner_all);
        takeFluidAtRest(runs_.folder() / experiments.runs.runOf(experiments.entry(fluid, {})).folder);
        takeDictionaries();
        if (fluid == "droplet" && fs::exists(folder_ / "constant/g")) {
            append("constant/g", "value (0 0 0);\n");
        }
        keepToTheAudit(experiments.findings.deltaT);
    }

    void append(const fs::path& file, const std::string& text) const {
        const fs::file_status before = fs::status(folder_ / file);
        writeFile(folder_ / file, readUnpacked(folder_ / file) + "\n" + text);
        if (fs::exists(before)) {
            fs::permissions(folder_ / file, before.permissions());
        }
    }

    double largestSpeed(const fs::path& program) const {
        FoamCase(folder_, runs_.deadline())
            .run("solver", {program}, environmentOf({program, {Installation::library()}, {}, &stockDriver()}));
        const LogSummary log = parseLog(folder_ / "log.solver");
        double speed = missing;
        for (const LogStep& step : log.history) {
            speed = std::fmax(speed, step.sample.maxU);
        }
        if (std::isnan(speed) || log.diverged) {
            throw RunFailure(Status::failed,
                             fmt::format("it {} (see {})", log.diverged ? "diverged" : "logged no speed",
                                         (folder_ / "log.solver").string()));
        }
        return speed;
    }

private:
    void takeFluidAtRest(const fs::path& run) const {
        fs::create_directories(folder_ / "constant");
        for (const char* part : {"0", "system", "constant/polyMesh", "constant/vofcheckProperties"}) {
            fs::copy(run / part, folder_ / part, fs::copy_options::recursive);
        }
        if (settings_.isFirstLighter) {
            append("constant/vofcheckProperties", "complement yes;\n");
            FoamCase(folder_, runs_.deadline()).run("initialise", {Installation::helper("vofcheckTool"), "initialise"});
        }
        if (!settings_.phaseNames.empty()) {
            fs::rename(folder_ / "0/alpha.water", folder_ / "0" / ("alpha." + settings_.phaseNames[0]));
        }
        // OpenFOAM's solvers may stop on the round-off that slip walls let through.
        writeFile(folder_ / "0/U", replaced(readFile(folder_ / "0/U"), "type slip;", "type noSlip;"));
        fs::remove_all(folder_ / "system");
    }

    /// Links are copied as files, so that nothing is written through them.
    void takeDictionaries() const {
        const Words leftOut{"dynamicMeshDict", "MRFProperties", "fvOptions", "fvModels", "fvConstraints", "functions"};
        std::set<std::string> mentioned;
        const auto take = [&](const fs::path& file) {
            const fs::path name = file.lexically_relative(runs_.caseFolder);
            const fs::path plain = name.extension() == ".gz" ? name.parent_path() / name.stem() : name;
            if (fs::is_regular_file(file) && fs::file_size(file) < megabyte &&
                !isOneOf(plain.filename().string(), leftOut)) {
                const std::string text = readUnpacked(file);
                writeFile(folder_ / plain, text);
                fs::permissions(folder_ / plain, fs::status(file).permissions());
                for (const Words& words : {split(text, "\"/"), split(text, "\"/; \t\r\n")}) {
                    mentioned.insert(words.begin(), words.end());
                }
            }
        };
        std::ranges::for_each(entriesOf(runs_.caseFolder / "constant"), take);
        for (const char* part : {"system", "constant/include", "0/include"}) {
            if (fs::is_directory(runs_.caseFolder / part)) {
                std::ranges::for_each(fs::recursive_directory_iterator(runs_.caseFolder / part), take);
            }
        }
        // Parameters may be included from the case's top, where notes and logs lie too.
        std::vector<fs::path> others = entriesOf(runs_.caseFolder);
        const auto isMentioned = [&](const fs::path& file) { return mentioned.contains(file.filename()); };
        for (auto next = std::ranges::find_if(others, isMentioned); next != others.end();
             next = std::ranges::find_if(others, isMentioned)) {
            take(*next);
            others.erase(next);
        }
    }

    void keepToTheAudit(double deltaT) const {
        // The library logs a step's speed in the step after it.
        const int steps = runs_.request.steps + 1;
        const FoamDictionary controls = dictionaryOf({{"startFrom", "startTime"},
                                                      {"startTime", 0},
                                                      {"stopAt", "endTime"},
                                                      {"deltaT", deltaT},
                                                      {"endTime", deltaT * steps},
                                                      {"adjustTimeStep", false},
                                                      {"writeControl", "timeStep"},
                                                      {"writeInterval", steps},
                                                      {"vofcheck", dictionaryOf({{"history", true}})}});
        append("system/controlDict", "#remove (functions vofcheck)\n" + controls.format() + libraryLine(settings_));
        FoamDictionary loops = dictionaryOf({{"pRefCell", 0}, {"pRefValue", 0}, {"maxDeltaT", deltaT}});
        for (const auto& [key, count] : {std::pair{"nNonOrthogonalCorrectors", runs_.request.correctors},
                                         {"nOuterCorrectors", runs_.request.outerCorrectors},
                                         {"nCorrectors", runs_.request.innerCorrectors}}) {
            if (count) {
                loops.merge(FoamEntry(key, *count));
            }
        }
        append("system/fvSolution", dictionaryOf({{"PIMPLE", loops}}).format());
        for (const char* file : {"constant/turbulenceProperties", "constant/momentumTransport"}) {
            if (fs::exists(folder_ / file)) {
                writeFile(folder_ / file,
                          foamFile("dictionary", fs::path(file).filename(), "simulationType laminar;\n"));
            }
        }
    }

    const AuditRuns& runs_;
    const CaseSettings& settings_;
    fs::path folder_;
};

/// The largest speeds of a fluid in the user's solver, without the lines and with them.
std::pair<double, double> realSpeeds(Experiments& experiments, const std::string& fluid, const std::string& prefix,
                                     const fs::path& program) {
    const double before = CaseCopy(experiments, fluid, prefix + "before").largestSpeed(program);
    if (experiments.findings.paste.empty()) {
        return {before, missing};
    }
    const CaseCopy after(experiments, fluid, prefix + "after");
    for (const Paste& paste : experiments.findings.paste) {
        after.append(paste.file, paste.text);
    }
    return {before, after.largestSpeed(program)};
}

} // namespace

std::optional<fs::path> ownSolverOf(const CaseSettings& settings) {
    return isPlain(settings.program, "_.+-") ? findProgram(settings.program, Installation::get().programPath())
                                             : std::nullopt;
}

void confirmLines(Experiments& experiments) {
    AuditFindings& findings = experiments.findings;
    const fs::path program = ownSolverOf(experiments.runs.settings).value();
    const std::string name = findings.confirmedIn = program.filename();
    const bool fitsCurvature = !std::isnan(findings.dropletSpeedAfter);
    try {
        std::tie(findings.realSpeedBefore, findings.realSpeedAfter) =
            realSpeeds(experiments, experiments.main(), "", program);
        if (fitsCurvature) {
            std::tie(findings.realDropletSpeedBefore, findings.realDropletSpeedAfter) =
                experiments.hasGravity ? realSpeeds(experiments, "droplet", "droplet-", program)
                                       : std::pair(findings.realSpeedBefore, findings.realSpeedAfter);
        }
    } catch (const std::runtime_error& failure) {
        findings.failure = fmt::format("Nothing could be confirmed in {}: {}", name, failure.what());
        return;
    }
    // Lines with a curvature model are for the droplet. Still water may have been quiet, and must only stay so.
    const char* subject = fitsCurvature ? Experiments::subjectOf("droplet") : experiments.subject();
    const double before = fitsCurvature ? findings.realDropletSpeedBefore : findings.realSpeedBefore;
    const double after = fitsCurvature ? findings.realDropletSpeedAfter : findings.realSpeedAfter;
    const double predicted = fitsCurvature ? findings.dropletSpeedAfter : findings.speedAfter;
    const auto refute = [&](const char* fluid, double without, double with) {
        findings.failure =
            fmt::format("The lines do not help in your {}: {} moves at {:.2g} m/s without them, and at {:.2g} with "
                        "them. Check that solver with `vofcheck verify`.",
                        name, fluid, without, with);
    };
    std::string& finding = findings.advice.front();
    if (findings.paste.empty()) {
        finding += fmt::format(" In your {}, {} moves at {:.2g} m/s.", name, subject, before);
    } else if (!(after < 0.5 * before)) {
        refute(subject, before, after);
    } else if (!(findings.realSpeedAfter < std::max(2 * findings.realSpeedBefore, quietSpeed))) {
        refute(experiments.subject(), findings.realSpeedBefore, findings.realSpeedAfter);
    } else {
        finding += fmt::format(" In your {} they take {} from {:.2g} to {:.2g} m/s{}.", name,
                               fitsCurvature ? "the droplet" : "it", before, after,
                               after > std::max(3 * predicted, quietSpeed) ? ", which is less help than that" : "");
    }
}

} // namespace vofcheck
