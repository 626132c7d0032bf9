// libFuzzer's entry. Any bytes must parse, and must mean the same however they are cut.
#include "core/log/Advice.hpp"
#include "core/log/LogParser.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace vofcheck;
    const std::string_view bytes(reinterpret_cast<const char*>(data), size);
    LogParser whole;
    whole.feed(bytes);

    LogParser pieces;
    const std::size_t length = 1 + size % 61;
    for (std::size_t start = 0; start < size; start += length) {
        pieces.feed(bytes.substr(start, length));
    }
    if (formatJson(analysisOf(whole.finish())) != formatJson(analysisOf(pieces.finish()))) {
        std::abort();
    }
    return 0;
}
