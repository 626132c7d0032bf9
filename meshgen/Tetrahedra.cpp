#include "meshgen/Tetrahedra.hpp"

#include "core/install/FoamCase.hpp"
#include "core/support/Errors.hpp"
#include "meshgen/ListFile.hpp"

#include <algorithm>
#include <fstream>
#include <span>

namespace vofcheck {

namespace {

using Face = Tetrahedra::Face;

/// A position in half cube edges.
using Node = std::array<int, 3>;

Node moved(Node node, std::size_t axis, int steps) {
    node[axis] += steps;
    return node;
}

class LatticeBuilder {
public:
    LatticeBuilder(int resolution, double size) : last_(2 * resolution), numbers_(slot({0, 0, last_ + 1})) {
        forEachNode([&](const Node& node, int odd) {
            if (odd == 0 || odd == 3 || (odd == 2 && isOnBoundary(node))) {
                numbers_[slot(node)] = static_cast<int>(mesh_.points.size());
                mesh_.points.push_back({size * node[0] / last_, size * node[1] / last_, size * node[2] / last_});
            }
        });
        mesh_.faces.reserve(48UL * resolution * resolution * (resolution + 1));
        forEachNode([&](const Node& node, int odd) {
            if (odd == 2) {
                addAroundCubeFace(node);
            }
        });
    }

    /// Each triangle once for every tetrahedron that has it.
    Tetrahedra take() { return std::move(mesh_); }

private:
    template <class Visit>
    void forEachNode(Visit visit) const {
        for (int z = 0; z <= last_; ++z) {
            for (int y = 0; y <= last_; ++y) {
                for (int x = 0; x <= last_; ++x) {
                    visit(Node{x, y, z}, x % 2 + y % 2 + z % 2);
                }
            }
        }
    }

    std::size_t slot(const Node& node) const {
        const auto width = static_cast<std::size_t>(last_) + 1;
        return (node[2] * width + node[1]) * width + node[0];
    }

    bool isOnBoundary(const Node& node) const {
        return std::any_of(node.begin(), node.end(), [this](int place) { return place == 0 || place == last_; });
    }

    void addAroundCubeFace(const Node& centre) {
        const std::size_t normal =
            std::find_if(centre.begin(), centre.end(), [](int place) { return place % 2 == 0; }) - centre.begin();
        const Node below = moved(centre, normal, centre[normal] == 0 ? 0 : -1);
        const Node above = moved(centre, normal, centre[normal] == last_ ? 0 : 1);
        const auto corner = [&](int i) {
            return moved(moved(centre, (normal + 1) % 3, (i + 1) % 4 < 2 ? -1 : 1), (normal + 2) % 3,
                         i % 4 < 2 ? -1 : 1);
        };
        for (int side = 0; side < 4; ++side) {
            const Node from = corner(side);
            const Node to = corner(side + 1);
            addFace(above, from, to);
            addFace(below, to, from);
            addFace(below, from, above);
            addFace(below, above, to);
            ++cells_;
        }
    }

    void addFace(const Node& a, const Node& b, const Node& c) {
        const bool isTop = a[2] == last_ && b[2] == last_ && c[2] == last_;
        Face face{{numbers_[slot(a)], numbers_[slot(b)], numbers_[slot(c)]},
                  cells_,
                  isTop ? Tetrahedra::top : Tetrahedra::wall};
        std::rotate(face.corners.begin(), std::min_element(face.corners.begin(), face.corners.end()),
                    face.corners.end());
        mesh_.faces.push_back(face);
    }

    int last_;
    std::vector<int> numbers_;
    int cells_ = 0;
    Tetrahedra mesh_;
};

/// Makes one internal face of each pair of equal triangles.
void pairUp(std::vector<Face>& faces) {
    const auto triangle = [](const Face& face) {
        return std::tuple(face.corners[0], std::min(face.corners[1], face.corners[2]),
                          std::max(face.corners[1], face.corners[2]));
    };
    std::sort(faces.begin(), faces.end(), [&](const Face& a, const Face& b) {
        return std::pair(triangle(a), a.owner) < std::pair(triangle(b), b.owner);
    });
    std::size_t kept = 0;
    for (std::size_t i = 0; i < faces.size(); ++i, ++kept) {
        faces[kept] = faces[i];
        if (i + 1 < faces.size() && triangle(faces[i]) == triangle(faces[i + 1])) {
            faces[kept].neighbour = faces[++i].owner;
        }
    }
    faces.resize(kept);
    const auto rank = [](const Face& face) {
        return std::tuple(face.neighbour < 0 ? 3 + face.neighbour : 0, face.owner, face.neighbour);
    };
    std::sort(faces.begin(), faces.end(), [&](const Face& a, const Face& b) { return rank(a) < rank(b); });
}

} // namespace

Tetrahedra bodyCentredLattice(int resolution, double size) {
    Tetrahedra mesh = LatticeBuilder(resolution, size).take();
    pairUp(mesh.faces);
    return mesh;
}

void writePoints(const fs::path& folder, const std::vector<Point>& points) {
    writeList(folder / "points", "vectorField", points,
              [](const Point& point) { return fmt::format("({})", fmt::join(point, " ")); });
}

void writeTetrahedra(const fs::path& folder, const Tetrahedra& mesh) {
    const auto countOf = [&](int patch) { return std::ranges::count(mesh.faces, patch, &Face::neighbour); };
    const auto walls = countOf(Tetrahedra::wall);
    const auto top = countOf(Tetrahedra::top);
    const auto internal = std::ssize(mesh.faces) - walls - top;
    writePoints(folder, mesh.points);
    writeList(folder / "faces", "faceList", mesh.faces,
              [](const Face& face) { return fmt::format("3({})", fmt::join(face.corners, " ")); });
    writeList(folder / "owner", "labelList", mesh.faces, [](const Face& face) { return face.owner; });
    writeList(folder / "neighbour", "labelList", std::span(mesh.faces).first(internal),
              [](const Face& face) { return face.neighbour; });
    const Words patches{fmt::format("walls {{ type wall; nFaces {}; startFace {}; }}", walls, internal),
                        fmt::format("top {{ type patch; nFaces {}; startFace {}; }}", top, internal + walls)};
    writeList(folder / "boundary", "polyBoundaryMesh", patches, [](const std::string& patch) { return patch; });
}

} // namespace vofcheck
