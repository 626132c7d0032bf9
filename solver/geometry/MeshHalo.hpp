#pragma once

#include "compat/Compat.hpp"
#include "surface/Sample.hpp"

namespace vofcheck {

/// The other ranks of a mesh, and its images beyond cyclic patches.
class MeshHalo final : public surface::Halo {
public:
    /// Collective.
    explicit MeshHalo(const Foam::fvMesh& mesh);

    void complete(std::vector<surface::Sample>& samples, const surface::Box& wanted) const override;
    void complete(std::vector<surface::Contact>& contacts, const surface::Box& wanted) const override;

private:
    template <class Item>
    void exchange(std::vector<Item>& items, const surface::Box& wanted) const;

    std::vector<surface::Motion> periods_; ///< Every combination of the cyclic patches' shifts and turns.
};

} // namespace vofcheck
