#pragma once

#include "compat/Compat.hpp"

#include <nlohmann/json.hpp>

namespace vofcheck {

/// The `centres` and `volumes` of the cells, and under `fields` all that the solver wrote at the present time, each
/// with its `powers` of mass, length and time and its `values`. A flux is given as the vector that it carries in each
/// cell, so that it does not depend on the numbering of faces. The errors of a manufactured solution come too, as
/// "U error" and so on.
nlohmann::json writtenFields(const Foam::fvMesh& mesh, const Foam::dictionary& manufactured);

} // namespace vofcheck
