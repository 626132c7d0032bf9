#pragma once

#include "plugin/HostEquation.hpp"

#include <optional>

namespace vofcheck {

/// Tells which matrix the host takes its flux from: the one that it solves, or a Laplacian that it copied into that.
/// We can renew the correction only of the first. Every call is collective.
class FluxOrigin {
public:
    /// Call it at each solve. It reads the host's flux for what the solve before has left in it.
    void read(const Foam::fvMesh& mesh);

    /// Call it after a loop. If the host does not use our correction, its cells will lose what that has changed.
    void watchForLoss(const HostEquation& equation);

    /// Call it after a plain solve. The first few calls add a trace, just over round-off, to the correction on one
    /// face. If that turns up in the flux, the host takes its flux from this matrix.
    void plantTrace(HostEquation& equation);

    bool isOwn() const { return hasShownTrace_ && !hasShownLoss_; }

    /// Until the flux has shown more, an equation is suspect if it has terms besides the Laplacian.
    bool mayBeCopy(const HostEquation& equation) const {
        return hasShownLoss_ || (!hasShownTrace_ && equation.hasOtherTerms());
    }

private:
    struct Trace {
        label face;
        scalar size;
        scalar ownerOutflow; ///< What the face's two cells will show.
        scalar neighbourOutflow;
    };

    scalarField loss_;
    std::optional<Trace> trace_;
    int tracesLeft_ = 4;
    bool hasShownLoss_ = false;
    bool hasShownTrace_ = false;
};

} // namespace vofcheck
