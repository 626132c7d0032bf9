#include "core/support/Wrap.hpp"

namespace vofcheck {

namespace {

bool continuesCharacter(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0) == 0x80;
}

/// The length of the first line of a text that is longer than `width`.
std::size_t firstBreak(std::string_view text, std::size_t width) {
    const std::string_view window = text.substr(0, width + 1);
    for (const std::string_view mark : {". ", "; ", ": ", ", ", " "}) {
        if (const std::size_t at = window.rfind(mark); at != std::string_view::npos && at > width / 4) {
            return at + mark.size() - 1;
        }
    }
    std::size_t length = width;
    while (length > 1 && continuesCharacter(text[length])) {
        --length;
    }
    return length;
}

/// The words of a command, with their quotes.
Words shellWords(std::string_view command) {
    Words words{""};
    bool isQuoted = false;
    for (std::size_t i = 0; i < command.size(); ++i) {
        if (command[i] == ' ' && !isQuoted) {
            words.emplace_back();
        } else if (command[i] == '\\' && !isQuoted) {
            words.back() += command.substr(i++, 2);
        } else {
            isQuoted = isQuoted != (command[i] == '\'');
            words.back() += command[i];
        }
    }
    return words;
}

} // namespace

Words brokenLines(std::string_view text, std::size_t width) {
    Words lines;
    while (text.size() > width) {
        const std::size_t length = firstBreak(text, width);
        lines.emplace_back(text.substr(0, length));
        text.remove_prefix(length + (text[length] == ' ' ? 1 : 0));
    }
    if (lines.empty() || !text.empty()) {
        lines.emplace_back(text);
    }
    return lines;
}

std::string wrapped(std::string_view text, std::size_t indent) {
    const std::string margin(indent, ' ');
    return margin + joined(brokenLines(text, longestLine - indent - 2), "\n  " + margin) + "\n";
}

std::string wrappedCommand(std::string_view command, std::size_t indent) {
    // A line may still get the rest of a character, a quote and a backslash.
    constexpr std::size_t width = longestLine - 6;
    std::string text(indent, ' ');
    std::size_t lineStart = 0;
    const auto breakLine = [&](const std::string& end, const std::string& start) {
        text += end + "\\\n";
        lineStart = text.size();
        text += start;
    };
    bool isFirst = true;
    for (const std::string& word : shellWords(command)) {
        if (!isFirst && text.size() - lineStart + 1 + word.size() > width) {
            breakLine(" ", std::string(indent + 2, ' '));
        } else if (!isFirst) {
            text += ' ';
        }
        isFirst = false;
        bool isQuoted = false;
        bool isEscaped = false;
        for (const char byte : word) {
            if (text.size() - lineStart >= width && !isEscaped && !continuesCharacter(byte)) {
                breakLine(isQuoted ? "'" : "", isQuoted ? "'" : "");
            }
            isQuoted = isQuoted != (byte == '\'' && !isEscaped);
            isEscaped = byte == '\\' && !isQuoted && !isEscaped;
            text += byte;
        }
    }
    return text + "\n";
}

} // namespace vofcheck
