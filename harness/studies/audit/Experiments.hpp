#pragma once

#include "studies/audit/AuditRuns.hpp"

namespace vofcheck {

/// What the audit's lines can change in a case.
struct Remedies {
    bool gravity = false;    ///< At the interface.
    bool correction = false; ///< Under residual control.
    bool krylov = false;     ///< As the scheme of that.
    bool solver = false;     ///< `fast` with no relTol. The correction, the tolerance and the numerics bring it along.
    bool tolerance = false;  ///< Tightened.
    bool numerics = false;   ///< Equal gradient schemes, and no relaxation in the last outer corrector.
    bool predictor = false;  ///< Turned off.
    bool curvature = false;  ///< Fitted.

    bool needsOurSolver() const { return solver || correction || tolerance || numerics; }
};

/// An audit's runs with the case's own fluids and time step: still water, and a droplet at rest.
class Experiments {
public:
    Experiments(AuditRuns& auditRuns, bool needsKrylov, AuditFindings& auditFindings);

    /// Shortens the time step until the case as it is gets through its steps, and returns that run's speed.
    /// Call it first.
    double findStep();

    /// All that apply to this case, but the curvature model.
    Remedies allRemedies() const;

    /// `curvature` is for a run that prescribes it.
    RunKeys entry(const std::string& name, const Remedies& remedies, const char* curvature = nullptr) const;

    /// The largest speed of a run; missing if it diverged. With a purpose, the findings list it.
    double speedOf(const RunKeys& wanted, const char* purpose = nullptr);

    double toleranceWith(const Remedies& remedies) const;

    /// The longest step at which explicit surface tension is stable in cells like the site's (Brackbill et al.).
    double capillaryStep() const;

    /// The case that the lines are judged on.
    const std::string& main() const { return cases.front(); }
    const char* subject() const { return subjectOf(main()); }
    static const char* subjectOf(const std::string& name) {
        return name == "column" ? "still water" : "a droplet at rest";
    }

    AuditRuns& runs;
    AuditFindings& findings;
    Words cases; ///< Of "column" and "droplet", those on which a force acts.
    bool hasGravity = false;
    bool hasTension = false;

private:
    /// Whether the mesh has room for a droplet that touches no wall, and the user has not placed another.
    bool hasFreeDroplet() const;

    Json fluids_;
    bool needsKrylov_;
    std::optional<double> deltaT_;
};

} // namespace vofcheck
