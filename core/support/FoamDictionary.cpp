#include "core/support/FoamDictionary.hpp"

#include "core/support/Arithmetic.hpp"
#include "core/support/Errors.hpp"
#include "core/support/FoamTokens.hpp"

#include <algorithm>
#include <regex.h>

namespace vofcheck {

namespace {

constexpr std::size_t deepestDictionary = 32;
constexpr std::size_t mostDictionaryWork = 2000000;

bool matchesPattern(const std::string& quoted, const std::string& name) {
    regex_t pattern;
    const std::string inner = quoted.substr(1, quoted.size() - 2);
    if (quoted.size() > 300 || contains(inner, "{") ||
        regcomp(&pattern, ("^(" + inner + ")$").c_str(), REG_EXTENDED | REG_NOSUB) != 0) {
        return inner == name;
    }
    const bool matches = inner == name || regexec(&pattern, name.c_str(), 0, nullptr, 0) == 0;
    regfree(&pattern);
    return matches;
}

/// OpenFOAM's words: div(phi,U), $../name and ${name} are one each.
Words wordsOf(std::string_view text) {
    Words words;
    FoamTokens tokens(text);
    const char* end = nullptr;
    int depth = 0;
    while (const std::optional<std::string_view> token = tokens.next()) {
        const bool touches = token->data() == end && *token != ";";
        const bool followsWord =
            touches && !contains("(){};\"", words.back().substr(0, 1)) && !parseNumber(words.back());
        depth = touches ? depth : 0;
        const bool opens = followsWord && (*token == "(" || (*token == "{" && words.back() == "$"));
        if (depth > 0 || opens || (followsWord && !contains("(){}\"", token->substr(0, 1)))) {
            depth += opens ? 1 : *token == ")" || *token == "}" ? -1 : 0;
            words.back() += *token;
        } else {
            words.emplace_back(*token);
        }
        end = token->data() + token->size();
    }
    return words;
}

std::size_t sizeOf(const FoamDictionary& entry) {
    std::size_t size = 1 + entry.tokens.size();
    for (const FoamDictionary& each : entry.entries) {
        size += sizeOf(each);
    }
    return size;
}

class DictionaryParser {
public:
    FoamDictionary parse(std::string_view text, const fs::path& folder) {
        open_.assign(1, {.isDictionary = true});
        readText(text, folder, 0);
        while (open_.size() > 1) {
            close();
        }
        return std::move(open_[0]);
    }

private:
    void spend(std::size_t work) {
        if ((work_ += work) > mostDictionaryWork || open_.size() > deepestDictionary) {
            refuse("a dictionary is nested over {} deep, or has too many entries once it is expanded",
                   deepestDictionary);
        }
    }

    void close() {
        const FoamDictionary done = std::move(open_.back());
        open_.pop_back();
        open_.back().merge(done);
    }

    void readText(std::string_view text, const fs::path& folder, int includes) {
        const Words words = wordsOf(text);
        spend(words.size());
        for (std::size_t at = 0; at < words.size();) {
            const std::string& key = words[at++];
            const std::string next = at < words.size() ? words[at] : "";
            spend(1 + open_.back().entries.size() / 16);
            if (key == "}" && open_.size() > 1) {
                close();
            } else if (key == ";" || key == "}") {
                continue;
            } else if (key.starts_with('#')) {
                ++at;
                readDirective(key, next, folder, includes);
            } else if (next == "{") {
                ++at;
                open_.push_back({.key = key, .isDictionary = true});
            } else if (key.starts_with('$')) {
                inherit(key);
            } else {
                open_.back().merge(readValue(key, words, at));
            }
        }
    }

    void readDirective(const std::string& name, const std::string& argument, const fs::path& folder, int includes) {
        const bool isOptional = name == "#includeIfPresent" || name == "#sinclude";
        std::string path = replaced(argument, "\"", "");
        for (const auto& [from, to] : {std::pair{"$FOAM_CASE", ".."},
                                       {"${FOAM_CASE}", ".."},
                                       {"<case>", ".."},
                                       {"<system>", "../system"},
                                       {"<constant>", "../constant"}}) {
            path = replaced(path, from, to);
        }
        std::error_code unreadable;
        if ((name == "#include" || isOptional) && !folder.empty() && includes < 8 &&
            fs::is_regular_file(folder / path, unreadable)) {
            readText(readFoamText(folder / path), (folder / path).parent_path(), includes + 1);
        } else if (name != "#inputMode" && !isOptional) {
            open_.back().isUnknown = true;
        }
    }

    /// What a macro names, searching outwards. Both lines' ways of writing a scope are read.
    const FoamDictionary* resolve(const std::string& macro) const {
        std::string path = replaced(replaced(macro.substr(1), "{", ""), "}", "");
        const bool fromTop = !path.empty() && contains(":!/", path.substr(0, 1));
        path.erase(0, path.find_first_not_of(":!/."));
        for (std::size_t level = fromTop ? 1 : open_.size(); level-- > 0;) {
            const FoamDictionary* entry = open_[level].find(path);
            if (const Words parts = split(path, contains(path, "/") ? "/" : ".");
                entry == nullptr && parts.size() > 1) {
                entry = &open_[level];
                for (const std::string& part : parts) {
                    entry = entry == nullptr ? nullptr : entry->find(part);
                }
            }
            if (entry != nullptr) {
                return entry;
            }
        }
        return nullptr;
    }

    void inherit(const std::string& macro) {
        const FoamDictionary* found = resolve(macro);
        const FoamDictionary source = found != nullptr ? *found : FoamDictionary();
        spend(sizeOf(source));
        open_.back().isUnknown = open_.back().isUnknown || !source.isDictionary || source.isUnknown;
        for (const FoamDictionary& entry : source.entries) {
            open_.back().merge(entry);
        }
    }

    /// The number of an #eval at `at`, which then moves to its last word. Nothing if it is more than arithmetic.
    std::optional<double> evaluated(const Words& words, std::size_t& at) const {
        if (words[at] != "#eval" || at + 1 == words.size()) {
            return std::nullopt;
        }
        const auto first = words.begin() + static_cast<std::ptrdiff_t>(at) + 1;
        const auto limit = first + std::min<std::ptrdiff_t>(words.end() - first, 200);
        const auto last = *first == "{" ? std::find(first, limit, "}") : first;
        if (last == limit) {
            return std::nullopt;
        }
        const std::string text = *first == "{" ? joined({first + 1, last}, " ")
                                               : replaced(replaced(replaced(*first, "\"", ""), "#{", ""), "#}", "");
        const std::optional<double> value = evaluateArithmetic(text, [this](const std::string& name) {
            const FoamDictionary* entry = name.starts_with('$') ? resolve(name) : nullptr;
            return entry != nullptr && entry->tokens.size() == 1 ? entry->number() : std::nullopt;
        });
        at = value ? last - words.begin() : at;
        return value;
    }

    FoamDictionary readValue(const std::string& key, const Words& words, std::size_t& at) {
        FoamDictionary entry{.key = key};
        for (int depth = 0; at < words.size() && (depth > 0 || (words[at] != ";" && words[at] != "}")); ++at) {
            if (const std::optional<double> value = evaluated(words, at)) {
                entry.tokens.push_back(fmt::to_string(*value));
                continue;
            }
            const std::string& word = words[at];
            depth += word == "(" || word == "{" ? 1 : word == ")" || word == "}" ? -1 : 0;
            const FoamDictionary* source = word.starts_with('$') ? resolve(word) : nullptr;
            if (source != nullptr && !source->isDictionary) {
                spend(source->tokens.size());
                entry.tokens.insert(entry.tokens.end(), source->tokens.begin(), source->tokens.end());
                entry.isUnknown = entry.isUnknown || source->isUnknown;
            } else {
                entry.tokens.push_back(word);
                entry.isUnknown = entry.isUnknown || word.find_first_of("#$") != std::string::npos;
            }
        }
        return entry;
    }

    std::vector<FoamDictionary> open_;
    std::size_t work_ = 0;
};

} // namespace

FoamDictionary FoamDictionary::parse(std::string_view text, const fs::path& folder) {
    return DictionaryParser().parse(text, folder);
}

FoamDictionary FoamDictionary::read(const fs::path& file) {
    for (const fs::path& candidate : {file, fs::path(file.string() + ".gz")}) {
        if (fs::is_regular_file(candidate)) {
            return parse(readFoamText(candidate), fs::absolute(file).parent_path());
        }
    }
    return {};
}

const FoamDictionary* FoamDictionary::find(const std::string& name) const {
    if (const auto literal = std::ranges::find(entries, name, &FoamDictionary::key); literal != entries.end()) {
        return &*literal;
    }
    const auto pattern = std::find_if(entries.rbegin(), entries.rend(), [&](const FoamDictionary& entry) {
        return entry.key.size() > 1 && entry.key.starts_with('"') && matchesPattern(entry.key, name);
    });
    return pattern == entries.rend() ? nullptr : &*pattern;
}

const FoamDictionary& FoamDictionary::operator[](const std::string& name) const {
    static const FoamDictionary none;
    const FoamDictionary* entry = find(name);
    return entry == nullptr ? none : *entry;
}

std::optional<std::string> FoamDictionary::text() const {
    return tokens.empty() || isUnknown ? std::nullopt : std::optional(joined(tokens, " "));
}

std::optional<double> FoamDictionary::number() const {
    return text() ? parseNumber(tokens.back()) : std::nullopt;
}

void FoamDictionary::merge(const FoamDictionary& entry) {
    const auto same = std::ranges::find(entries, entry.key, &FoamDictionary::key);
    if (same == entries.end()) {
        entries.push_back(entry);
    } else if (same->isDictionary && entry.isDictionary) {
        same->isUnknown = same->isUnknown || entry.isUnknown;
        for (const FoamDictionary& inner : entry.entries) {
            same->merge(inner);
        }
    } else {
        *same = entry;
    }
}

FoamDictionary& FoamDictionary::within(const std::string& name) {
    merge({.key = name, .isDictionary = true});
    return *std::ranges::find(entries, name, &FoamDictionary::key);
}

void FoamDictionary::remove(const std::string& name) {
    std::erase_if(entries, [&](const FoamDictionary& entry) { return entry.key == name; });
}

std::string FoamDictionary::format(int indent) const {
    const std::string margin(indent, ' ');
    std::string result;
    for (const FoamDictionary& entry : entries) {
        result += entry.isDictionary
                      ? fmt::format("{0}{1}\n{0}{{\n{2}{0}}}\n", margin, entry.key, entry.format(indent + 4))
                      : fmt::format("{}{} {};\n", margin, entry.key, joined(entry.tokens, " "));
    }
    return result;
}

} // namespace vofcheck
