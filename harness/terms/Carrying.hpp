// Checks on water that a uniform stream carries. They hold under any controls.
#pragma once

#include "terms/Term.hpp"

namespace vofcheck {

/// A smooth front that is fed by an inlet.
inline Example front(const std::string& variants, const Reach& reach) {
    return Example{"front.json", "blockMesh", 64}.with(variants, reach);
}

/// A dense droplet in a periodic box of slanted cells.
inline Example stream(const std::string& variants, const Reach& reach) {
    return Example{"stream.json", "shearMesh", 20, {{"angle", 20}}}.with(variants, reach);
}

/// The velocity and the pressure round a front must stay uniform.
void requireUniform(Examination& solver, const std::string& under, const Run& run, const std::string& lookAt);

/// The stream must stay uniform, and bring in the volume that enters with it. With MULES, the front must steepen at
/// the rate that cAlpha gives.
void requireFront(Examination& solver, const std::string& under, const Example& example, double cAlpha,
                  const std::string& lookAt);

/// The stream must stay uniform, and the droplet keep its volume and its bounds and arrive in its place.
void requireStream(Examination& solver, const std::string& under, const Example& example, const std::string& lookAt);

} // namespace vofcheck
