#include "plan/Solvers.hpp"

#include "core/install/Installation.hpp"
#include "core/support/Errors.hpp"
#include "plan/Entries.hpp"
#include "plan/Programs.hpp"

namespace vofcheck {

namespace {

/// The advection of one of OpenFOAM's own programs: empty if it has any, nothing if the name is another's.
std::optional<std::string> advectionOfProgram(const std::string& name) {
    for (const Driver& driver : Drivers::all()) {
        for (const auto& [program, advection] : driver.programs) {
            if (program == name) {
                return advection;
            }
        }
    }
    return std::nullopt;
}

std::string stockProgramFor(const std::string& advection) {
    const auto& programs = stockDriver().programs;
    const auto found = std::ranges::find(programs, advection, &std::pair<std::string, std::string>::second);
    return (found == programs.end() ? programs.back() : *found).first;
}

fs::path findSolver(std::string name, const fs::path& base, const std::string& where) {
    const Installation& installation = Installation::get();
    const Driver& stock = stockDriver();
    name = stock.aliases.contains(name) ? stock.aliases.at(name) : name;
    if (advectionOfProgram(name) &&
        std::ranges::count(stock.programs, name, &std::pair<std::string, std::string>::first) == 0) {
        refuse("{}: OpenFOAM {} has no {}. It has {}, which a suite names as \"stock\"", where,
               installation.openfoamVersion(), name, stock.programs.front().first);
    }
    const std::string folders = joined({installation.programPath(), Installation::helper(""), base}, ":");
    std::optional<fs::path> path = findProgram(contains(name, "/") ? (base / name).string() : name, folders);
    path = path ? path : findProgram(name, folders);
    if (!path) {
        refuse(
            "{}: the executable \"{}\" was not found, or may not be executed. Allowed: a path, or a name on the PATH",
            where, excerpt(name, 300));
    }
    return *path;
}

Words findLibraries(const Json& names, const fs::path& base, const std::string& where) {
    Words folders = split(Installation::get().libraryPath(), ":");
    folders.insert(folders.begin(), {base, "."});
    Words found;
    for (const Json& each : asList(names)) {
        const std::string name = asText(where, each);
        const auto folder = std::find_if(folders.begin(), folders.end(),
                                         [&](const fs::path& place) { return fs::is_regular_file(place / name); });
        if (folder == folders.end()) {
            refuse("{}: the library \"{}\" was not found beside the suite, in this folder or on LD_LIBRARY_PATH", where,
                   excerpt(name, 300));
        }
        const fs::path path = fs::absolute(fs::path(*folder) / name).lexically_normal();
        if (!isPlain(path.filename().string(), "._+-") || path.string().find_first_of(":;") != std::string::npos) {
            refuse("{}: OpenFOAM cannot load {}. Allowed: letters, digits and ._+- in its name, and no colon in its "
                   "folder",
                   where, excerpt(path.string(), 300));
        }
        found.push_back(path);
    }
    return found;
}

/// Has the scheme library, with the plug-ins loaded, make the scheme of a dictionary. An empty one lists the names.
std::string askLibrary(const std::string& question, const Words& libraries, const std::string& where) {
    Installation::get().requireUsable();
    Words arguments{Installation::helper("vofcheckTool"), "scheme", question};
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

std::string spellParameters(const Words& parts, const std::string& where) {
    std::map<std::string, double> parameters;
    for (std::size_t i = 1; i < parts.size(); ++i) {
        const Words pair = split(parts[i], "= ");
        const std::optional<double> value = pair.size() == 2 ? parseNumber(pair[1]) : std::nullopt;
        if (!value || !isPlain(pair[0], "_") || std::isalpha(pair[0][0]) == 0 || lowerCase(pair[0]) == "type") {
            refuse("{}: \"{}\" is no parameter. Allowed: name=number, as in anderson:depth=5", where,
                   excerpt(parts[i]));
        }
        if (!parameters.emplace(lowerCase(pair[0]), *value).second) {
            refuse("{}: duplicate parameter {}", where, pair[0]);
        }
    }
    std::string text;
    for (const auto& [name, value] : parameters) {
        text += fmt::format(":{}={}", name, value);
    }
    return text;
}

} // namespace

SolverCatalogue::SolverCatalogue(const Json& declared, const Json& libraries, const fs::path& base,
                                 const std::string& where)
    : libraries_(findLibraries(libraries, base, where + ": libs")) {
    if (!declared.is_object()) {
        refuse("{}: solvers is {}. Allowed: an object of names and solvers", where, excerpt(plainText(declared)));
    }
    for (const auto& [name, value] : declared.items()) {
        const std::string place =
            fmt::format("{}: solvers.{}", where, excerpt(asText(where + ": a solver's name", name)));
        if (findIgnoringCase(name, {builtinSolver})) {
            refuse("{}: that name is taken by our own solver", place);
        }
        declare(name, value, base, place);
    }
}

void SolverCatalogue::declare(const std::string& name, const Json& value, const fs::path& base,
                              const std::string& place) {
    const Json entry = withKeys(place, value, {"executable", "libs", "inputs", "stock", "entries"});
    Solver& solver = declared_[name];
    solver.executable = entry.contains("executable") ? findSolver(asText(place + ".executable", entry["executable"]),
                                                                  base, place + ".executable")
                                                     : Installation::helper("vofcheckFoam");
    const bool isStock = entry.contains("stock")
                             ? asFlag(place + ".stock", entry["stock"])
                             : advectionOfProgram(solver.executable.filename()) || traitsOf(solver.executable).isStock;
    solver.driver = &driverOf(solver.executable, isStock);
    solver.entries = entriesFrom(entry.value("entries", Json::object()), place + ".entries");
    solver.libraries = findLibraries(entry.value("libs", Json::array()), base, place + ".libs");
    if (!isStock) {
        solver.libraries.insert(solver.libraries.end(), libraries_.begin(), libraries_.end());
    }
    for (const Json& input : asList(entry.value("inputs", Json::array()))) {
        solver.inputs.push_back(base / asText(place + ".inputs", input));
        if (!fs::is_regular_file(solver.inputs.back())) {
            refuse("{}.inputs: {} is not a file", place, solver.inputs.back());
        }
    }
}

std::string SolverCatalogue::adopt(const std::string& argument) {
    if (const std::optional<std::string> known = findIgnoringCase(argument, names())) {
        return *known;
    }
    const fs::path path = fs::absolute(argument);
    const bool isDeclaration = lowerCase(argument).ends_with(".json");
    std::string name = isDeclaration ? path.stem() : path.filename();
    if (findIgnoringCase(name, {builtinSolver})) {
        refuse("--solver {}: that name is taken by our own solver", argument);
    }
    declare(name, isDeclaration ? readJson(path) : Json{{"executable", argument}},
            isDeclaration ? path.parent_path() : fs::current_path(), isDeclaration ? argument : "--solver");
    return name;
}

Words SolverCatalogue::names() const {
    Words all;
    for (const auto& [name, solver] : declared_) {
        all.push_back(name);
    }
    all.insert(all.end(), {builtinSolver, "stock", "rebuilt", "interFoam", "interIsoFoam"});
    return all;
}

std::string SolverCatalogue::ownAdvection(const std::string& name) const {
    if (!declared_.contains(name)) {
        return advectionOfProgram(name).value_or("");
    }
    const Solver& solver = declared_.at(name);
    return solver.driver->isStock
               ? advectionOfProgram(solver.executable.filename()).value_or(traitsOf(solver.executable).advection)
               : "";
}

Solver SolverCatalogue::resolve(const std::string& name, const std::string& advection, const std::string& where) const {
    const Installation& installation = Installation::get();
    if (!isOneOf(advection, installation.advections())) {
        refuse("{}.advection is \"{}\", which OpenFOAM {} lacks. Allowed: {}", where, advection,
               installation.openfoamVersion(), joined(installation.advections()));
    }
    Solver solver{Installation::helper("vofcheckFoam"), libraries_, {}, &builtinDriver()};
    if (declared_.contains(name)) {
        solver = declared_.at(name);
    } else if (name == "rebuilt" && installation.isPackaged()) {
        solver = {Installation::helper("rebuilt") / stockProgramFor(advection), {}, {}, &stockDriver()};
        if (!fs::exists(solver.executable)) {
            refuse("{}.solver is \"rebuilt\", which is not built yet. In the checkout, run ./Alltest or: cmake --build "
                   "build --target rebuilt",
                   where);
        }
    } else if (name == "rebuilt") {
        solver = {installation.utility(stockProgramFor(advection)), {}, {}, &stockDriver()};
    } else if (name != builtinSolver) {
        solver = {
            findSolver(name == "stock" ? stockProgramFor(advection) : name, fs::current_path(), where + ".solver"),
            {},
            {},
            &stockDriver()};
    }
    const std::string own =
        declared_.contains(name) ? ownAdvection(name) : advectionOfProgram(solver.executable.filename()).value_or("");
    // plicRDF is one of isoAdvector's reconstructions.
    if (!own.empty() && (own == "MULES") != (advection == "MULES")) {
        refuse("{}.advection is \"{}\", which {} lacks. Allowed: {}", where, advection,
               solver.executable.filename().string(), own);
    }
    return solver;
}

void SolverCatalogue::equip(Job& job) const {
    if (job.needsLibrary()) {
        Words& libraries = job.solver.libraries;
        libraries.push_back(Installation::library());
        libraries.insert(libraries.end(), libraries_.begin(), libraries_.end());
    }
}

std::string SolverCatalogue::checkScheme(const std::string& text, const Solver& solver, const std::string& where) {
    const std::string place = fmt::format("{} is \"{}\"", where, excerpt(text));
    const Words parts = split(text, ":,");
    const std::string name(parts.empty() ? "" : trimmed(parts[0]));
    if (lowerCase(name) == "fixed") {
        const std::optional<double> solves = parts.size() == 2 ? parseNumber(trimmed(parts[1])) : std::nullopt;
        if (!solves || *solves < 1 || *solves > 1000 || *solves != std::floor(*solves)) {
            refuse("{}. Allowed: fixed:N with N from 1 to 1000 solves, which is nNonOrthogonalCorrectors plus one",
                   place);
        }
        return fmt::format("fixed:{}", *solves);
    }
    const Words& plugIns = solver.driver->isStock ? libraries_ : solver.libraries;

    Words& known = schemesByLibraries_[plugIns];
    if (known.empty()) {
        known = plugIns.empty() ? convergingSchemes : split(askLibrary("", plugIns, where), " ");
    }
    const std::optional<std::string> spelt = findIgnoringCase(name, known);
    if (!spelt) {
        Words allowed = known;
        std::erase(allowed, "fixed");
        allowed.emplace_back("fixed:N");
        refuse("{}. {}, or a scheme from a library in \"libs\"", place, alternatives(name, allowed));
    }
    std::string scheme = *spelt + spellParameters(parts, place);
    if (parts.size() > 1 && checked_.insert(scheme + joined(plugIns)).second) {
        askLibrary(schemeDictionary(scheme), plugIns, place);
    }
    return scheme;
}

const Driver& driverOf(const fs::path& executable, bool isStock) {
    return isStock                                              ? stockDriver()
           : executable == Installation::helper("vofcheckFoam") ? builtinDriver()
                                                                : contractDriver();
}

std::string schemeDictionary(const std::string& scheme) {
    const std::string named = scheme.starts_with("fixed:") ? replaced(scheme, ":", ":solves=") : scheme;
    return "type " + replaced(replaced(named, ":", "; "), "=", " ") + ";";
}

} // namespace vofcheck
