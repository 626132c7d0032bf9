#pragma once

#include "cases/Benchmark.hpp"
#include "core/log/LogSummary.hpp"
#include "core/support/Json.hpp"

#include <array>
#include <set>

namespace vofcheck {

/// What a case of `verify` may have beyond a fixed box and time step.
enum class Trait : std::uint8_t { adjustableStep, changingMesh, ends, keptFields, mirrors, wedge, zone };

/// The physics of a case, in SI units. The domain is a box with a corner at the origin, and gravity points down z.
struct CaseDefinition {
    struct Fluid {
        double density = 0;
        double viscosity = 0; ///< Kinematic.
    };

    /// Checks a case file's content; `where` is for messages.
    static CaseDefinition from(const Json& json, const std::string& where);

    /// The content of a case file with the changes of each of its variants in `names`, which are joined by +.
    static Json variantOf(Json json, const std::string& names, const std::string& where);

    /// The names of the shipped cases.
    static Words shipped();

    /// The same physics around the site of a surveyed mesh, in a closed domain. Size and time step are chosen so that
    /// a given imbalance moves the fluid as many cells a step as it does in the paper's case at N = 30.
    CaseDefinition fittedTo(const Json& survey, std::optional<double> radius) const;

    /// The time step at a resolution. It divides a benchmark's time.
    double deltaTAt(double resolution) const;

    /// ν Δt / δ² in the more viscous fluid, where δ is the least distance from a wall to a cell's centre.
    double wallNumber(const Json& survey) const;

    /// Whether the exact solution is rest.
    bool isAtRest() const { return benchmark->pressureJump != nullptr; }

    bool hasLevelSurface() const { return shape.at("type") == "plane"; }

    /// Whether the bottom has conditions of its own.
    bool hasFloor() const { return walls == "slipSides" || walls == "openSides" || contactAngle.has_value(); }

    /// Whether its flow takes the place of the momentum equation.
    bool prescribesFlow() const { return flow.value("prescribed", false); }

    bool isManufactured() const { return flow.value("type", "") == "manufactured"; }
    bool has(Trait trait) const { return traits.contains(trait); }

    double exactCurvature() const;
    double exactPressureJump() const; ///< NaN for a fluid that moves.
    double exactVolumeShare() const;  ///< Of the domain.

    const Benchmark* benchmark = nullptr;
    Json source; ///< What `from` was given.
    std::string description;
    double size = 1;
    bool planar = false;
    bool openTop = false;
    std::array<double, 3> extent{1, 1, 1}; ///< Of the box, in units of `size`.
    std::string walls = "slip";            ///< As docs/suites.md gives them.
    std::array<double, 3> velocity{};      ///< At the start.
    Json flow = Json::object();            ///< A known flow, in place of a uniform one.
    std::array<bool, 3> periodic{};
    double lidVelocity = 0;             ///< Of the top, along x.
    double pressureDrop = 0;            ///< From an inlet to an outlet along x. If it is 0, there are none.
    std::optional<double> contactAngle; ///< At the floor, in degrees through the water.
    double thickness = 0;               ///< Of a smooth interface at the start; 0 for a sharp one.
    Fluid water;
    Fluid air;
    double surfaceTension = 0;
    double gravity = 0;
    Json shape;
    Json settings = Json::object(); ///< Its own defaults for keys of a suite.
    Json entries = Json::object();  ///< For OpenFOAM's dictionaries, in the form of a solver's. They are added last.
    std::set<Trait> traits;
    std::array<double, 3> up{0, 0, 1};
    double deltaT = 0;
    double endTime = missing;         ///< Of a benchmark, which is run to its end by default.
    double stepResolution = 1;        ///< The resolution that `deltaT` is for,
    double stepPower = 0;             ///< and the power of the cell size by which it scales.
    double caseDeltaT = 0;            ///< The time step for which the ceilings hold, whatever a suite asks.
    double velocityCeiling = missing; ///< A user's case may bring its own ceilings.
    double pressureJumpCeiling = missing;

    double prescribedFactor = 1; ///< By which a control run multiplies the prescribed forces.

    // These change only in fitting.
    double floorHeight = 0;
    double velocityScale = 1;
};

} // namespace vofcheck
