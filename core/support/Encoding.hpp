#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace vofcheck {

/// Turns a stream of UTF-8 or UTF-16 bytes, cut anywhere, into UTF-8. UTF-16 is known by its byte-order mark, or by
/// the zero bytes among its first characters.
class Decoder {
public:
    /// The result is valid until the next call.
    std::string_view decode(std::string_view bytes, bool isLast);

private:
    enum class Encoding : std::uint8_t { unknown, utf8, utf16Little, utf16Big };

    void detect();
    void convertUtf16();

    Encoding encoding_ = Encoding::unknown;
    std::string pending_;
    std::string decoded_;
};

} // namespace vofcheck
