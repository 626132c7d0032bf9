#include "solvers/PlugIns.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"

namespace vofcheck {

std::string askWithPlugIns(const Words& task, const Words& libraries, const std::string& where) {
    Installation::get().requireUsable();
    Words arguments = task;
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
        refuse("{}: {}", where, text.empty() ? "vofcheckTool " + exit.describe() : excerpt(text, 600));
    }
    return std::string(text);
}

void requireFreeNames(const Words& libraries, const std::string& where) {
    const Words lists = split(askWithPlugIns({"registrations"}, libraries, where), "/");
    // A suite's "curvature" has one more word.
    for (auto [noun, names, taken] : {std::tuple{"scheme", split(lists.at(0), " "), Words()},
                                      {"curvature model", split(lists.at(1), " "), Words{"exact"}}}) {
        for (const std::string& name : names) {
            if (const std::optional<std::string> first = findIgnoringCase(name, taken)) {
                refuse("{}: a library has a {} named {}, but {} is taken. Give yours another name", where, noun,
                       excerpt(name), *first);
            }
            taken.push_back(name);
        }
    }
}

} // namespace vofcheck
