// The JSON keys of each record, listed once for writing and for reading: visit(key, member, required).
#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

void fields(RunSpec& spec, auto& visit) {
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

void fields(Check& check, auto& visit) {
    visit("name", check.name);
    visit("measured", check.measured);
    visit("criterion", check.criterion);
    visit("verdict", check.verdict);
    visit("note", check.note);
    visit("share_of_limit", check.shareOfLimit);
}

void fields(LoadedLibrary& library, auto& visit) {
    visit("name", library.name);
    visit("origin", library.origin);
    visit("path", library.path);
    visit("hash", library.hash);
}

void fields(Run& run, auto& visit) {
    visit("steps", run.steps, true);
    visit("status", run.status, true);
    visit("cause", run.cause);
    visit("ending", run.ending);
    visit("verdict", run.verdict, true);
    visit("velocity_error", run.velocityError, true);
    visit("pressure_jump_error", run.pressureJumpError, true);
    visit("peak_velocity_error", run.peakVelocityError);
    visit("peak_pressure_jump_error", run.peakPressureJumpError);
    visit("expected", run.expected);
    visit("diagnosis", run.diagnosis);
    visit("quantities", run.quantities);
    visit("velocity_ceiling", run.velocityCeiling);
    visit("pressure_jump_ceiling", run.pressureJumpCeiling);
    visit("peak_velocity_ceiling", run.peakVelocityCeiling);
    visit("peak_pressure_jump_ceiling", run.peakPressureJumpCeiling);
    visit("nonorth_global", run.nonorthGlobal);
    visit("nonorth_local", run.nonorthLocal);
    visit("pressure_solves", run.pressureSolves, true);
    visit("linear_iterations", run.linearIterations, true);
    visit("unconverged_loops", run.unconvergedLoops);
    visit("convergence_rate", run.convergenceRate);
    visit("cpu_seconds", run.cpuSeconds);
    visit("phase_seconds", run.phaseSeconds);
    visit("advector", run.advector);
    visit("corrector", run.corrector);
    visit("processor", run.processor);
    visit("peak_bytes", run.peakBytes);
    visit("cells", run.cells);
    visit("ranks", run.ranks);
    visit("resumed_at_step", run.resumedAtStep);
    visit("reused", run.reused);
    visit("stock", run.stock);
    visit("at_rest", run.atRest);
    visit("examinable", run.isExaminable);
    visit("delta_t", run.deltaT);
    visit("case_delta_t", run.caseDeltaT);
    visit("exact_pressure_jump", run.exactPressureJump);
    visit("pressure_range", run.pressureRange);
    visit("pressure_jump", run.pressureJump);
    visit("velocity_scale", run.velocityScale);
    visit("depth", run.depth);
    visit("wall_number", run.wallNumber);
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
    visit("libraries", run.libraries);
    visit("anchor", run.anchor);
    visit("diagnostics", run.diagnostics);
    visit("shape", run.shape);
    visit("first_loop", run.firstLoop);
    visit("history", run.history);
    visit("slice", run.slice);
}

void fields(Change& change, auto& visit) {
    visit("run", change.run);
    visit("quantity", change.quantity);
    visit("before", change.before);
    visit("after", change.after);
    visit("kind", change.kind);
}

void fields(PublishedRun& run, auto& visit) {
    visit("table", run.table);
    visit("case", run.caseName);
    visit("mesh", run.mesh);
    visit("resolution", run.resolution);
    visit("scheme", run.scheme);
    visit("gradient", run.gradient);
    visit("advection", run.advection);
    visit("nonorth_global", run.nonorthGlobal);
    visit("nonorth_local", run.nonorthLocal);
    visit("velocity_error", run.velocityError);
    visit("pressure_jump_error", run.pressureJumpError);
    visit("cpu_seconds", run.cpuSeconds);
    visit("note", run.note);
}

void fields(Paper::Table& table, auto& visit) {
    visit("table", table.number);
    visit("title", table.title);
}

void fields(Paper::Erratum& erratum, auto& visit) {
    visit("place", erratum.place);
    visit("printed", erratum.printed);
    visit("used", erratum.used);
}

void fields(Paper& paper, auto& visit) {
    visit("source", paper.source);
    visit("url", paper.url);
    visit("licence", paper.licence);
    visit("tables", paper.tables);
    visit("errata", paper.errata);
    visit("mesh_note", paper.meshNote);
    visit("stand_in", paper.standIn);
    visit("stands_for", paper.standsFor);
    visit("runs", paper.runs);
    visit("advection", paper.advection);
}

void fields(SchemeStanding& standing, auto& visit) {
    visit("scheme", standing.scheme);
    visit("balanced", standing.balanced);
    visit("ratios", standing.ratios);
    visit("noise", standing.noise);
    visit("outcome", standing.outcome);
}

void fields(SchemeInCase& row, auto& visit) {
    fields(static_cast<SchemeStanding&>(row), visit);
    visit("case", row.caseLabel);
    visit("status", row.status);
    visit("error", row.error);
    visit("pressure_solves", row.pressureSolves);
    visit("linear_iterations", row.linearIterations);
    visit("cpu_seconds", row.cpuSeconds);
    visit("cpu_spread", row.cpuSpread);
    visit("pressure_loop_seconds", row.pressureLoopSeconds);
    visit("pressure_loop_spread", row.pressureLoopSpread);
    visit("repeats", row.repeats);
    visit("convergence_rate", row.convergenceRate);
}

void fields(SchemeComparison& comparison, auto& visit) {
    visit("baseline", comparison.baseline);
    visit("schemes", comparison.schemes);
    visit("cost", comparison.cost);
    visit("margin", comparison.margin);
    visit("fail_if_worse", comparison.failIfWorse);
    visit("reference_tolerance", comparison.referenceTolerance);
    visit("overall", comparison.overall);
    visit("rows", comparison.rows);
    visit("failure", comparison.failure);
}

void fields(AuditRun& run, auto& visit) {
    visit("case", run.caseName);
    visit("scheme", run.scheme);
    visit("status", run.status);
    visit("velocity_error", run.velocityError);
    visit("limit", run.limit);
    visit("balanced", run.balanced);
}

void fields(Budget& budget, auto& visit) {
    visit("correction", budget.correction);
    visit("gravity", budget.gravity);
    visit("curvature", budget.curvature);
    visit("fitted_curvature", budget.fittedCurvature);
    visit("linear_solver", budget.linearSolver);
    visit("numerics", budget.numerics);
}

void fields(BudgetRun& run, auto& visit) {
    visit("purpose", run.purpose);
    visit("case", run.caseName);
    visit("id", run.id);
    visit("status", run.status);
    visit("speed", run.speed);
}

void fields(Paste& paste, auto& visit) {
    visit("file", paste.file);
    visit("text", paste.text);
}

void fields(AuditFindings& audit, auto& visit) {
    visit("case", audit.caseFolder);
    visit("cells", audit.cells);
    visit("nonorth_global", audit.nonorthGlobal);
    visit("nonorth_mean", audit.nonorthMean);
    visit("site", audit.site);
    visit("paraview", audit.paraView);
    visit("outer_correctors", audit.outerCorrectors);
    visit("inner_correctors", audit.innerCorrectors);
    visit("case_correctors", audit.caseCorrectors);
    visit("case_correctors_note", audit.caseCorrectorsNote);
    visit("recommended_correctors", audit.recommendedCorrectors);
    visit("failure", audit.failure);
    visit("runs", audit.runs);
    visit("mesh", audit.mesh);
    visit("budget", audit.budget);
    visit("dominant", audit.dominant);
    visit("delta_t", audit.deltaT);
    visit("steps", audit.steps);
    visit("water_level", audit.waterLevel);
    visit("speed_before", audit.speedBefore);
    visit("speed_with_correctors", audit.speedWithCorrectors);
    visit("speed_after", audit.speedAfter);
    visit("confirmed_in", audit.confirmedIn);
    visit("real_speed_before", audit.realSpeedBefore);
    visit("real_speed_after", audit.realSpeedAfter);
    visit("droplet_speed_before", audit.dropletSpeedBefore);
    visit("droplet_speed_after", audit.dropletSpeedAfter);
    visit("real_droplet_speed_before", audit.realDropletSpeedBefore);
    visit("real_droplet_speed_after", audit.realDropletSpeedAfter);
    visit("paste", audit.paste);
    visit("advice", audit.advice);
    visit("assumed", audit.assumed);
    visit("budget_runs", audit.budgetRuns);
}

void fields(StudyLine& line, auto& visit) {
    visit("label", line.label);
    visit("published", line.isPublished);
    visit("resolutions", line.resolutions);
    visit("errors", line.errors);
    visit("runs", line.runs);
    visit("order", line.order);
    visit("converges", line.converges);
}

void fields(Study& study, auto& visit) {
    visit("case", study.caseName);
    visit("error", study.error);
    visit("has_order", study.hasOrder);
    visit("floor", study.floor);
    visit("credit", study.credit);
    visit("lines", study.lines);
    visit("values", study.values);
    visit("history", study.history);
    visit("axis", study.axis);
    visit("reference", study.reference);
    visit("reference_times", study.referenceTimes);
    visit("reference_values", study.referenceValues);
    visit("history_scale", study.historyScale);
    visit("per_cell", study.isPerCell);
}

void fields(TermResult& term, auto& visit) {
    visit("term", term.term, true);
    visit("verdict", term.verdict, true);
    visit("solver", term.solver);
    visit("measure", term.measure);
    visit("error", term.error);
    visit("order", term.order);
    visit("note", term.note);
    visit("checks", term.checks);
    visit("runs", term.runs);
    visit("skipped", term.isSkipped);
}

void fields(Results& results, auto& visit) {
    visit("name", results.name);
    visit("complete", results.complete);
    visit("strict", results.strict);
    visit("not_run", results.notRun);
    visit("environment", results.environment);
    visit("baseline", results.baseline);
    visit("changes", results.changes);
    visit("comparison", results.comparison);
    visit("audit", results.audit);
    visit("benchmarks", results.benchmarks);
    visit("terms", results.terms);
    visit("runs", results.runs, true);
    visit("paper", results.paper);
    visit("meshes", results.meshes);
}

} // namespace vofcheck
