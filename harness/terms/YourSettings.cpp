// With --like: the checks that any consistent numerics must pass, under the schemes and controls of a user's case.

#include "terms/Carrying.hpp"
#include "terms/Consistency.hpp"
#include "terms/Twins.hpp"

namespace vofcheck {

namespace {

void examineYourSettings(Examination& solver) {
    const Reach like{.stock = true, .usersCase = true};
    const std::string lookAt =
        "the code that only the schemes and controls of your case reach. If those include Crank-Nicolson, OpenFOAM's "
        "own solvers miss too, for the reasons in the manual's page on verify";
    // With few correctors and no predictor, more viscosity would leave an error that these steps do not lower.
    requireOrder(solver, "in flat layers", manufactured("flat+inert+thin", like), lookAt);
    requireOrder(solver, "in wavy layers", manufactured("convective+uncompressed+thin", ofComMules).with("", like),
                 lookAt);
    requireFront(solver, "from an inlet", front("sharp", like), 0, lookAt);
    requireStream(solver, "", stream("", like), lookAt);
    for (const Twin& change : changesOfForm()) {
        requireTwin(solver, Example{"twins.json", "blockMesh", 10}.with("", like), change);
    }
}

const Terms yourSettingsTerm({"your_settings", 21, examineYourSettings});

} // namespace

} // namespace vofcheck
