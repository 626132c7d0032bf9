// A fluid that starts from rest, and gains `acceleration` as one body.

#include "measure/KnownFlow.hpp"

namespace vofcheck {

using namespace Foam;

namespace {

KnownFlow slugOf(const dictionary& dict) {
    return {[acceleration = compat::read<vector>(dict, "acceleration")](const point& /*x*/, scalar time) {
        return time * acceleration;
    }};
}

const KnownFlows slugFlow("slug", slugOf);

} // namespace

} // namespace vofcheck
