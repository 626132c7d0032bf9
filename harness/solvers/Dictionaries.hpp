// The dictionaries that several drivers share.
#pragma once

#include "solvers/Driver.hpp"

namespace vofcheck {

/// For a solver that keeps our contract, with a checkpoint every `writeInterval` steps.
Dictionaries contractDictionaries(const SolverRequest& request, int writeInterval);

/// For a solver that reads OpenFOAM's own dictionaries. Its driver adds those of the fluids.
Dictionaries stockDictionaries(const SolverRequest& request);

/// It computes curvature, and takes gravity at face centres.
Json stockPhysics();

/// The key of fvSolution's controls of the volume fraction.
inline const std::string alphaControls = patternKey("alpha.water.*");

/// The strength of MULES's interface compression.
int compressionOf(const RunSpec& spec);

/// Its density and viscosity.
FoamDictionary propertiesOf(const CaseDefinition::Fluid& fluid);

} // namespace vofcheck
