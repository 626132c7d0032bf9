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
    static std::map<fs::path, std::string> known;
    const std::scoped_lock lock(mutex);
    if (!known.contains(path)) {
        const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state(XXH3_createState(), XXH3_freeState);
        XXH3_128bits_reset(state.get());
        streamFile(path, [&](std::string_view bytes) { XXH3_128bits_update(state.get(), bytes.data(), bytes.size()); });
        known[path] = hexadecimal(XXH3_128bits_digest(state.get()));
    }
    return known[path];
}

} // namespace vofcheck
