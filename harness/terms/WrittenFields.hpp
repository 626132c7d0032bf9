#pragma once

#include "core/support/Json.hpp"

#include <array>
#include <functional>

namespace vofcheck {

/// All that a solver wrote at its last time, in each cell. What is absent is NaN.
class WrittenFields {
public:
    using Point = std::array<double, 3>;
    using OfCell = std::function<double(std::size_t cell)>;

    struct Field {
        Point powers;  ///< Of mass, length and time.
        Series values; ///< One a cell, or three. A flux is the vector that it carries.
    };

    /// It has no cells if the folder is empty.
    explicit WrittenFields(const fs::path& runFolder);

    std::size_t cells() const { return volumes_.size(); }
    Point centre(std::size_t cell) const {
        return {centres_[3 * cell], centres_[3 * cell + 1], centres_[3 * cell + 2]};
    }
    double at(const std::string& name, std::size_t cell, std::size_t component = 0) const;
    double alpha(std::size_t cell) const { return at("alpha.water", cell); }

    /// Each is NaN if there is no cell, or if any value is NaN.
    double largest(const OfCell& value) const;
    double mean(const OfCell& value) const;

    /// The largest departure of U from this velocity.
    double departureFrom(const Point& velocity) const;

    std::map<std::string, Field> fields;

private:
    Series centres_;
    Series volumes_;
};

} // namespace vofcheck
