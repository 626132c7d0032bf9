#include "correction/CorrectionScheme.hpp"

namespace vofcheck {
namespace {

/// FixNonOrthCorr(N): exactly N solves, which is nNonOrthogonalCorrectors plus one.
class Fixed final : public CorrectionScheme {
public:
    explicit Fixed(Parameters& parameters) : solves_(parameters.count("solves", 1, 1, 1000)) {}

private:
    Outcome iterate(PressureEquation& equation) override {
        // Each solve assembles anew if the one before it has changed the pressure.
        equation.assemble();
        for (label solve = 0; solve < solves_; ++solve) {
            equation.solve();
        }
        return Outcome::counted;
    }

    label solves_;
};

const Registration<Fixed> fixedEntry("fixed");

} // namespace
} // namespace vofcheck
