#include "core/support/Hash.hpp"

#include <fmt/format.h>
#include <xxhash.h>

#include <map>
#include <memory>
#include <mutex>

namespace vofcheck {

namespace {
std::string hexadecimal(XXH128_hash_t hash) {
    return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}
} // namespace

std::string hashOf(std::string_view text) {
    return hexadecimal(XXH3_128bits(text.data(), text.size()));
}

std::string hashOfFile(const fs::path& path) {
    static std::mutex mutex;
    static std::map<std::pair<fs::path, std::string>, std::string> known;
    const std::pair state(path, stampOf(path));
    if (const std::scoped_lock lock(mutex); known.contains(state)) {
        return known[state];
    }
    const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> hash(XXH3_createState(), XXH3_freeState);
    XXH3_128bits_reset(hash.get());
    streamFile(path, [&](std::string_view bytes) { XXH3_128bits_update(hash.get(), bytes.data(), bytes.size()); });
    const std::scoped_lock lock(mutex);
    return known[state] = hexadecimal(XXH3_128bits_digest(hash.get()));
}

} // namespace vofcheck
