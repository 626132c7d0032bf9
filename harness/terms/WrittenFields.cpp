#include "terms/WrittenFields.hpp"

#include <cmath>
#include <numeric>

namespace vofcheck {

WrittenFields::WrittenFields(const fs::path& runFolder) {
    if (runFolder.empty()) {
        return;
    }
    const Json file = readJson(runFolder / "fields.json", 1024 * megabyte);
    file.at("centres").get_to(centres_);
    file.at("volumes").get_to(volumes_);
    for (const auto& [name, field] : file.at("fields").items()) {
        fields[name].powers = field.at("powers");
        for (const Json& value : field.at("values")) {
            fields[name].values.push_back(value.is_null() ? NAN : value.get<double>());
        }
    }
}

double WrittenFields::at(const std::string& name, std::size_t cell, std::size_t component) const {
    const auto field = fields.find(name);
    const std::size_t width = field == fields.end() || cell >= cells() ? 0 : field->second.values.size() / cells();
    return component < width ? field->second.values[width * cell + component] : NAN;
}

double WrittenFields::largest(const OfCell& value) const {
    double most = cells() == 0 ? NAN : -HUGE_VAL;
    for (std::size_t cell = 0; cell < cells() && !std::isnan(most); ++cell) {
        const double each = value(cell);
        most = each <= most ? most : each;
    }
    return most;
}

double WrittenFields::mean(const OfCell& value) const {
    double sum = 0;
    for (std::size_t cell = 0; cell < cells(); ++cell) {
        sum += volumes_[cell] * value(cell);
    }
    return cells() == 0 ? NAN : sum / std::reduce(volumes_.begin(), volumes_.end());
}

double WrittenFields::departureFrom(const Point& velocity) const {
    return largest([&](std::size_t cell) {
        return std::hypot(at("U", cell, 0) - velocity[0], at("U", cell, 1) - velocity[1],
                          at("U", cell, 2) - velocity[2]);
    });
}

} // namespace vofcheck
