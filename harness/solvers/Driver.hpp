#pragma once

#include "cases/CaseDefinition.hpp"
#include "core/run/RunSpec.hpp"
#include "core/support/Process.hpp"
#include "core/support/Registry.hpp"

namespace vofcheck {

/// What a solver is asked to do.
struct SolverRequest {
    const RunSpec& spec;
    const CaseDefinition& physics;
    bool needsLibrary = false; ///< A stock solver does it with the help of libvofcheck.so.
    bool advectsAsStock = false;
    bool hasOwnLoop = false; ///< The scheme is the solver's own, so it is not named in any dictionary.
};

/// One family of solvers: its dictionaries, what it can be asked, and how it is started. Each is one file in
/// drivers/.
struct Driver {
    std::string name;
    int rank = 0;

    /// Whether it reads the dictionaries of OpenFOAM's own solver, and not ours.
    bool isStock = false;

    /// The OpenFOAM line whose own solver it is.
    std::string line{};

    /// The keys of a suite whose values are its own physics, unless the suite asks otherwise.
    Json ownPhysics = Json::object();

    /// Whether it has the fused operators.
    bool fuses = true;

    /// Libraries that it loads by itself at run time.
    Words modules{};

    double extraSeconds = 0; ///< For each cell and step, over our own solver's.
    double memoryFactor = 1; ///< As a multiple of our own solver's.

    /// The programs of the installation that it drives, each with the advection that it has; "" stands for any.
    std::vector<std::pair<std::string, std::string>> programs{};

    /// Other names under which a suite may ask for one of them.
    Variables aliases{};

    /// The boundary condition of alpha for a constant contact angle. Without one, the angle is in vofcheckProperties.
    std::string contactAngleType{};

    /// All that it reads in system/ and constant/, but for what the launch decides: libraries, times and ranks.
    Dictionaries (*dictionaries)(const SolverRequest& request) = nullptr;
};

using Drivers = Registered<Driver>;

/// The driver of the installation's own solver, and of its forks.
const Driver& stockDriver();

/// The driver of any other solver that is not ours.
const Driver& contractDriver();

const Driver& builtinDriver();

/// The least interval, from `wanted` up, that divides the steps, so that any solver writes the last.
int dividingInterval(int steps, int wanted);

} // namespace vofcheck
