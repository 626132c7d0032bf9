#include "core/install/FoamCase.hpp"

#include "core/install/Installation.hpp"
#include "core/log/LogParser.hpp"
#include "core/support/Errors.hpp"

namespace vofcheck {

bool suitsOpenFoam(const fs::path& path) {
    return isPlain(path.string(), "/._+-");
}

FoamCase::FoamCase(const fs::path& folder, const Deadline& deadline, const Words& libraries)
    : folder_(fs::canonical(folder)), deadline_(deadline), variables_(Installation::get().variables(libraries)) {

    if (!suitsOpenFoam(folder_)) {
        alias_.emplace(suitsOpenFoam(fs::temp_directory_path()) ? fs::temp_directory_path() : "/tmp");
        fs::create_directory_symlink(folder_, alias_->path() / "case");
    }
}

Command FoamCase::command(Words arguments, const std::string& logName) const {
    const fs::path start = alias_ ? alias_->path() : folder_;
    if (alias_) {
        arguments.insert(arguments.end(), {"-case", shownPath()});
    }
    Variables variables = variables_;
    variables["PWD"] = start;
    return {.arguments = arguments,
            .folder = start,
            .log = folder_ / logName,
            .variables = variables,
            .deadline = deadline_};
}

void FoamCase::run(const std::string& name, const Words& arguments, const Variables& variables) const {
    Command utility = command(arguments, "log." + name);
    for (const auto& [key, value] : variables) {
        utility.variables[key] = value;
    }
    fs::remove(utility.log);
    const Exit exit = execute(utility);
    if (exit.timedOut) {
        throw RunFailure(Status::timeout,
                         fmt::format("the time limit of {:g} s ran out in {}", deadline_.seconds(), name));
    }
    if (!exit.succeeded()) {
        const LogSummary log = parseLog(utility.log);
        throw RunFailure(Status::failed,
                         fmt::format("{} {}: {} (see {})", name, exit.describe(),
                                     log.message.empty() ? log.lastLine : log.message, utility.log.string()));
    }
}

std::string foamFile(const std::string& type, const std::string& object, std::string_view body) {
    return fmt::format("FoamFile {{ version 2.0; format ascii; class {}; object {}; }}\n\n{}", type, object, body);
}

std::string renderTemplate(const std::string& name, const Variables& values) {
    const std::string text = readFile(Installation::data("cases/template") / name);
    std::string result;
    std::size_t done = 0;
    for (std::size_t open = text.find("{{"); open != std::string::npos; open = text.find("{{", done)) {
        const std::size_t close = text.find("}}", open);
        const auto value = values.find(text.substr(open + 2, close - open - 2));
        if (value == values.end()) {
            refuse("the template {} has the unknown field {}", name, excerpt(text.substr(open), 30));
        }
        result.append(text, done, open - done).append(value->second);
        done = close + 2;
    }
    return result.append(text, done);
}

} // namespace vofcheck
