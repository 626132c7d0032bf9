#include "core/support/FoamTokens.hpp"

#include "core/support/Encoding.hpp"
#include "core/support/Errors.hpp"

namespace vofcheck {

std::size_t FoamTokens::lengthThrough(std::string_view closing) const {
    const std::size_t at = rest_.find(closing, 2);
    return at == std::string_view::npos ? rest_.size() : at + closing.size();
}

std::size_t FoamTokens::stringLength() const {
    std::size_t at = 1;
    while (at < rest_.size() && rest_[at] != '"') {
        at += rest_[at] == '\\' ? 2 : 1;
    }
    return std::min(at + 1, rest_.size());
}

std::optional<std::string_view> FoamTokens::next() {
    while (!(rest_ = rest_.substr(std::min(rest_.find_first_not_of(" \t\r\n\f\v"), rest_.size()))).empty()) {
        if (rest_.starts_with("//") || rest_.starts_with("/*")) {
            rest_.remove_prefix(rest_[1] == '/' ? std::min(rest_.find_first_of("\r\n"), rest_.size())
                                                : lengthThrough("*/"));
            continue;
        }
        std::size_t length = std::clamp<std::size_t>(rest_.find_first_of(" \t\r\n\f\v{}();\"/"), 1, rest_.size());
        if (rest_.starts_with("#{")) {
            length = lengthThrough("#}");
        } else if (rest_[0] == '"') {
            length = stringLength();
        }
        const std::string_view token = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return token;
    }
    return std::nullopt;
}

std::string readFoamText(const fs::path& path) {
    constexpr std::size_t limit = 16 * megabyte;
    std::string bytes;
    streamFile(path, [&](std::string_view piece) {
        if (bytes.append(piece).size() > limit) {
            refuse("{} is larger than the limit of {} MB", path.string(), limit / megabyte);
        }
    });
    Decoder decoder;
    return std::string(decoder.decode(bytes, true));
}

} // namespace vofcheck
