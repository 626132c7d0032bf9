// One term of a solver's equations, as `verify` examines it. Each is one file in this folder.
#pragma once

#include "core/results/Results.hpp"
#include "core/support/Registry.hpp"

#include <cmath>
#include <functional>

namespace vofcheck {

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

    /// Tells it from every other.
    std::string key() const {
        return fmt::format("{} {} {} {} {}", caseName, mesh, resolution, scheme, settings.dump());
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

    void add(Measure measure) { measures.push_back(std::move(measure)); }
};

struct Term {
    std::string name;
    int rank = 0;
    void (*examine)(Examination& examination) = nullptr;
};

using Terms = Registered<Term>;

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

/// A sentence on the known fault of the Foundation's solver, for the terms that show it; empty on the other line.
std::string knownDensityFault();

/// The paper's two cases with its prescribed forces, on which both `pressure` and the force's own term rest.
Example balancedDroplet();
Example balancedColumn();

} // namespace vofcheck
