#include "core/install/Tool.hpp"

#include "core/install/FoamCase.hpp"
#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"

#include <mutex>

namespace vofcheck {

namespace {

Json ask(Words arguments, const Words& libraries, const std::string& where) {
    Installation::get().requireUsable("vofcheckTool");
    arguments.insert(arguments.begin(), Installation::helper("vofcheckTool"));
    for (const fs::path library : libraries) {
        arguments.push_back(library.filename());
    }
    const Exit exit = execute(
        {.arguments = arguments, .variables = Installation::get().variables(libraries), .deadline = Deadline(120)});
    const std::size_t answer = exit.output.rfind("\nanswer: ");
    const std::string_view text =
        trimmed(std::string_view(exit.output).substr(answer == std::string::npos ? 0 : answer + 9));
    if (!exit.succeeded()) {
        refuse("{}: {}", where,
               text.empty() ? "vofcheckTool " + exit.describe() : excerpt(joined(split(text, " \n"), " "), 600));
    }
    return Json::parse(text.substr(0, text.find('\n')));
}

Dictionaries readAt(const fs::path& folder, Words paths, const std::string& where) {
    std::erase_if(paths, [&](const std::string& path) {
        return !fs::is_regular_file(folder / path) && !fs::is_regular_file(folder / (path + ".gz"));
    });
    const FoamCase shown(folder, Deadline());
    Words arguments{"read", shown.shownPath()};
    arguments.insert(arguments.end(), paths.begin(), paths.end());
    Dictionaries files;
    for (const Json& entries : ask(arguments, {}, where)) {
        files[paths.at(files.size())] = {.entries = entries, .isDictionary = true};
    }
    return files;
}

} // namespace

const Json& namesWith(const Words& libraries, const std::string& where, const FoamDictionary& scheme) {
    static std::map<std::pair<Words, std::string>, Json> known;
    Json& names = known[{libraries, scheme.format()}];
    if (names.is_null()) {
        const Installation& ours = Installation::get();
        names = libraries.empty() && scheme.entries.empty()
                    ? Json{{"scheme", ours.namesOf("schemes")}, {"curvature model", ours.namesOf("curvature")}}
                    : ask({"names", scheme.format()}, libraries, where);
    }
    for (const auto& [noun, list] : names.items()) {
        // A suite's "curvature" has one more word.
        Words taken = noun == "scheme" ? Words() : Words{"exact"};
        for (const std::string name : list) {
            if (const std::optional<std::string> first = findIgnoringCase(name, taken)) {
                refuse("{}: one {} is named {} and another {}. Give the one in your library another name", where, noun,
                       excerpt(*first), excerpt(name));
            }
            taken.push_back(name);
        }
    }
    return names;
}

Dictionaries readDictionaries(const fs::path& caseFolder, const Words& paths) {
    return readAt(
        caseFolder, paths,
        fmt::format("OpenFOAM {} cannot read {}", Installation::get().openfoamVersion(), caseFolder.string()));
}

const FoamDictionary& parseDictionary(const std::string& text, const std::string& where) {
    static std::mutex mutex;
    static Dictionaries known;
    const std::scoped_lock lock(mutex);
    if (!known.contains(text)) {
        const TemporaryFolder folder;
        writeFile(folder.path() / "entries", text);
        known.emplace(text, readAt(folder.path(), {"entries"}, where).at("entries"));
    }
    return known.at(text);
}

} // namespace vofcheck
