// What a case asks of the library, in the vofcheck dictionary of its controlDict.
#pragma once

#include "plugin/Host.hpp"

namespace vofcheck {

/// The entry `correction`, a name or a dictionary, as CorrectionScheme::select takes it.
Foam::dictionary correctionIn(const Foam::dictionary& controls);

/// Warns of each key that is nearly one of `known`. OpenFOAM passes over keys that nobody reads.
void warnOfNearMisses(const Foam::dictionary& given, const Foam::wordList& known);

/// Refuses a mistake in the request. It is called before the first step, when nothing is lost by that.
void checkRequest(const Foam::fvMesh& mesh);

/// Warns of unknown keys, which the user may have added during the run.
void warnOfUnknownKeys(const Foam::dictionary& asked);

/// Gives the pressure the linear solver "vofcheck", in the fvSolution that the host has in memory.
void adoptCorrection(const Foam::fvMesh& mesh, const Foam::dictionary& asked);

} // namespace vofcheck
