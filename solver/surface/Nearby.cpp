#include "surface/Nearby.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS
#include <boost/geometry/algorithms/covered_by.hpp>
#include <boost/geometry/algorithms/intersects.hpp>
#include <boost/geometry/geometries/box.hpp>
#include <boost/geometry/geometries/point.hpp>
#include <boost/geometry/index/rtree.hpp>
#include <boost/geometry/strategies/strategies.hpp>
#include <boost/iterator/function_output_iterator.hpp>

namespace vofcheck::surface {

namespace {

using TreePoint = boost::geometry::model::point<double, 3, boost::geometry::cs::cartesian>;
using TreeEntry = std::pair<TreePoint, int>;

TreePoint treePoint(const Vector& point) {
    return {point.x(), point.y(), point.z()};
}

} // namespace

struct Nearby::Tree : boost::geometry::index::rtree<TreeEntry, boost::geometry::index::linear<32>> {
    using rtree::rtree;
};

Nearby::Nearby(const std::vector<Vector>& points) {
    std::vector<TreeEntry> entries;
    entries.reserve(points.size());
    for (const Vector& point : points) {
        entries.emplace_back(treePoint(point), static_cast<int>(entries.size()));
    }
    tree_ = std::make_unique<Tree>(entries);
}

Nearby::~Nearby() = default;

const std::vector<int>& Nearby::within(const Vector& centre, double radius) {
    const Vector reach = Vector::Constant(radius);
    const boost::geometry::model::box<TreePoint> box(treePoint(centre - reach), treePoint(centre + reach));
    found_.clear();
    tree_->query(boost::geometry::index::intersects(box),
                 boost::make_function_output_iterator([&](const TreeEntry& entry) {
                     const Vector point(entry.first.get<0>(), entry.first.get<1>(), entry.first.get<2>());
                     if ((point - centre).squaredNorm() < radius * radius) {
                         found_.push_back(entry.second);
                     }
                 }));
    return found_;
}

} // namespace vofcheck::surface
