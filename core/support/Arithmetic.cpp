#include "core/support/Arithmetic.hpp"

#include "core/support/Text.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <map>
#include <numbers>

namespace vofcheck {

namespace {

double functionValue(const std::string& name, const std::vector<double>& arguments) {
    constexpr double degree = std::numbers::pi / 180;
    static const std::map<std::string, double (*)(double)> unary{{"sqrt", std::sqrt},
                                                                 {"cbrt", std::cbrt},
                                                                 {"exp", std::exp},
                                                                 {"log", std::log},
                                                                 {"log10", std::log10},
                                                                 {"sin", std::sin},
                                                                 {"cos", std::cos},
                                                                 {"tan", std::tan},
                                                                 {"mag", std::fabs},
                                                                 {"round", std::round},
                                                                 {"floor", std::floor},
                                                                 {"ceil", std::ceil},
                                                                 {"sqr", [](double x) { return x * x; }},
                                                                 {"degToRad", [](double x) { return x * degree; }}};
    static const std::map<std::string, double (*)(double, double)> binary{
        {"pow", std::pow}, {"min", std::fmin}, {"max", std::fmax}};
    if (std::ranges::any_of(arguments, [](double value) { return std::isnan(value); })) {
        return NAN;
    }
    if (arguments.size() == 1 && unary.contains(name)) {
        return unary.at(name)(arguments[0]);
    }
    if (arguments.size() == 2 && binary.contains(name)) {
        return binary.at(name)(arguments[0], arguments[1]);
    }
    return arguments.empty() && name == "pi" ? std::numbers::pi : NAN;
}

/// Recursive descent. Whatever it cannot read spoils the whole.
class Calculator {
public:
    Calculator(std::string_view text, const Symbols& symbols) : rest_(text), symbols_(symbols) {}

    std::optional<double> whole() {
        const double value = sum();
        return !isSpoilt_ && trimmed(rest_).empty() && std::isfinite(value) ? std::optional(value) : std::nullopt;
    }

private:
    bool comes(std::string_view signs) {
        rest_ = trimmed(rest_);
        return !isSpoilt_ && !rest_.empty() && contains(signs, rest_.substr(0, 1));
    }

    bool takes(std::string_view sign) {
        const bool found = comes(sign);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    double sum() {
        double value = product();
        while (comes("+-")) {
            value += product();
        }
        return value;
    }

    double product() {
        double value = power();
        while (comes("*/") || comes(letters)) {
            const bool divides = takes("/");
            if (!divides) {
                takes("*");
            }
            value = divides ? value / power() : value * power();
        }
        return value;
    }

    double power() {
        if (takes("-")) {
            return -power();
        }
        if (takes("+")) {
            return power();
        }
        const double base = operand();
        return takes("^") ? std::pow(base, power()) : base;
    }

    double operand() {
        double value = NAN;
        if (takes("(")) {
            value = sum();
            isSpoilt_ = !takes(")");
        } else if (comes("$") || comes(letters)) {
            value = named();
        } else {
            rest_.remove_prefix(std::from_chars(rest_.data(), rest_.data() + rest_.size(), value).ptr - rest_.data());
        }
        isSpoilt_ = isSpoilt_ || !std::isfinite(value);
        return value;
    }

    double named() {
        // A macro may begin with a scope, as in $../name, or stand in braces.
        const std::size_t start = rest_[0] == '$' ? rest_.find_first_not_of("$:!./") : 0;
        const std::size_t end = rest_.starts_with("${")
                                    ? std::min(rest_.find('}'), rest_.size() - 1) + 1
                                    : rest_.find_first_not_of(std::string(letters) + "0123456789_.", start);
        const std::string name(rest_.substr(0, end));
        rest_.remove_prefix(name.size());
        if (!takes("(")) {
            return symbols_(name).value_or(NAN);
        }
        std::vector<double> arguments;
        while (!comes(")") && !isSpoilt_ && (arguments.empty() || takes(","))) {
            arguments.push_back(sum());
        }
        return takes(")") ? functionValue(name, arguments) : NAN;
    }

    static constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    std::string_view rest_;
    const Symbols& symbols_;
    bool isSpoilt_ = false;
};

} // namespace

std::optional<double> evaluateArithmetic(std::string_view text, const Symbols& symbols) {
    // This also bounds the depth of the recursion.
    constexpr std::size_t longest = 1000;
    return text.size() > longest ? std::nullopt : Calculator(text, symbols).whole();
}

} // namespace vofcheck
