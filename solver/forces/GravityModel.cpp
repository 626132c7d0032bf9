#include "forces/GravityModel.hpp"

namespace vofcheck {

using namespace Foam;

std::unique_ptr<GravityModel> GravityModel::select(const word& name) {
    return GravityModels::named(name, "gravity model")();
}

} // namespace vofcheck
