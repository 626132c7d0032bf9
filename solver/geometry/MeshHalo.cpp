#include "geometry/MeshHalo.hpp"

#include "PstreamBuffers.H"
#include "geometry/CellShapes.hpp"
#include "globalIndexAndTransform.H"
#include "globalMeshData.H"

namespace vofcheck {

using namespace Foam;

namespace {

/// The box of every rank.
std::vector<surface::Box> boxesOfAll(const surface::Box& own) {
    if (!Pstream::parRun()) {
        return {own};
    }
    List<List<double>> corners(Pstream::nProcs());
    corners[Pstream::myProcNo()] = {own.min().x(), own.min().y(), own.min().z(),
                                    own.max().x(), own.max().y(), own.max().z()};
    compat::shareAmongRanks(corners);
    std::vector<surface::Box> boxes;
    for (const List<double>& each : corners) {
        boxes.emplace_back(surface::Vector(each[0], each[1], each[2]), surface::Vector(each[3], each[4], each[5]));
    }
    return boxes;
}

} // namespace

MeshHalo::MeshHalo(const fvMesh& mesh) {
    const wordList types(mesh.boundaryMesh().types());
    // Every rank has the same patches before those between ranks, so all take the same way here.
    if (std::none_of(types.begin(), types.end(), [](const word& type) { return type.rfind("cyclic", 0) == 0; })) {
        return;
    }
    for (const auto& transform : mesh.globalData().globalTransforms().transformPermutations()) {
        surface::Motion motion = surface::Motion::Identity();
        const scalar length = mesh.bounds().mag();
        motion.translation() = toSurface(transform.transformPosition(point::zero));
        for (direction axis = 0; axis < 3; ++axis) {
            point along(Zero);
            along[axis] = length;
            motion.linear().col(axis) = (toSurface(transform.transformPosition(along)) - motion.translation()) / length;
        }
        // A turn by half a circle is its own inverse, and must count once.
        const auto isSame = [&](const surface::Motion& other) {
            return (motion.linear() - other.linear()).norm() < 1e-4 &&
                   (motion.translation() - other.translation()).norm() < 1e-6 * length;
        };
        if (!isSame(surface::Motion::Identity()) && std::none_of(periods_.begin(), periods_.end(), isSame)) {
            periods_.push_back(motion);
        }
    }
}

template <class Item>
void MeshHalo::exchange(std::vector<Item>& items, const surface::Box& wanted) const {
    if (!Pstream::parRun() && periods_.empty()) {
        return;
    }
    const std::vector<surface::Box> boxes = boxesOfAll(wanted);
    const auto me = static_cast<std::size_t>(Pstream::myProcNo());
    std::vector<std::vector<Item>> parcels(boxes.size());
    const auto offer = [&](const std::vector<Item>& offered, bool isImage) {
        surface::Box whole;
        for (const Item& item : offered) {
            whole.extend(item.at);
        }
        for (std::size_t rank = 0; rank < boxes.size(); ++rank) {
            if ((isImage || rank != me) && boxes[rank].intersects(whole)) {
                std::copy_if(offered.begin(), offered.end(), std::back_inserter(parcels[rank]),
                             [&](const Item& item) { return boxes[rank].contains(item.at); });
            }
        }
    };
    offer(items, false);
    for (const surface::Motion& period : periods_) {
        std::vector<Item> images(items.size());
        std::transform(items.begin(), items.end(), images.begin(),
                       [&](const Item& item) { return item.moved(period); });
        offer(images, true);
    }
    items.insert(items.end(), parcels[me].begin(), parcels[me].end());
    if (!Pstream::parRun()) {
        return;
    }

    // An item is nothing but doubles.
    constexpr std::size_t width = sizeof(Item) / sizeof(double);
    PstreamBuffers buffers(Pstream::commsTypes::nonBlocking);
    for (std::size_t rank = 0; rank < boxes.size(); ++rank) {
        if (rank != me && !parcels[rank].empty()) {
            UOPstream stream(static_cast<int>(rank), buffers);
            stream << UList<double>(parcels[rank].front().at.data(), static_cast<label>(width * parcels[rank].size()));
        }
    }
    labelList sizes;
    buffers.finishedSends(sizes);
    forAll(sizes, rank) {
        if (sizes[rank] > 0) {
            UIPstream stream(static_cast<int>(rank), buffers);
            const List<double> numbers(stream);
            const std::size_t first = items.size();
            items.resize(first + numbers.size() / width);
            std::memcpy(static_cast<void*>(&items[first]), numbers.cdata(), numbers.size() * sizeof(double));
        }
    }
}

void MeshHalo::complete(std::vector<surface::Sample>& samples, const surface::Box& wanted) const {
    exchange(samples, wanted);
}

void MeshHalo::complete(std::vector<surface::Contact>& contacts, const surface::Box& wanted) const {
    exchange(contacts, wanted);
}

} // namespace vofcheck
