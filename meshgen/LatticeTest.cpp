#include "core/support/Testing.hpp"
#include "meshgen/Tetrahedra.hpp"

#include <cmath>

namespace vofcheck {

TEST(Lattice, DrawsGlibcsSequence) {
    GlibcRandom random(1);
    EXPECT_EQ(random.next(), 1804289383);
    EXPECT_EQ(random.next(), 846930886);
    EXPECT_EQ(random.next(), 1681692777);
}

TEST(Lattice, PerturbationMovesInnerPointsByTheAmplitudeAndNoOthers) {
    for (int seed = 1; seed <= 12; ++seed) {
        MeshSpec spec;
        spec.resolution = 2 + seed;
        spec.size = 0.01 * seed;
        spec.seed = seed;
        spec.amplitude = 0.03 * seed;
        spec.isotropic = seed % 2 == 0;
        const std::vector<Point> before = cubePoints(spec);
        std::vector<Point> after = before;
        perturb(after, spec);
        bool movedBack = false;
        for (std::size_t i = 0; i < before.size(); ++i) {
            const auto [least, most] = std::ranges::minmax(before[i]);
            const bool isInner = least > 1e-9 && most < spec.size - 1e-9;
            const Point move{after[i][0] - before[i][0], after[i][1] - before[i][1], after[i][2] - before[i][2]};
            ASSERT_NEAR(std::hypot(move[0], move[1], move[2]),
                        isInner ? spec.amplitude * spec.size / spec.resolution : 0, 1e-15);
            movedBack = movedBack || std::ranges::min(move) < 0;
        }
        EXPECT_EQ(movedBack, spec.isotropic);
    }
}

TEST(Lattice, TetrahedraArePositiveAndFillTheCube) {
    for (int resolution = 2; resolution <= 6; ++resolution) {
        const Tetrahedra mesh = bodyCentredLattice(resolution, 2);
        std::map<int, double> volumes;
        for (const Tetrahedra::Face& face : mesh.faces) {
            const Point& a = mesh.points[face.corners[0]];
            const Point& b = mesh.points[face.corners[1]];
            const Point& c = mesh.points[face.corners[2]];
            const double cone = (a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
                                 a[2] * (b[0] * c[1] - b[1] * c[0])) /
                                6;
            volumes[face.owner] += cone;
            if (face.neighbour >= 0) {
                ASSERT_LT(face.owner, face.neighbour);
                volumes[face.neighbour] -= cone;
            }
        }
        double total = 0;
        for (const auto& [cell, volume] : volumes) {
            ASSERT_GT(volume, 1e-6);
            total += volume;
        }
        EXPECT_NEAR(total, 8, 1e-11);
    }
}

} // namespace vofcheck
