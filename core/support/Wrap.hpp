// Long lines, broken for a terminal or a CI log.
#pragma once

#include "core/support/Text.hpp"

namespace vofcheck {

/// No line of a message or of a report on the terminal is longer.
inline constexpr std::size_t longestLine = 160;

/// The text in lines of at most `width` bytes. It breaks after a sentence if it can, or else after a clause or a word.
Words brokenLines(std::string_view text, std::size_t width);

/// One line of text after `indent` blanks, ending in a newline. What does not fit goes on two blanks further in.
std::string wrapped(std::string_view text, std::size_t indent = 0);

/// The same for a command from shellCommand. A shell reads the broken lines as it would read the whole one.
std::string wrappedCommand(std::string_view command, std::size_t indent = 0);

} // namespace vofcheck
