#include "judge/Motion.hpp"

#include <cmath>
#include <cstring>
#include <numeric>

namespace vofcheck {

double periodOf(const Series& times, const Series& values, double level) {
    Series crossings;
    std::optional<std::size_t> last;
    for (std::size_t i = 0; i < std::min(times.size(), values.size()); ++i) {
        if (std::isnan(values[i])) {
            continue;
        }
        if (last && (values[*last] < level) != (values[i] < level)) {
            crossings.push_back(
                std::lerp(times[*last], times[i], (level - values[*last]) / (values[i] - values[*last])));
        }
        last = i;
    }
    return crossings.size() < 2
               ? missing
               : 2 * (crossings.back() - crossings.front()) / static_cast<double>(crossings.size() - 1);
}

double relativeDifference(const Series& values, const Series& reference) {
    double difference = 0;
    double size = 0;
    for (std::size_t i = 0; values.size() == reference.size() && i < values.size(); ++i) {
        if (!std::isnan(values[i]) && !std::isnan(reference[i])) {
            difference = std::max(difference, std::abs(values[i] - reference[i]));
            size = std::max(size, std::abs(reference[i]));
        }
    }
    return size > 0 ? difference / size : missing;
}

double largestOf(const Series& values) {
    return std::accumulate(values.begin(), values.end(), missing, [](double a, double b) { return std::fmax(a, b); });
}

double leastOf(const Series& values) {
    return std::accumulate(values.begin(), values.end(), missing, [](double a, double b) { return std::fmin(a, b); });
}

double medianOf(Series values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    std::ranges::sort(values);
    return values.empty() ? missing : values[values.size() / 2];
}

double lastOf(const Series& values) {
    return values.empty() ? missing : values.back();
}

Series velocityField(const fs::path& runFolder) {
    const fs::path file = runFolder / "velocity.bin";
    const std::string bytes = fs::exists(file) ? readFile(file) : "";
    Series components(bytes.size() / sizeof(double));
    if (!components.empty()) {
        std::memcpy(components.data(), bytes.data(), components.size() * sizeof(double));
    }
    return components;
}

} // namespace vofcheck
