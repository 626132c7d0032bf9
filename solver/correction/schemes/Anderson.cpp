#include "correction/CorrectionScheme.hpp"

#include <Eigen/QR>
#include <deque>

namespace vofcheck {
namespace {

/// Anderson acceleration (Walker and Ni, SIAM J. Numer. Anal. 49, 2011) of the map g: pressure -> pressure after one
/// loose solve. The next pressure is the mix of the last results whose mixed update g(p) - p is smallest.
class Anderson final : public ConvergingScheme {
public:
    explicit Anderson(Parameters& parameters)
        : ConvergingScheme(parameters), depth_(parameters.count("depth", 8, 1, 50)),
          relativeTolerance_(parameters.number("relTol", 0.3, 0, 0.9)) {}

private:
    /// The change between two successive iterations, scaled so that `update` has unit length.
    struct Difference {
        scalarField update;
        scalarField result;
    };

    void improve(PressureEquation& equation, label correction) override {
        scalarField update(-equation.pressure());
        equation.solve(relativeTolerance_);
        scalarField& pressure = equation.pressure();
        update += pressure;

        if (correction == 0) {
            history_.clear();
        } else {
            remember(update, pressure);
        }
        lastUpdate_ = update;
        lastResult_ = pressure;
        if (history_.empty()) {
            return;
        }

        const Eigen::VectorXd weights = mixingWeights(update);
        for (Eigen::Index i = 0; i < weights.size(); ++i) {
            pressure -= weights[i] * history_[i].result;
        }
    }

    void remember(const scalarField& update, const scalarField& result) {
        const scalarField change(update - lastUpdate_);
        const scalar length = Foam::sqrt(Foam::gSumProd(change, change));
        if (length > 0) {
            history_.push_back({scalarField(change / length), scalarField((result - lastResult_) / length)});
        }
        if (static_cast<label>(history_.size()) > depth_) {
            history_.pop_front();
        }
    }

    Eigen::VectorXd mixingWeights(const scalarField& update) const {
        const auto size = static_cast<Eigen::Index>(history_.size());
        Eigen::MatrixXd gram(size, size);
        Eigen::VectorXd projection(size);
        for (Eigen::Index i = 0; i < size; ++i) {
            projection[i] = Foam::gSumProd(history_[i].update, update);
            for (Eigen::Index j = 0; j <= i; ++j) {
                gram(i, j) = gram(j, i) = Foam::gSumProd(history_[i].update, history_[j].update);
            }
        }
        return gram.colPivHouseholderQr().solve(projection);
    }

    label depth_;
    scalar relativeTolerance_;
    std::deque<Difference> history_;
    scalarField lastUpdate_;
    scalarField lastResult_;
};

const Registration<Anderson> andersonEntry("anderson");

} // namespace
} // namespace vofcheck
