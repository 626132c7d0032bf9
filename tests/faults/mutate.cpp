// Usage: mutate SOURCES COPY
// Copies interFoam, and changes its operators, constants, fields, statements and conditions by rule. Each change lies
// dormant until VOFCHECK_FAULT names it, so one program serves them all. COPY/mutants.json lists them.

#include "core/support/Json.hpp"

#include <fmt/format.h>

#include <iostream>
#include <regex>

namespace {

using namespace vofcheck;

/// In `put`, $& is the text that was found, and ON says whether the mutant is active.
struct Rule {
    const char* change;
    const char* after; ///< What the code before it must end with.
    const char* find;
    const char* put;
};

const char* const inArithmetic = R"(([-+*/]\s*| & |(interpolate|snGrad|grad|flux|mag|average)\()$)";

const Rule rules[] = {
    {"sign", R"([\w)\]]\s+$)", R"([-+] (?!divU|Su|MRF.zero))", "$&(ON ? -1.0 : 1.0)*"},
    {"factor", R"(([\w)\]]\s*)$)", R"(\*(?![=/]|min\(alpha1\(\)|alpha1\)\(\)))", "*(ON ? 1.05 : 1.0)*"},
    {"constant", R"([^\w.]$)", R"(\d+\.\d+|2(?=\*))", "(ON ? 1.1*$& + 0.01 : $&)"},
    {"old field", inArithmetic, R"((rho|phi|U|alpha1|p_rgh)(?![\w.(]))", "(ON ? $&.oldTime() : $&)"},
    {"old field", R"([^\w.*]$)", R"((rho|phi|alpha1)(?=\*))", "(ON ? $&.oldTime() : $&)"},
    {"other phase", inArithmetic, R"(rho1f?\b)", "(ON ? rho2 : $&)"},
    {"other phase", inArithmetic, R"(rho2f?\b)", "(ON ? rho1 : $&)"},
    {"left out", R"([;{}"]\s+$)", R"((?!if\b|for|while|return|else)[\w:]+(\.[\w.]+\(|\s*\(|\s[-+*/=]?=\s))",
     "if (!ON) $&"},
    {"negated", R"([;{}"]\s+$)", R"(if\s*\()", "$&ON != bool("}};

/// The code that computes: blanks stand for comments, strings' contents, messages and constructors.
std::string codeOf(std::string text) {
    const std::regex quiet(R"(/\*[^]*?\*/|//.*|"[^"\n]*"|(Info|FatalError)[^;]*;|argList::[^;]*;)");
    const std::string original = text;
    for (auto match = std::sregex_iterator(original.begin(), original.end(), quiet); match != std::sregex_iterator();
         ++match) {
        const auto start = text.begin() + match->position();
        std::fill(start, start + match->length() - (*start == '"' ? 1 : 0), ' ');
    }
    return text;
}

std::size_t closingBracket(const std::string& code, std::size_t at) {
    for (int depth = 1; depth > 0; ++at) {
        depth += code.at(at) == '(' ? 1 : code[at] == ')' ? -1 : 0;
    }
    return at - 1;
}

std::string mutated(const fs::path& file, Json& list) {
    std::string text = readFile(file);
    const std::string code = codeOf(text);
    std::multimap<std::size_t, std::pair<std::size_t, std::string>, std::greater<>> edits;
    for (const Rule& rule : rules) {
        const std::regex find(rule.find);
        const std::regex after(rule.after);
        for (auto match = std::sregex_iterator(code.begin(), code.end(), find); match != std::sregex_iterator();
             ++match) {
            const auto at = static_cast<std::size_t>(match->position());
            const std::string before = code.substr(0, code.find_last_not_of(" \n", at - 1) + 1);
            const std::string near = before.substr(before.size() - std::min<std::size_t>(before.size(), 20)) +
                                     (before.size() < at ? " " : "");
            const bool isInFunction =
                file.extension() == ".H" || std::ranges::count(before, '{') > std::ranges::count(before, '}');
            if (!isInFunction || !std::regex_search(near, after) || edits.contains(at)) {
                continue;
            }
            const std::string name = fmt::format("mutant{}", list.size());
            const auto line = 1 + std::count(text.begin(), text.begin() + match->position(), '\n');
            list.push_back({{"name", name},
                            {"file", file.filename()},
                            {"line", line},
                            {"change", rule.change},
                            {"at", match->str()}});
            edits.emplace(
                at, std::pair(match->length(), replaced(match->format(rule.put), "ON", "isPlanted(\"" + name + "\")")));
            if (std::string_view(rule.put).ends_with('(')) {
                edits.emplace(closingBracket(code, at + match->length()), std::pair(0, ")"));
            }
        }
    }
    for (const auto& [at, edit] : edits) {
        text.replace(at, edit.first, edit.second);
    }
    return text;
}

} // namespace

int main(int argc, char* argv[]) {
    try {
        if (argc != 3) {
            throw std::runtime_error("usage: mutate SOURCES COPY");
        }
        const fs::path sources = argv[1];
        std::vector<fs::path> files{sources / "include/interfaceProperties.C"};
        for (const char* folder : {"interFoam", "VoF"}) {
            std::ranges::copy_if(entriesOf(sources / folder), std::back_inserter(files),
                                 [](const fs::path& file) { return fs::is_regular_file(file); });
        }
        Json list = Json::array();
        for (const fs::path& file : files) {
            writeFile(argv[2] / file.filename(), mutated(file, list));
        }
        writeJson(fs::path(argv[2]) / "mutants.json", list);
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "mutate: " << error.what() << '\n';
        return 2;
    }
}
