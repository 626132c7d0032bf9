#include "core/support/Json.hpp"

#include "core/support/Errors.hpp"

#include <cmath>
#include <set>

namespace vofcheck {

namespace {

/// A first pass that builds nothing, so that hostile sizes are refused before they cost anything.
class StructureCheck final : public nlohmann::json_sax<Json> {
public:
    explicit StructureCheck(std::string name) : name_(std::move(name)) {}

    bool null() override { return true; }
    bool boolean(bool /*value*/) override { return true; }
    bool number_integer(number_integer_t /*value*/) override { return true; }
    bool number_unsigned(number_unsigned_t /*value*/) override { return true; }
    bool number_float(number_float_t /*value*/, const string_t& /*text*/) override { return true; }
    bool string(string_t& /*value*/) override { return true; }
    bool binary(binary_t& /*value*/) override { return true; }
    bool start_object(std::size_t /*size*/) override { return enter(); }
    bool start_array(std::size_t /*size*/) override { return enter(); }
    bool end_object() override { return leave(); }
    bool end_array() override { return leave(); }

    bool key(string_t& value) override {
        if (!open_.back().insert(lowerCase(value)).second) {
            refuse("{}: duplicate key \"{}\"", name_, excerpt(value));
        }
        if (open_.back().size() > mostKeys) {
            refuse("{}: an object has more keys than the limit of {}", name_, mostKeys);
        }
        return true;
    }

    bool parse_error(std::size_t /*position*/, const std::string& /*token*/, const Json::exception& error) override {
        const std::string_view message = error.what();
        refuse("{} is not valid JSON: {}{}", name_, excerpt(message.substr(message.find("] ") + 2), 300),
               contains(message, "UTF-8") ? ". Save it as UTF-8" : "");
    }

private:
    static constexpr std::size_t deepest = 32;
    static constexpr std::size_t mostKeys = 5000;

    bool enter() {
        if (open_.size() >= deepest) {
            refuse("{}: nesting is deeper than the limit of {}", name_, deepest);
        }
        open_.emplace_back();
        return true;
    }
    bool leave() {
        open_.pop_back();
        return true;
    }

    std::string name_;
    std::vector<std::set<std::string>> open_;
};

std::string compact(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace

Json parseJson(std::string_view bytes, const std::string& name) {
    const std::string text = asUtf8(bytes, bytes);
    if (text.find_first_not_of(" \t\r\n\uFEFF") == std::string::npos) {
        refuse("{} is empty", name);
    }
    StructureCheck check(name);
    Json::sax_parse(text, &check, Json::input_format_t::json, true, true);
    return Json::parse(text, nullptr, true, true);
}

Json readJson(const fs::path& path, std::uintmax_t limit) {
    return parseJson(readFile(path, limit), path.string());
}

std::string formatJson(const Json& value) {
    return value.dump(1, '\t', false, Json::error_handler_t::replace) + '\n';
}

void writeJson(const fs::path& path, const Json& value) {
    writeFile(path, formatJson(value));
}

std::string plainText(const Json& value) {
    if (value.is_number_float()) {
        return fmt::to_string(value.get<double>());
    }
    return value.is_string() ? value.get<std::string>() : compact(value);
}

Json withKeys(const std::string& where, const Json& object, const Words& allowed, const Words& required) {
    if (!object.is_object()) {
        refuse("{} is {}. Allowed: an object with the keys {}", where, excerpt(compact(object)), joined(allowed));
    }
    Json result = Json::object();
    for (const auto& [key, value] : object.items()) {
        const std::optional<std::string> name = findIgnoringCase(key, allowed);
        if (!name) {
            refuse("{} has the unknown key \"{}\". {}", where, excerpt(key), alternatives(key, allowed));
        }
        if (result.contains(*name)) {
            refuse("{}: duplicate key \"{}\"", where, *name);
        }
        result[*name] = value;
    }
    for (const std::string& key : required) {
        if (!result.contains(key)) {
            refuse("{} lacks the key \"{}\"", where, key);
        }
    }
    return result;
}

std::string asText(const std::string& where, const Json& value) {
    constexpr std::size_t longest = 4096;
    std::string text = value.is_string() ? value.get<std::string>() : "";
    if (text.empty() || text.size() > longest || text.find('\0') != std::string::npos) {
        refuse("{} is {}. Allowed: text of 1 to {} bytes", where, excerpt(compact(value)), longest);
    }
    return text;
}

std::string asChoice(const std::string& where, const Json& value, const Words& allowed) {
    const std::optional<std::string> choice = findIgnoringCase(plainText(value), allowed);
    if (!choice) {
        refuse("{} is {}. {}", where, excerpt(compact(value)), alternatives(plainText(value), allowed));
    }
    return *choice;
}

bool asFlag(const std::string& where, const Json& value) {
    return asChoice(where, value, {"true", "false"}) == "true";
}

double asNumber(const std::string& where, const Json& value, double lowest, double highest) {
    const std::optional<double> number = parseNumber(trimmed(plainText(value)));
    if (!number || *number < lowest || *number > highest) {
        refuse("{} is {}. Allowed: a number from {:g} to {:g}", where, excerpt(compact(value)), lowest, highest);
    }
    return *number;
}

int asCount(const std::string& where, const Json& value, int lowest, int highest) {
    const std::optional<double> number = parseNumber(trimmed(plainText(value)));
    if (!number || *number < lowest || *number > highest || *number != std::floor(*number)) {
        refuse("{} is {}. Allowed: a whole number from {} to {}", where, excerpt(compact(value)), lowest, highest);
    }
    return static_cast<int>(*number);
}

Words keysOf(const Json& object) {
    Words keys;
    for (const auto& [key, value] : object.items()) {
        keys.push_back(key);
    }
    return keys;
}

Json asList(const Json& value) {
    Json list = value.is_array() ? value : Json::array();
    if (!value.is_array()) {
        list.push_back(value);
    }
    return list;
}

} // namespace vofcheck
