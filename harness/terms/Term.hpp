// One term of a solver's equations, as `verify` examines it. Each is one file in this folder.
#pragma once

#include "core/results/Results.hpp"
#include "core/support/Registry.hpp"
#include "terms/WrittenFields.hpp"

#include <cmath>
#include <functional>

namespace vofcheck {

/// The solvers of which a run can be asked. For others, its checks are dropped.
struct Reach {
    bool stock = false;     ///< Only those that read OpenFOAM's own dictionaries,
    bool comLine = false;   ///< and of those only the openfoam.com line's.
    bool mules = false;     ///< Only with that advection.
    bool usersCase = false; ///< Only with --like, whose numerics it takes.
};

inline constexpr Reach ofStock{.stock = true};
inline constexpr Reach ofMules{.mules = true};
inline constexpr Reach ofStockMules{.stock = true, .mules = true};
inline constexpr Reach ofComLine{.stock = true, .comLine = true};
inline constexpr Reach ofComMules{.stock = true, .comLine = true, .mules = true};

/// A run that a term asks for.
struct Example {
    std::string caseName; ///< A shipped case, or a file in cases/verify/.
    std::string mesh;
    int resolution = 0;
    Json settings = Json::object(); ///< Matrix keys that --set cannot change.
    /// By default the solver's own loop: where the exact pressure is uniform, a residual is that of noise and cannot
    /// fall.
    /// --set changes any scheme that is not fixed.
    std::string scheme{};
    bool isSurvey = false; ///< A sound solver may fail on it.
    Reach reach{};

    /// With more variants of its case file, for the solvers that both reach.
    Example with(const std::string& variants, const Reach& narrower = {}) const;

    /// Tells it from every other.
    std::string key() const {
        return fmt::format("{} {} {} {} {}", caseName, mesh, resolution, scheme, settings.dump()) +
               fmt::format(" {:d}{:d}{:d}{:d}", reach.stock, reach.comLine, reach.mules, reach.usersCase);
    }
};

/// A number from some runs, and the range in which a sound solver has it. Without a range it is only reported.
struct Measure {
    std::string name;
    std::vector<const Run*> runs;
    double measured = missing;
    double least = -HUGE_VAL;
    double most = HUGE_VAL;
    /// The other terms that its runs rely on. If one of them is wrong, a miss says nothing of this term.
    Words needs{};
    std::string lookAt{};
    /// A run to compare with. If that is not whole, nothing was examined.
    const Run* partner = nullptr;
    std::string whyInconclusive{}; ///< Why a miss would say nothing of the solver; empty if it would.

    bool isJudged() const { return std::isfinite(least) || std::isfinite(most); }
};

/// A term is asked twice: when the runs are planned, which then have no results, and when they are judged. So it must
/// ask for the same runs whatever it finds in them.
struct Examination {
    std::function<const Run&(const Example& example)> run;
    fs::path folder{};               ///< Of the results.
    std::vector<Measure> measures{}; ///< The first gives the term's error.
    double order = missing;

    /// One example at several resolutions.
    std::vector<const Run*> refine(Example example, const std::vector<int>& resolutions) const;

    /// The largest difference between the last velocities of two runs, over the second's largest speed.
    double difference(const Run& some, const Run& other) const;

    /// Of a case with the trait kept_fields.
    WrittenFields fieldsOf(const Run& of) const { return WrittenFields(of.isCompleted() ? folder / of.folder : ""); }

    /// Requires a value to be the exact one, within a share of that.
    void requireNear(const std::string& name, const Run& of, double value, double exact, double share,
                     const std::string& lookAt);

    /// A flux with divergence overfills cells, or loses volume where alpha is clipped.
    void requireBounds(const std::string& where, const Example& example, const std::string& lookAt,
                       bool isClosed = true);

    void add(Measure measure) { measures.push_back(std::move(measure)); }
};

struct Term {
    std::string name;
    int rank = 0;
    void (*examine)(Examination& examination) = nullptr;
};

using Terms = Registered<Term>;

/// The terms of the equations. A check that runs them all needs them all.
inline const Words equationTerms{"pressure",   "surface_tension", "gravity", "viscosity",
                                 "convection", "advection",       "time"};

/// NaN if the run has none of that name.
double quantityOf(const Run& run, const std::string& name);

/// Of the size of a quantity, over runs at several resolutions.
double orderOf(const std::vector<const Run*>& runs, const std::string& name);

/// Whether it stayed under its ceiling.
inline bool isAtRest(const Run& run) {
    return run.peakVelocityError <= run.velocityCeiling;
}

/// The signed pressure jump over the exact one, less 1.
double jumpErrorOf(const Run& run);

/// Holds the finest of a standing wave's runs to linear theory: its period within `share`, and its height.
void requireWave(Examination& solver, const std::string& name, const std::vector<const Run*>& runs, double share,
                 const std::string& lookAt);

/// A curvature from the gradient of alpha is 10 to 20% low on a sharp interface, and right on a smooth one. One from
/// the interface's geometry is right on a sharp one alone. So each is judged where its force is the more even, which a
/// wrong factor does not change.
void requireCurvature(Examination& solver, const std::string& shape, const std::string& where, const Example& whenSharp,
                      const Example& whenSmooth);

/// A sentence on the known fault of the Foundation's solver, for the terms that show it; empty on the other line.
std::string knownDensityFault();

/// The paper's two cases with its prescribed forces, on which both `pressure` and the force's own term rest.
Example balancedDroplet();
Example balancedColumn();

} // namespace vofcheck
