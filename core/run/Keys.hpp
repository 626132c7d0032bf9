// The keys of a suite's matrix. Parsing, ids, `vofcheck list` and the manual's table all come from these rows.
#pragma once

#include "core/run/Key.hpp"
#include "core/support/States.hpp"

namespace vofcheck {

inline constexpr int highestResolution = 256;
inline constexpr int mostSteps = 100000;

enum class Splitting : std::uint8_t { overRelaxed, orthogonal, minimum };
enum class Directions : std::uint8_t { positive, isotropic };
enum class Numerics : std::uint8_t { paper, own, mended, uncorrected };
enum class Convection : std::uint8_t { linear, limitedLinearV, upwind };
enum class Compression : std::uint8_t { linear, vanLeer, none };
enum class Operators : std::uint8_t { fused, general };
enum class Advector : std::uint8_t { vofcheck, openFoam };
enum class LinearSolver : std::uint8_t { gamg, fast, pcg };
enum class Libraries : std::uint8_t { yours, installed };
enum class Numbering : std::uint8_t { natural, shuffled };

namespace keys {

inline const Key<std::string>
    caseName({"case", {"a shipped case, or a .json file"}, nullptr, Scope::any, Changes::physics, "Required"});
inline const Key<std::string>
    mesh({"mesh", {R"(a mesh type, or {"from": "path/to/case"})"}, nullptr, Scope::any, Changes::physics, "Required"});
inline const Key<int> resolution(
    {"resolution", {"2 to 256"}, nullptr, Scope::generatedMesh, Changes::physics, "Cells per edge. Required there"});
inline const Key<std::string> scheme({"scheme",
                                      {"fixed:N, or a name"},
                                      nullptr,
                                      Scope::any,
                                      Changes::physics,
                                      "Required. Parameters go as in anderson:depth=5"});
inline const Key<std::string> solver({"solver",
                                      {"builtin, stock, rebuilt, a program, or a name from solvers"},
                                      "builtin",
                                      Scope::any,
                                      Changes::physics,
                                      "The program that runs"});
inline const Key<std::string> advection({"advection",
                                         {"geometric, isoAdvector, plicRDF, MULES, PLIC"},
                                         "geometric",
                                         Scope::any,
                                         Changes::physics,
                                         "geometric is isoAdvector, or PLIC in the Foundation's solver"});
inline const Key<std::string> gradient({"gradient",
                                        {"gauss, leastSquares"},
                                        "gauss",
                                        Scope::any,
                                        Changes::physics,
                                        "A periodic case can have only gauss"});
inline const Key<int>
    steps({"steps", {"1 to 100000"}, 1000, Scope::any, Changes::physics, "A benchmark runs to its end by default"});
inline const Key<std::string> variant({"variant",
                                       {"names, joined by +", asText},
                                       "",
                                       Scope::any,
                                       Changes::physics,
                                       "Changes that the case file has under variants"});
inline const Key<std::string> like({"like",
                                    {"the folder of a case", asText},
                                    "",
                                    Scope::any,
                                    Changes::physics,
                                    "Takes its schemes, its controls of alpha and its relaxation"});
inline const Key<Splitting> splitting({"splitting", Values::choice({"overRelaxed", "orthogonal", "minimum"}),
                                       "overRelaxed", Scope::any, Changes::physics, "For pressure and forces alike"});
inline const Key<double> amplitude({"amplitude", Values::number(0, 0.45), 0.2, Scope::meshRecipe, Changes::physics,
                                    "Of the perturbation, in cells"});
inline const Key<int> seed({"seed", Values::count(1, 2147483646), 1, Scope::meshRecipe, Changes::physics,
                            "Of the perturbation"});
inline const Key<Directions> directions({"directions", Values::choice({"positive", "isotropic"}), "positive",
                                         Scope::meshRecipe, Changes::physics, "Of the perturbation"});
inline const Key<std::optional<double>> angle({"angle", Values::number(0, 80), nullptr, Scope::meshRecipe,
                                               Changes::physics, "Of the shear, in degrees. Required there"});
inline const Key<Json> site({"site", Values::point(), nullptr, Scope::usersMesh, Changes::physics,
                             "Of the interface; by default the worst face"});
inline const Key<std::optional<double>> radius({"radius", Values::number(1e-12, 1e6), nullptr, Scope::usersDroplet,
                                                Changes::physics, "In m; by default about three cells"});
inline const Key<Numerics> numerics({"numerics", Values::choice({"paper", "own", "mended", "uncorrected"}), "paper",
                                     Scope::usersMesh, Changes::physics,
                                     "own takes the schemes, relaxation and direction of gravity of its case, and the "
                                     "linear solver unless another than GAMG is asked for. mended takes what audit's "
                                     "lines leave of them. uncorrected is own without correction and relaxation"});
inline const Key<Json> curvature(
    {"curvature", Values::force("curvature", "exact"), "exact", Scope::surfaceTension, Changes::physics,
     "The models are computed, as in interFoam, fitted, and your own. Where the fluid moves, the default is computed"});
inline const Key<std::string> gravity({"gravity", Values::force("gravity", "prescribed"), "prescribed", Scope::gravity,
                                       Changes::physics,
                                       "The models are faceCentres and interface. Only a column can have it "
                                       "prescribed; elsewhere the default is faceCentres"});
inline const Key<double> tolerance({"tolerance", Values::number(1e-20, 1e-2), 1e-12, Scope::any, Changes::physics,
                                    "Of the pressure solver and the correction"});
inline const Key<std::optional<double>> deltaT({"delta_t", Values::number(1e-15, 1e3), nullptr, Scope::any,
                                                Changes::physics, "In s; by default the case's"});
inline const Key<int> outerCorrectors({"outer_correctors", Values::count(1, 100), 4, Scope::any, Changes::physics,
                                       "PIMPLE's nOuterCorrectors"});
inline const Key<int> innerCorrectors({"inner_correctors", Values::count(1, 100), 1, Scope::any, Changes::physics,
                                       "PIMPLE's nCorrectors"});
inline const Key<Convection> convection({"convection", Values::choice({"linear", "limitedLinearV", "upwind"}), "linear",
                                         Scope::any, Changes::physics,
                                         "Of momentum. limitedLinearV has the coefficient 1"});
inline const Key<Compression> compression({"compression", Values::choice({"linear", "vanLeer", "none"}), "linear",
                                           Scope::mules, Changes::physics,
                                           "The scheme for div(phirb,alpha). The first two are the same to foamRun"});
inline const Key<bool> clipping({"clipping", Values::flag(), true, Scope::isoAdvector, Changes::physics,
                                 "false stops the clipping and snapping of alpha, and gives five rounds of bounding"});
inline const Key<bool> momentumPredictor({"momentum_predictor", Values::flag(), false, Scope::any, Changes::physics,
                                          "Solves for the velocity before the pressure"});
inline const Key<Operators> operators({"operators", Values::choice({"fused", "general"}), "fused", Scope::ourSolver,
                                       Changes::means, "general takes OpenFOAM's own operators and advection"});
inline const Key<Advector> advector({"advector", Values::choice({"vofcheck", "OpenFOAM"}), "vofcheck", Scope::ourSolver,
                                     Changes::means, "Whose code does the advection"});
inline const Key<LinearSolver>
    linearSolver({"linear_solver", Values::choice({"GAMG", "fast", "PCG"}), "GAMG", Scope::any, Changes::means,
                  "GAMG is the authors' setting, and fast is ours. PCG is preconditioned by GAMG"});
inline const Key<Corrector> corrector({"corrector", Values::choice({"solver", "vofcheck"}), "solver", Scope::ownScheme,
                                       Changes::means, "vofcheck puts our loop in place of the solver's"});
inline const Key<Libraries> libraries({"libraries", Values::choice({"yours", "installed"}), "yours", Scope::any,
                                       Changes::means, "Whose libraries come first: yours, or OpenFOAM's own"});
inline const Key<bool> checkLibraries({"check_libraries", Values::flag(), false, Scope::any, Changes::means,
                                       "On tetMesh: first checks the operators of OpenFOAM's libraries"});
inline const Key<Numbering> numbering({"numbering", Values::choice({"natural", "shuffled"}), "natural",
                                       Scope::generatedMesh, Changes::means, "Of the cells"});
inline const Key<std::optional<int>> ranks({"ranks", Values::count(1, 4096), nullptr, Scope::any, Changes::means,
                                            "MPI ranks of this run; by default --ranks"});
inline const Key<bool> restart({"restart", Values::flag(), false, Scope::any, Changes::means,
                                "Stops the solver half-way, and starts it again from what it wrote"});
inline const Key<int> repeat({"repeat", Values::count(1, 100), 1, Scope::any, Changes::means,
                              "Tells repeats of one run apart"});

} // namespace keys

} // namespace vofcheck
