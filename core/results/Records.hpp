// Records to and from JSON, by their lists of fields.
#pragma once

#include "core/results/Fields.hpp"
#include "core/results/ResultsFile.hpp"
#include "core/support/Errors.hpp"

#include <cmath>

namespace vofcheck {

class FieldWriter {
public:
    template <class T>
    void operator()(const char* key, const T& value, bool /*required*/ = false) {
        json[key] = encode(value);
    }

    template <class T>
    static Json encode(const T& value) {
        if constexpr (Named<T>) {
            return nameOf(value);
        } else if constexpr (std::is_constructible_v<Json, T>) {
            return value;
        } else {
            FieldWriter writer;
            if constexpr (std::is_same_v<T, Run>) {
                writer.json = toJson(value.spec);
            }
            // Writing changes nothing.
            fields(const_cast<T&>(value), writer);
            return std::move(writer.json);
        }
    }
    template <class T>
    static Json encode(const std::optional<T>& value) {
        return value ? encode(*value) : Json();
    }
    template <class T>
    static Json encode(const std::vector<T>& values) {
        Json list = Json::array();
        for (const T& value : values) {
            list.push_back(encode(value));
        }
        return list;
    }

    Json json = Json::object();
};

class FieldReader {
public:
    FieldReader(const Json& object, std::string where) : where_(std::move(where)) {
        if (!object.is_object()) {
            refuse("{} is {}; an object is needed", where_, excerpt(plainText(object)));
        }
        for (auto item = object.begin(); item != object.end(); ++item) {
            members_[lowerCase(item.key())] = &*item;
        }
    }

    template <class T>
    void operator()(const char* key, T& value, bool required = false) const {
        if (members_.contains(key)) {
            decode(*members_.at(key), value, fmt::format("{}: {}", where_, key));
        } else if (required) {
            refuse("{} lacks the key \"{}\". Is it a vofcheck results file?", where_, key);
        }
    }

private:
    static void require(bool holds, const Json& json, const std::string& where, const char* kind) {
        if (!holds) {
            refuse("{} is {}; {} is needed", where, excerpt(trimmed(formatJson(json))), kind);
        }
    }
    static void decode(const Json& json, double& value, const std::string& where) {
        require(json.is_number() || json.is_null(), json, where, "a number");
        value = json.is_null() ? missing : json.get<double>();
    }
    static void decode(const Json& json, long& value, const std::string& where) {
        value = std::lround(asNumber(where, json, 0, 1e18));
    }
    static void decode(const Json& json, int& value, const std::string& where) {
        value = asCount(where, json, 0, 1000000000);
    }
    static void decode(const Json& json, bool& value, const std::string& where) { value = asFlag(where, json); }
    static void decode(const Json& json, std::string& value, const std::string& where) {
        require(json.is_string(), json, where, "text");
        value = json;
    }
    static void decode(const Json& json, Json& value, const std::string& where) {
        require(json.is_object() || (json.is_null() && value.is_null()), json, where, "an object");
        value = json;
    }
    static void decode(const Json& json, Run& run, const std::string& where) { run = runFrom(json, where); }
    template <class T>
    static void decode(const Json& json, T& value, const std::string& where) {
        if constexpr (Named<T>) {
            value = named<T>(asChoice(where, json, namesOf<T>()));
        } else {
            const FieldReader reader(json, where);
            fields(value, reader);
        }
    }
    template <class T>
    static void decode(const Json& json, std::optional<T>& value, const std::string& where) {
        value.reset();
        if (!json.is_null()) {
            decode(json, value.emplace(), where);
        }
    }
    template <class T>
    static void decode(const Json& json, std::vector<T>& values, const std::string& where) {
        require(json.is_array(), json, where, "a list");
        values.resize(json.size());
        for (std::size_t i = 0; i < values.size(); ++i) {
            decode(json[i], values[i], json[i].is_number() ? where : fmt::format("{}[{}]", where, i));
        }
    }
    template <class T>
    static void decode(const Json& json, std::map<std::string, T>& values, const std::string& where) {
        require(json.is_object(), json, where, "an object");
        for (const auto& [key, value] : json.items()) {
            decode(value, values[lowerCase(key)], where);
        }
    }

    std::string where_;
    std::map<std::string, const Json*> members_;
};

} // namespace vofcheck
