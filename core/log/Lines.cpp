#include "core/log/Lines.hpp"

#include <charconv>
#include <cmath>

namespace vofcheck {

namespace {

constexpr std::size_t nowhere = std::string_view::npos;

bool isNoise(char letter) {
    return static_cast<unsigned char>(letter) <= ' ' || static_cast<unsigned char>(letter) >= 0x7f;
}

/// The length of one prefix: a colour code, "[3]" from OpenFOAM or MPICH, "[1,0]<stdout>:" from Open MPI, "3:" from
/// srun.
std::size_t prefixLength(std::string_view line) {
    if (line.starts_with("\x1b[")) {
        return line.find_first_not_of("0123456789;", 2) + 1;
    }
    if (isNoise(line[0])) {
        return 1;
    }
    if (line[0] == '[') {
        return line.substr(0, 96).find(']') + 1;
    }
    if (line.starts_with("<stdout>:") || line.starts_with("<stderr>:")) {
        return 9;
    }
    if (line[0] >= '0' && line[0] <= '9') {
        const std::size_t end = line.find_first_not_of("0123456789");
        return end != nowhere && line[end] == ':' ? end + 1 : 0;
    }
    return 0;
}

std::optional<double> takeNumber(std::string_view& text) {
    while (!text.empty() && (text[0] == ' ' || text[0] == '\t' || text[0] == '+')) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error == std::errc::invalid_argument) {
        return std::nullopt;
    }
    const std::string_view digits = text.substr(0, end - text.data());
    text.remove_prefix(digits.size());
    return error == std::errc() || digits.find("e-") != nowhere ? value : HUGE_VAL;
}

} // namespace

std::string_view withoutPrefixes(std::string_view line) {
    for (std::size_t length = 0; !line.empty() && (length = prefixLength(line)) > 0;) {
        line.remove_prefix(length);
    }
    while (!line.empty() && isNoise(line.back())) {
        line.remove_suffix(1);
    }
    return line;
}

std::optional<double> leadingNumber(std::string_view text) {
    std::optional<double> largest = takeNumber(text);
    if (!largest && text.starts_with('(')) {
        text.remove_prefix(1);
        while (const std::optional<double> component = takeNumber(text)) {
            largest = !largest || std::isnan(*component) || *component > *largest ? component : largest;
        }
    }
    return largest;
}

std::optional<double> numberAfter(std::string_view line, std::string_view label) {
    const std::size_t at = line.find(label);
    return at == nowhere ? std::nullopt : leadingNumber(line.substr(at + label.size()));
}

std::optional<LinearSolve> parseSolve(std::string_view text) {
    constexpr double mostIterations = 1e9;
    const std::optional<double> initial = numberAfter(text, "Initial residual =");
    const std::optional<double> last = numberAfter(text, "Final residual =");
    const std::optional<double> iterations = numberAfter(text, "No Iterations");
    if (!initial || !last || !iterations || !(*iterations >= 0 && *iterations <= mostIterations)) {
        return std::nullopt;
    }
    return LinearSolve{*initial, *last, static_cast<long>(*iterations)};
}

} // namespace vofcheck
