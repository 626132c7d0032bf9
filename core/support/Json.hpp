// Reads JSON as people save it, and checks values with messages that name the place, the value and what is allowed.
#pragma once

#include "core/support/Files.hpp"
#include "core/support/Text.hpp"

#include <nlohmann/json.hpp>

namespace vofcheck {

using Json = nlohmann::ordered_json;

/// Accepts a byte-order mark, UTF-16 and comments. Refuses duplicate keys and deep nesting. `name` is for messages.
Json parseJson(std::string_view bytes, const std::string& name);
Json readJson(const fs::path& path, std::uintmax_t limit = 4 * megabyte);

/// Indented. What is not finite becomes null.
std::string formatJson(const Json& value);
void writeJson(const fs::path& path, const Json& value);

/// A string as it is; anything else as JSON.
std::string plainText(const Json& value);

/// The object with its keys spelt as in `allowed`. Refuses other keys, and the absence of a `required` one.
Json withKeys(const std::string& where, const Json& object, const Words& allowed, const Words& required = {});

std::string asText(const std::string& where, const Json& value);
std::string asChoice(const std::string& where, const Json& value, const Words& allowed);
bool asFlag(const std::string& where, const Json& value);
double asNumber(const std::string& where, const Json& value, double lowest, double highest);
int asCount(const std::string& where, const Json& value, int lowest, int highest);

Words keysOf(const Json& object);

/// A list as it is; any other value as a list of one.
Json asList(const Json& value);

} // namespace vofcheck
