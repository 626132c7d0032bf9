#include "core/support/Encoding.hpp"

#include <utf8.h>

namespace vofcheck {

void Decoder::detect() {
    const auto isZero = [this](std::size_t i) { return i < pending_.size() && pending_[i] == 0; };
    if (pending_.starts_with("\xFF\xFE") || (!isZero(0) && isZero(1) && !isZero(2) && isZero(3))) {
        encoding_ = Encoding::utf16Little;
    } else if (pending_.starts_with("\xFE\xFF") || (isZero(0) && !isZero(1) && isZero(2) && !isZero(3))) {
        encoding_ = Encoding::utf16Big;
    } else {
        encoding_ = Encoding::utf8;
        pending_.erase(0, pending_.starts_with("\xEF\xBB\xBF") ? 3 : 0);
    }
}

void Decoder::convertUtf16() {
    const std::size_t high = encoding_ == Encoding::utf16Big ? 0 : 1;
    const auto unit = [&](std::size_t at) {
        return static_cast<std::uint32_t>(static_cast<unsigned char>(pending_[at + high]) << 8 |
                                          static_cast<unsigned char>(pending_[at + 1 - high]));
    };
    std::size_t at = 0;
    for (; at + 1 < pending_.size(); at += 2) {
        std::uint32_t point = unit(at);
        if ((point & 0xFC00) == 0xD800) {
            if (at + 3 >= pending_.size()) {
                break;
            }
            if ((unit(at + 2) & 0xFC00) == 0xDC00) {
                at += 2;
                point = 0x10000 + ((point & 0x3FF) << 10 | (unit(at) & 0x3FF));
            }
        }
        if (point != 0xFEFF) {
            const bool loneSurrogate = (point & 0x1FF800) == 0xD800;
            utf8::unchecked::append(loneSurrogate ? 0xFFFD : point, std::back_inserter(decoded_));
        }
    }
    pending_.erase(0, at);
}

std::string_view Decoder::decode(std::string_view bytes, bool isLast) {
    if (encoding_ == Encoding::utf8) {
        return bytes;
    }
    pending_.append(bytes);
    decoded_.clear();
    if (encoding_ == Encoding::unknown) {
        if (pending_.size() < 4 && !isLast) {
            return {};
        }
        detect();
    }
    if (encoding_ == Encoding::utf8) {
        decoded_.swap(pending_);
    } else {
        convertUtf16();
    }
    return decoded_;
}

} // namespace vofcheck
