#pragma once

#include "cases/CaseDefinition.hpp"
#include "core/run/RunSpec.hpp"
#include "core/support/States.hpp"
#include "meshgen/MeshRecipe.hpp"
#include "solvers/Solver.hpp"

#include <span>

namespace vofcheck {

/// What a run takes from the case that its mesh comes from.
struct Borrowed {
    Dictionaries entries{};
    Json up{}; ///< Against gravity; null for the mesh's last axis.
    double referenceHeight = 0;
};

/// A run with all that is needed to do it and to judge it.
struct Job {
    RunSpec spec;
    std::string id;
    CaseDefinition definition;
    bool isShippedCase = true;
    Solver solver;
    Json expectations = Json::array(); ///< As checked by expectationFrom, with each partner's `id` filled in.
    int ranks = 1;
    std::string key{};         ///< Filled in by the campaign.
    std::string fingerprint{}; ///< Likewise: of the solver's own files, which must stay as they are.

    std::string rendering{}; ///< Likewise: of its files and command, which a worker must arrive at too.
    Borrowed borrowed{};
    bool advectsAsStock = false; ///< It must agree with a stock solver, so it takes OpenFOAM's advection and not ours.

    MeshSpec mesh() const;
    const MeshRecipe& recipe() const { return MeshRecipes::named(spec.mesh); }
    int loopsPerStep() const {
        return definition.prescribesFlow() ? 0 : spec[keys::outerCorrectors] * spec[keys::innerCorrectors];
    }

    /// The time step of a shipped mesh, unless the suite gives one.
    double caseDeltaT() const;

    /// Whether it is one of the examples of `verify`, whose terms judge it.
    bool isOfVerify() const { return !expectations.empty() && expectations[0].contains("verifies"); }

    /// A step that the solver adjusts may be this much shorter than the first.
    long mostSteps() const { return spec.steps * (definition.has(Trait::adjustableStep) ? 20L : 1L); }

    /// Whose correction loop runs.
    Corrector corrector() const;

    /// Whether a solver that is not ours needs libvofcheck.so for this run.
    bool needsLibrary() const;

    /// Whether the solver computes the curvature in its own way: none is prescribed, and no other model is named.
    bool hasOwnCurvature() const;

    /// Whether the forces are those under which rest is the exact discrete solution.
    bool canBalance() const;

    /// Whether the case's walls slip, and noise would grow along them. OpenFOAM treats a slip wall's viscous stress
    /// partly explicitly, and PIMPLE's iteration on it diverges in thin cells.
    bool slipIsUnstable(double wallNumber) const;

    /// Rest is exact with either kind of wall, so we take the stable kind wherever the choice is ours.
    bool replacesSlip(double wallNumber) const;
};

/// 1 if there are no jobs.
int mostRanksOf(std::span<const Job> jobs);

Json toJson(Job job);
Job jobFrom(const Json& json);

} // namespace vofcheck
