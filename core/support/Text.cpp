#include "core/support/Text.hpp"

#include "core/support/Spelling.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <boost/endian/conversion.hpp>
#include <boost/locale/encoding_utf.hpp>
#include <charconv>
#include <cmath>

namespace vofcheck {

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& letter : result) {
        letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
    }
    return result;
}

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t\r\n");
    return first == std::string_view::npos ? std::string_view()
                                           : text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::string joined(const Words& words, std::string_view separator) {
    return fmt::to_string(fmt::join(words, separator));
}

Words split(std::string_view text, std::string_view separators) {
    Words parts;
    for (std::size_t start = text.find_first_not_of(separators); start != std::string_view::npos;) {
        const std::size_t end = text.find_first_of(separators, start);
        parts.emplace_back(text.substr(start, end - start));
        start = text.find_first_not_of(separators, end);
    }
    return parts;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
    std::string result;
    for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
        result.append(text.substr(0, at)).append(to);
        text.remove_prefix(at + from.size());
    }
    return result.append(text);
}

bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

bool isOneOf(std::string_view word, const Words& words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

bool isPlain(std::string_view text, std::string_view extra) {
    return !text.empty() && std::all_of(text.begin(), text.end(), [&](char letter) {
        return std::isalnum(static_cast<unsigned char>(letter)) != 0 || extra.find(letter) != std::string_view::npos;
    });
}

std::optional<double> parseNumber(std::string_view text) {
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole = error == std::errc() && end == text.data() + text.size();
    return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<std::string> findIgnoringCase(std::string_view word, const Words& known) {
    const std::string wanted = lowerCase(trimmed(word));
    const auto found =
        std::find_if(known.begin(), known.end(), [&](const std::string& each) { return lowerCase(each) == wanted; });
    return found == known.end() ? std::nullopt : std::optional(*found);
}

std::string alternatives(std::string_view word, const Words& known) {
    const std::string wanted = lowerCase(word.substr(0, 64));
    std::string suggestion;
    std::size_t best = std::max<std::size_t>(2, wanted.size() / 2) + 1;
    for (const std::string& each : known) {
        if (const std::size_t distance = editDistance(wanted, lowerCase(each)); distance < best) {
            best = distance;
            suggestion = fmt::format("Did you mean \"{}\"? ", each);
        }
    }
    return suggestion + "Allowed: " + joined(known);
}

std::string asUtf8(std::string_view bytes, std::string_view start) {
    if (!start.starts_with("\xFF\xFE") && !start.starts_with("\xFE\xFF")) {
        return std::string(bytes);
    }
    const auto* units = reinterpret_cast<const unsigned char*>(bytes.data());
    std::u16string wide;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        wide += static_cast<char16_t>(start[0] == '\xFF' ? boost::endian::load_little_u16(units + at)
                                                         : boost::endian::load_big_u16(units + at));
    }
    return boost::locale::conv::utf_to_utf<char>(wide);
}

std::string printable(std::string_view text) {
    // The padding turns a sequence that is cut at the end into an invalid one, which is replaced.
    const std::string padded = std::string(text) + "   ";
    std::string result;
    utf8::replace_invalid(padded.begin(), padded.end(), std::back_inserter(result));
    result.resize(result.size() - 3);
    std::replace_if(
        result.begin(), result.end(), [](unsigned char letter) { return letter < ' ' || letter == 0x7f; }, ' ');
    return result;
}

std::string excerpt(std::string_view text, std::size_t limit) {
    return printable(text.substr(0, limit)) + (text.size() > limit ? "..." : "");
}

std::string shellCommand(const Words& arguments) {
    Words quoted;
    for (const std::string& each : arguments) {
        quoted.push_back(isPlain(each, "_-+./:,=@") ? each : "'" + replaced(each, "'", "'\\''") + "'");
    }
    return joined(quoted, " ");
}

std::string duration(double seconds) {
    if (seconds < 120) {
        return fmt::format("{:.0f} s", seconds);
    }
    return seconds < 7200 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

} // namespace vofcheck
