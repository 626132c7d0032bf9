#pragma once

#include "compat/Compat.hpp"

#include <vector>

namespace vofcheck {

/// Whether any rank has a face towards another rank or on a cyclic patch.
bool hasCoupledFaces(const Foam::fvMesh& mesh);

/// This rank's cells around each point. The mesh's own pointCells() takes several times as long to make.
class PointCells {
public:
    static constexpr const char* name = "vofcheckPointCells";

    explicit PointCells(const Foam::fvMesh& mesh);

    struct Range {
        const label* begin() const { return first; }
        const label* end() const { return last; }

        const label* first;
        const label* last;
    };

    Range of(label point) const { return {cells_.data() + start_[point], cells_.data() + start_[point + 1]}; }

private:
    std::vector<label> start_;
    std::vector<label> cells_;
};

} // namespace vofcheck
