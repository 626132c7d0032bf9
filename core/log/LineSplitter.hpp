#pragma once

#include <algorithm>
#include <string>
#include <string_view>

namespace vofcheck {

/// Cuts text that comes in pieces into lines, in bounded memory. A carriage return ends a line too, and so does a zero
/// byte: a crashed file system leaves runs of them in a log.
class LineSplitter {
public:
    /// Longer lines are skipped and counted.
    static constexpr std::size_t longestLine = 1 << 16;

    /// Calls visit(line) for each line that ends in this piece.
    template <class Visit>
    void feed(std::string_view text, Visit visit) {
        const bool isPlain = text.find('\r') == std::string_view::npos && text.find('\0') == std::string_view::npos;
        while (!text.empty()) {
            const std::size_t end = isPlain ? std::min(text.find('\n'), text.size()) : endOfLine(text);
            if (end == text.size()) {
                offset_ += end;
                keep(text);
                return;
            }
            offset_ += end + 1;
            if (partial_.empty() && !isOverlong_ && end <= longestLine) {
                visit(text.substr(0, end));
            } else {
                keep(text.substr(0, end));
                flush(visit);
            }
            text.remove_prefix(end + 1);
        }
    }

    /// Ends the line that has begun.
    template <class Visit>
    void flush(Visit visit) {
        if (isOverlong_) {
            ++skipped_;
        } else {
            visit(std::string_view(partial_));
        }
        partial_.clear();
        isOverlong_ = false;
    }

    std::string_view partial() const { return partial_; }
    long skipped() const { return skipped_; }

    /// The bytes taken so far. While a line is visited, they end with it.
    std::size_t offset() const { return offset_; }

private:
    static std::size_t endOfLine(std::string_view text) {
        return std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r' || c == '\0'; }) - text.begin();
    }

    void keep(std::string_view text) {
        isOverlong_ = isOverlong_ || partial_.size() + text.size() > longestLine;
        if (!isOverlong_) {
            partial_.append(text);
        }
    }

    std::string partial_;
    bool isOverlong_ = false;
    long skipped_ = 0;
    std::size_t offset_ = 0;
};

} // namespace vofcheck
