#pragma once

#include "core/support/Files.hpp"

namespace vofcheck {

/// 32 hexadecimal digits that change when the text does.
std::string hashOf(std::string_view text);

/// The same for a file's content. It is read again only if it has been written since.
std::string hashOfFile(const fs::path& path);

} // namespace vofcheck
