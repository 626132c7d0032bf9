#pragma once

#include "compat/Compat.hpp"

#include "syncTools.H"

#include <array>
#include <vector>

namespace vofcheck {

/// The cells within a few layers of an interface, and an average over them that reaches far up and down, but little
/// sideways. Every call is collective.
///
/// The average is `passes` steps of explicit diffusion, v_i += sum_j s_ij (v_j - v_i), over the faces between cells
/// of the band. The share s_ij of a face with the unit normal n is proportional to c + (n.up)^2, where c is small.
///
/// Values are indexed by slot: first the band's cells, then one slot for each face that leads to another rank or
/// through a cyclic patch.
class Band {
public:
    /// A face between two slots.
    struct Link {
        label face;
        label near;
        label far;
        scalar share; ///< Of the difference, that one pass of the average moves.
    };

    Band(const Foam::volScalarField& alpha, const Foam::vector& up);

    template <std::size_t N>
    using Values = std::vector<std::array<scalar, N>>;

    /// Fills the slots of the far sides.
    template <std::size_t N>
    void exchange(Values<N>& values) const {
        for (std::size_t part = 0; isCoupled_ && part < N; ++part) {
            scalarField sides(mesh_.nFaces() - mesh_.nInternalFaces(), 0.0);
            for (std::size_t i = innerLinks_; i < links.size(); ++i) {
                sides[links[i].face - mesh_.nInternalFaces()] = values[links[i].near][part];
            }
            Foam::syncTools::swapBoundaryFaceList(mesh_, sides);
            for (std::size_t i = innerLinks_; i < links.size(); ++i) {
                values[links[i].far][part] = sides[links[i].face - mesh_.nInternalFaces()];
            }
        }
    }

    /// Spreads amounts among neighbours, and keeps their sum.
    template <std::size_t N>
    void spread(Values<N>& values) const {
        for (int pass = 0; pass < passes; ++pass) {
            exchange(values);
            const Values<N> before = values;
            for (const Link& link : links) {
                for (std::size_t part = 0; part < N; ++part) {
                    const scalar moved = link.share * (before[link.far][part] - before[link.near][part]);
                    values[link.near][part] += moved;
                    values[link.far][part] -= moved;
                }
            }
        }
        exchange(values);
    }

    std::vector<label> cells;
    std::vector<label> slotOf; ///< For each cell of the mesh; -1 outside the band.
    std::vector<Link> links;
    std::size_t slots = 0;

private:
    static constexpr int passes = 8;

    void link(const std::vector<label>& coupledFaces, const Foam::vector& up);

    const Foam::fvMesh& mesh_;
    std::size_t innerLinks_ = 0;
    bool isCoupled_ = false;
};

} // namespace vofcheck
