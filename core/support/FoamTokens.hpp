#pragma once

#include "core/support/Files.hpp"
#include "core/support/Text.hpp"

namespace vofcheck {

/// Splits an OpenFOAM dictionary into words, quoted strings, verbatim blocks and punctuation, without comments.
/// Unlike OpenFOAM's own reader it executes and includes nothing.
class FoamTokens {
public:
    explicit FoamTokens(std::string_view text) : rest_(text) {}
    std::optional<std::string_view> next();

private:
    std::size_t lengthThrough(std::string_view closing) const;
    std::size_t stringLength() const;

    std::string_view rest_;
};

/// A dictionary file as UTF-8, whether it is compressed, has a byte-order mark or is UTF-16.
std::string readFoamText(const fs::path& path);

} // namespace vofcheck
