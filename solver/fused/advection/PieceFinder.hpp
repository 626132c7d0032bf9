#pragma once

#include "geometry/PointValues.hpp"
#include "reference/Flow.hpp"
#include "surface/Piece.hpp"

#include <memory>

namespace vofcheck {

/// Reconstructs the interface from the old alpha.
class PieceFinder {
public:
    PieceFinder() = default;
    PieceFinder(const PieceFinder&) = delete;
    PieceFinder& operator=(const PieceFinder&) = delete;
    virtual ~PieceFinder() = default;

    /// Called at most once a step, with the cells that hold both fluids, in order, and their points. Collective.
    virtual void begin(const std::vector<label>& cells, const PointValues& points) = 0;

    /// For one of those cells.
    virtual surface::Piece pieceIn(label cell) = 0;
};

/// In each cell, the level surface of alpha's point values that holds the cell's water.
std::unique_ptr<PieceFinder> makeIsoAlpha(const Flow& flow, const Foam::dictionary& controls);

/// In each cell a plane, whose normal is the gradient of the distance from the planes around it.
std::unique_ptr<PieceFinder> makePlicRdf(const Flow& flow, const Foam::dictionary& controls);

} // namespace vofcheck
