#include "meshgen/Polyhedra.hpp"

#include "core/support/Testing.hpp"

#include <numeric>
#include <random>

namespace vofcheck {

// Whatever squares of a grid are taken, each shared edge is one internal face, and those come in OpenFOAM's order.
TEST(Polyhedra, EverySharedFaceIsWrittenOnceAndInOrder) {
    std::mt19937 random(7);
    for (int trial = 0; trial < 20; ++trial) {
        constexpr int side = 6;
        std::vector<int> squares(static_cast<std::size_t>(side) * side);
        std::iota(squares.begin(), squares.end(), 0);
        std::ranges::shuffle(squares, random);
        squares.resize(1 + random() % squares.size());

        Polyhedra mesh;
        std::size_t shared = 0;
        for (int cell = 0; cell < std::ssize(squares); ++cell) {
            const int square = squares[cell];
            const int a = square + square / side;
            for (const auto& [from, to] :
                 {std::pair{a, a + 1}, {a + 1, a + side + 2}, {a + side + 2, a + side + 1}, {a + side + 1, a}}) {
                mesh.addFace(cell, {from, to}, Polyhedra::Patch::walls);
            }
            shared += std::ranges::count(squares, square + side) +
                      (square % side + 1 < side ? std::ranges::count(squares, square + 1) : 0);
        }
        const TemporaryFolder folder;
        mesh.write(folder.path());
        const auto listOf = [&](const char* name) {
            const std::string text = readFile(folder.path() / name);
            std::vector<int> cells;
            for (const std::string& word : split(text.substr(text.rfind('(')), "()\n")) {
                cells.push_back(std::stoi(word));
            }
            return cells;
        };
        const std::vector<int> owners = listOf("owner");
        const std::vector<int> neighbours = listOf("neighbour");
        ASSERT_EQ(neighbours.size(), shared);
        ASSERT_EQ(owners.size(), 4 * squares.size() - shared);
        for (std::size_t face = 0; face < shared; ++face) {
            EXPECT_LT(owners[face], neighbours[face]);
            EXPECT_TRUE(face == 0 ||
                        std::pair(owners[face - 1], neighbours[face - 1]) < std::pair(owners[face], neighbours[face]));
        }
    }
}

} // namespace vofcheck
