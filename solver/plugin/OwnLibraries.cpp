// OpenFOAM takes the last `libs` of a controlDict, so our line at its end would drop the case's own libraries. They
// must be there before the mesh is read, when nothing of the case is within reach yet, so its text is read again.
#include "plugin/OwnLibraries.hpp"

#include "compat/Notes.hpp"
#include "dlLibraryTable.H"

#include <algorithm>
#include <fstream>
#include <iterator>
#include <vector>

namespace vofcheck {

using namespace Foam;

namespace {

/// Finds the value of each `libs` outside all braces, in a file and in those that it includes.
class LibraryEntries {
public:
    void read(const fileName& file, int includes = 0) {
        std::ifstream stream(file);
        const std::vector<std::string> words = wordsIn({std::istreambuf_iterator<char>(stream), {}});
        int depth = 0;
        for (auto at = words.begin(); at != words.end() && at + 1 != words.end(); ++at) {
            depth += *at == "{" ? 1 : *at == "}" ? -1 : 0;
            if (depth == 0 && *at == "libs") {
                std::vector<std::string>& names = values.emplace_back();
                std::copy_if(at + 1, std::find(at, words.end(), ";"), std::back_inserter(names),
                             [](const std::string& name) {
                                 return name.find_first_not_of("()0123456789") != std::string::npos;
                             });
            } else if (depth == 0 && includes < 8 &&
                       (*at == "#include" || *at == "#sinclude" || *at == "#includeIfPresent")) {
                fileName included(at[1]);
                included.expand(true);
                read(included.isAbsolute() ? included : file.path() / included, includes + 1);
            }
        }
    }

    std::vector<std::vector<std::string>> values;

private:
    /// Without comments, code and quotation marks.
    static std::vector<std::string> wordsIn(const std::string& text) {
        std::vector<std::string> words;
        const auto past = [&](const std::string& mark, std::size_t from) {
            return std::min(text.find(mark, from), text.size()) + mark.size();
        };
        for (std::size_t at = 0; (at = text.find_first_not_of(" \t\r\n", at)) != std::string::npos;) {
            const std::string start = text.substr(at, 2);
            if (start == "//" || start == "/*" || start == "#{") {
                at = past(start == "//" ? "\n" : start == "/*" ? "*/" : "#}", at + 2);
            } else if (text[at] == '"') {
                const std::size_t end = past("\"", at + 1);
                words.push_back(text.substr(at + 1, end - at - 2));
                at = end;
            } else {
                const std::size_t end = std::clamp(text.find_first_of(" \t\r\n(){};\"", at), at + 1, text.size());
                words.push_back(text.substr(at, end - at));
                at = end;
            }
        }
        return words;
    }
};

bool isOurs(const std::vector<std::string>& names) {
    return names.size() == 1 && fileName(names[0]).name().find("vofcheck") != std::string::npos;
}

/// Loads the entry that would hold without our lines. Returns its names, and whether each was found.
std::vector<std::pair<std::string, bool>> loadOwnLibraries() {
    LibraryEntries entries;
    if (const fileName folder = getEnv("FOAM_CASE"); !folder.empty()) {
        entries.read(folder / "system/controlDict");
    }
    const auto own = std::find_if_not(entries.values.rbegin(), entries.values.rend(), isOurs);
    if (own == entries.values.rbegin() || own == entries.values.rend()) {
        return {};
    }
    // It is never closed: the solver's objects need their libraries until the end.
    static auto* const table = new dlLibraryTable;
    std::vector<std::pair<std::string, bool>> loaded;
    for (const std::string& name : *own) {
        fileName library(name);
        loaded.emplace_back(name, static_cast<bool>(table->open(library.expand(true), false)));
    }
    return loaded;
}

const std::vector<std::pair<std::string, bool>> ownLibraries = loadOwnLibraries();

} // namespace

void reportOwnLibraries() {
    for (const auto& [name, isLoaded] : ownLibraries) {
        if (isLoaded) {
            note(name, " of the earlier libs entry is loaded too");
        } else {
            warn(name, " of the earlier libs entry could not be loaded. Make the two entries one");
        }
    }
}

} // namespace vofcheck
