#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace vofcheck {

/// The value of a name or a $macro; nothing if it has none.
using Symbols = std::function<std::optional<double>(const std::string& name)>;

/// The finite value of an expression with + - * / ^, brackets and the usual functions; nothing for any other text.
/// Factors side by side multiply, as in the unit "kg m^-3".
std::optional<double> evaluateArithmetic(std::string_view text, const Symbols& symbols);

} // namespace vofcheck
