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

} // namespace vofcheck
