#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace vofcheck {

/// How a correction loop stands, or how it ended.
enum class Outcome : std::uint8_t {
    running,
    converged, ///< The initial residual of a freshly assembled equation is under the tolerance, or round-off.
    counted,   ///< A set number of solves was done, with no claim of convergence.
    capped,
    stagnated,
    diverged,
    unconverged ///< The scheme said that it had converged, and a fresh assembly shows that it has not.
};

/// The paper's criterion, with guards that end a hopeless loop early. One object watches one loop.
class StoppingRule {
public:
    StoppingRule(double tolerance, int cap) : tolerance_(tolerance), cap_(cap) {}

    /// Takes the initial residual of each freshly assembled equation, in order.
    Outcome observe(double residual) {
        ++assemblies_;
        if (residual < tolerance_) {
            return Outcome::converged;
        }
        if (!std::isfinite(residual)) {
            return Outcome::diverged;
        }
        if (residual < progressFactor * best_) {
            best_ = residual;
            withoutProgress_ = 0;
        } else if (++withoutProgress_ >= patience) {
            return residual > growthFactor * best_ ? Outcome::diverged : Outcome::stagnated;
        }
        return assemblies_ >= cap_ ? Outcome::capped : Outcome::running;
    }

    /// Whether the last residual was no clear gain on the best one.
    bool isStalling() const { return withoutProgress_ > 0; }

private:
    // A loop that gains under 10% in 12 corrections would need thousands to gain twelve digits.
    static constexpr double progressFactor = 0.9;
    static constexpr int patience = 12;
    // OpenFOAM's normalised residual cannot exceed 1, so growth shows only as a modest factor.
    static constexpr double growthFactor = 1.5;

    double tolerance_;
    int cap_;
    int assemblies_ = 0;
    int withoutProgress_ = 0;
    double best_ = std::numeric_limits<double>::infinity();
};

} // namespace vofcheck
