// What tests in all folders share.
#pragma once

#include "core/support/Errors.hpp"
#include "core/support/Json.hpp"

#include <gmock/gmock.h>

#include <random>

namespace vofcheck {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

inline Json operator""_parsed(const char* text, std::size_t size) {
    return parseJson({text, size}, "test");
}

/// The message with which the action is refused.
template <class Action>
std::string refusalOf(Action action) {
    try {
        action();
    } catch (const InputError& error) {
        return error.what();
    }
    return "(accepted)";
}

/// ASCII text as UTF-16 with a byte-order mark.
inline std::string asUtf16(std::string_view text, bool bigEndian = false) {
    std::string bytes = bigEndian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char letter : text) {
        bytes += bigEndian ? std::string{'\0', letter} : std::string{letter, '\0'};
    }
    return bytes;
}

/// Up to `most` pieces, drawn from `pieces`.
inline std::string randomText(std::mt19937& random, const Words& pieces, unsigned most) {
    std::string text;
    for (auto left = random() % (most + 1); left > 0; --left) {
        text += pieces[random() % pieces.size()];
    }
    return text;
}

/// The folder of public test files beside the checkout. Tests that need it skip if it is absent.
inline fs::path sharedFolder() {
    return fs::path(SOURCE_DIR).parent_path() / "shared";
}

} // namespace vofcheck
