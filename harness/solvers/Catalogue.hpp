#pragma once

#include "solvers/Schemes.hpp"
#include "solvers/Solver.hpp"

namespace vofcheck {

/// The solvers that a suite may name: ours, OpenFOAM's own, and those that the suite declares.
class SolverCatalogue {
public:
    /// `declared` is the suite's "solvers", and `libraries` its "libs". Paths are relative to `base`.
    SolverCatalogue(const Json& declared, const Json& libraries, const fs::path& base, const std::string& where);

    Words names() const;

    /// Declares the solver of a command line: a known name, a program, or a .json file with a solver's keys. Returns
    /// its name.
    std::string adopt(const std::string& argument);

    /// The one advection that a solver has; empty if it has them all.
    std::string ownAdvection(const std::string& name) const;

    /// Those that a solver of its kind can have on this OpenFOAM, the default first.
    Words advectionsOf(const std::string& name) const;

    /// Refuses a solver that is not installed, or that lacks the advection.
    Solver resolve(const std::string& name, const std::string& advection, const std::string& where) const;

    /// The solver as it runs a scheme of its own, with that scheme in its one spelling. Nothing if `text` names none.
    std::optional<std::pair<Solver, std::string>> withOwnScheme(const std::string& name, const std::string& text,
                                                                const std::string& where);

    /// Gives a stock solver our library and the plug-ins, if it needs them. Refuses a solver that they do not fit.
    void equip(Solver& solver, bool needsLibrary, const std::string& where);

    /// The libraries in which the solver finds schemes and curvature models.
    const Words& plugInsOf(const Solver& solver) const {
        return solver.driver->isStock ? libraries_ : solver.libraries;
    }

private:
    void declare(const std::string& name, const Json& value, const fs::path& base, const std::string& place);

    std::map<std::string, Solver> declared_;
    std::map<std::string, std::map<std::string, Solver>> ownSchemes_; ///< By solver, and then by scheme.
    Words libraries_;
    std::set<std::pair<fs::path, Words>> examined_;
};

/// The solvers of a command line, with a file that has variants once for each, as FILE.json:VARIANT. Ours if there are
/// none.
Words withEveryVariant(const Words& arguments);

/// The linear solver that `verify` and `benchmark` give the solver of a command line: ours, unless it has
/// "own_schemes".
std::string quickLinearSolverFor(const std::string& argument);

/// Whether the solver `rebuilt` has been built.
bool hasRebuilt();

const Driver& driverOf(const fs::path& executable, bool isStock);

} // namespace vofcheck
