#include "surface/Mirrors.hpp"

#include <algorithm>
#include <cmath>

namespace vofcheck::surface {

namespace {

/// As in the corner of a box.
constexpr std::size_t mostMirrors = 3;

/// Contacts belong to one line if the cosine between their headings is over this, which is no angle of a usual mesh.
constexpr double sameLine = 0.53;

} // namespace

std::optional<Contact> contactOf(const Quadric& surface, const Wall& wall, double reach) {
    const auto alongWall = [&](const Vector& point) {
        const Vector gradient = surface.gradient(point);
        return Vector(gradient - wall.normal * wall.normal.dot(gradient));
    };
    const Vector first = alongWall(wall.centre);
    if (first.norm() < 1e-6) {
        return std::nullopt;
    }
    const Vector at = surface.meet(wall.centre, first.normalized());
    const double weight = bell((at - wall.centre).norm() / reach);
    if (!(weight > 0 && std::abs(surface.level(at)) < 1e-6 * reach)) {
        return std::nullopt;
    }
    const Vector toDry = alongWall(at).normalized();
    return Contact{at, wall.normal, std::cos(wall.angle) * toDry + std::sin(wall.angle) * wall.normal, weight};
}

Mirrors::Mirrors(std::vector<Contact> contacts, const Vector& at, const Vector& home, double radius) {
    for (Contact& contact : contacts) {
        const bool isFacing = (home - contact.at).dot(contact.wall) < 0;
        contact.weight *= isFacing ? bell((contact.at - at).norm() / radius) : 0;
    }
    while (!contacts.empty() && walls_.size() < mostMirrors) {
        const Contact first = *std::max_element(contacts.begin(), contacts.end(),
                                                [](const Contact& a, const Contact& b) { return a.weight < b.weight; });
        if (!(first.weight > 0)) {
            break;
        }
        // A mean of planes that pass through a sphere's centre passes through it too.
        Plane mirror(Vector::Zero(), 0);
        Plane wall(Vector::Zero(), 0);
        for (Contact& contact : contacts) {
            if (contact.heading.dot(first.heading) > sameLine) {
                const double share = contact.weight / first.weight;
                mirror.coeffs() += share * Plane(contact.heading, contact.at).coeffs();
                wall.coeffs() += share * Plane(contact.wall, contact.at).coeffs();
                contact.weight = 0;
            }
        }
        mirror.normalize();
        walls_.push_back(wall);
        Motion reflection = Motion::Identity();
        reflection.linear() -= 2 * mirror.normal() * mirror.normal().transpose();
        reflection.translation() = -2 * mirror.offset() * mirror.normal();
        for (std::size_t i = 0, count = reflections_.size(); i < count; ++i) {
            reflections_.push_back(reflection * reflections_[i]);
        }
        reflections_.push_back(reflection);
    }
}

bool Mirrors::hides(const Vector& home) const {
    return std::any_of(walls_.begin(), walls_.end(), [&](const Plane& wall) { return wall.signedDistance(home) > 0; });
}

} // namespace vofcheck::surface
