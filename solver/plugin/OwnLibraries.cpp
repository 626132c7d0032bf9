// OpenFOAM takes the last `libs` of a controlDict, so our line at its end would drop the case's own libraries. They
// must be there before the mesh is read, when nothing of the case is within reach yet, so OpenFOAM reads it again.
#include "plugin/OwnLibraries.hpp"

#include "IFstream.H"
#include "compat/Notes.hpp"
#include "dlLibraryTable.H"

#include <algorithm>
#include <vector>

namespace vofcheck {

using namespace Foam;

namespace {

/// The names under `libs` after each of the file's entries and directives, from the last that lacks our library on.
std::vector<fileName> earlierLibraries() {
    IFstream file(fileName(getEnv("FOAM_CASE")) / "system/controlDict");
    dictionary controls;
    std::vector<fileName> earlier;
    std::vector<fileName> latest;
    const auto isOurs = [](const fileName& name) { return name.name().find("vofcheck") != std::string::npos; };
    while (file.good() && entry::New(controls, file)) {
        std::vector<fileName> names;
        for (const token& each :
             controls.found("libs") ? static_cast<const tokenList&>(controls.lookup("libs")) : tokenList()) {
            if (each.isWord() || each.isString()) {
                names.emplace_back(each.isWord() ? each.wordToken() : each.stringToken());
            }
        }
        if (names != latest) {
            std::remove_copy_if(latest.begin(), latest.end(), std::back_inserter(earlier), isOurs);
            earlier.resize(std::any_of(names.begin(), names.end(), isOurs) ? earlier.size() : 0);
            latest = names;
        }
    }
    return earlier;
}

/// Returns their names, and whether each was found.
std::vector<std::pair<std::string, bool>> loadOwnLibraries() {
    // It is never closed: the solver's objects need their libraries until the end.
    static auto* const table = new dlLibraryTable;
    std::vector<std::pair<std::string, bool>> loaded;
    for (fileName& name : earlierLibraries()) {
        loaded.emplace_back(name, static_cast<bool>(table->open(name.expand(true), false)));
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
