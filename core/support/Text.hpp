#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace vofcheck {

using Words = std::vector<std::string>;

std::string lowerCase(std::string_view text);
std::string_view trimmed(std::string_view text);
std::string joined(const Words& words, std::string_view separator = ", ");

/// The non-empty parts between any of the separators.
Words split(std::string_view text, std::string_view separators);

std::string replaced(std::string_view text, std::string_view from, std::string_view to);
bool contains(std::string_view text, std::string_view part);
bool isOneOf(std::string_view word, const Words& words);

/// Whether the text has only ASCII letters, digits and the `extra` characters, and is not empty.
bool isPlain(std::string_view text, std::string_view extra);

/// The whole text as a finite number.
std::optional<double> parseNumber(std::string_view text);

/// The member of `known` that equals `word` in any letter case.
std::optional<std::string> findIgnoringCase(std::string_view word, const Words& known);

/// "did you mean ...? Allowed: ...", with the suggestion only where one is close.
std::string alternatives(std::string_view word, const Words& known);

/// Part of a text file as UTF-8. `start` is the file's first bytes: with the byte-order mark of UTF-16, it is
/// converted.
std::string asUtf8(std::string_view bytes, std::string_view start);

/// Valid UTF-8 on one line: control characters become spaces, stray bytes the replacement character.
std::string printable(std::string_view text);

/// Printable, and cut to a length that suits a message.
std::string excerpt(std::string_view text, std::size_t limit = 80);

/// A command as a POSIX shell would have to be given it.
std::string shellCommand(const Words& arguments);

/// "12 s", "3.5 min", "2.1 h".
std::string duration(double seconds);

/// "1 run", "2 runs".
std::string counted(std::size_t count, std::string_view noun);

} // namespace vofcheck
