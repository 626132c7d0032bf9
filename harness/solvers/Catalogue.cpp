#include "solvers/Catalogue.hpp"

#include "core/install/Installation.hpp"
#include "core/install/Tool.hpp"
#include "core/support/Errors.hpp"
#include "solvers/Entries.hpp"
#include "solvers/Environment.hpp"
#include "solvers/OwnSchemes.hpp"
#include "solvers/Programs.hpp"

namespace vofcheck {

namespace {

const Words solverKeys{"executable", "args",    "libs",        "inputs",  "stock",
                       "advection",  "entries", "own_schemes", "variants"};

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
    Words folders = userLibraryFolders();
    std::ranges::copy(split(Installation::get().libraryPath(), ":"), std::back_inserter(folders));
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

/// See cmake/Rebuilt.cmake. We know of no miscompiled solver of the Foundation's, so there it is the installed one.
Solver rebuiltSolver(const std::string& program, const std::string& where) {
    const Installation& installation = Installation::get();
    if (installation.isFoundation()) {
        return {installation.utility(program), {}, {}, &stockDriver()};
    }
    const fs::path folder = Installation::helper("rebuilt");
    if (!fs::exists(folder / program)) {
        refuse("{}.solver is \"rebuilt\", which is not built yet. In the checkout, run ./Alltest or: cmake --build "
               "build --target rebuilt",
               where);
    }
    const Words inputs = installation.isPackaged()
                             ? Words()
                             : Words{installation.utility(program), folder / "libvofcheckSoundStress.so"};
    return {folder / program, {}, inputs, &stockDriver()};
}

Words variantsIn(const Json& entry, const std::string& place) {
    Words variants;
    for (const Json& variant : asList(entry["variants"])) {
        if (!isPlain(variants.emplace_back(asText(place + ".variants", variant)), "_.+-")) {
            refuse("{}.variants has \"{}\". Allowed: letters, digits and _.+-", place, excerpt(variants.back()));
        }
    }
    if (variants.empty() || variants.size() > 64) {
        refuse("{}.variants has {} names. Allowed: 1 to 64", place, variants.size());
    }
    return variants;
}

/// The file and the variant of FILE.json:VARIANT. Any other argument is all file.
std::pair<std::string, std::string> splitVariant(const std::string& argument) {
    const std::size_t colon = lowerCase(argument).rfind(".json:");
    if (colon == std::string::npos || contains(argument.substr(colon), "/")) {
        return {argument, ""};
    }
    return {argument.substr(0, colon + 5), argument.substr(colon + 6)};
}

/// Each ability is the user's word, or else known from the program's name, or else a guess from its files.
void settleAbilities(Solver& solver, const Json& entry, const std::string& name, const std::string& place) {
    const std::optional<std::string> known = advectionOfProgram(solver.executable.filename());
    const bool isStock = entry.contains("stock") ? asFlag(place + ".stock", entry["stock"])
                                                 : known || traitsOf(solver.executable).isStock;
    solver.driver = &driverOf(solver.executable, isStock);
    Words guesses;
    if (!entry.contains("stock") && !known && solver.driver != &builtinDriver()) {
        guesses.push_back(fmt::format("\"stock\": {}", isStock));
    }
    if (entry.contains("advection")) {
        const std::string asked =
            asChoice(place + ".advection", entry["advection"], {"MULES", "geometric", "plicRDF", "any"});
        solver.advection = asked == "any"         ? ""
                           : asked == "geometric" ? Installation::get().geometricAdvection()
                                                  : asked;
    } else if (isStock) {
        solver.advection = known ? *known : traitsOf(solver.executable).advection;
        if (!known) {
            const bool isGeometric = solver.advection != "MULES";
            guesses.push_back(fmt::format("\"advection\": \"{}\"", solver.advection.empty() ? "any"
                                                                   : isGeometric            ? "geometric"
                                                                                            : "MULES"));
        }
    }
    if (!guesses.empty()) {
        solver.guess = fmt::format(
            "From its files, the solver {} is taken to have {}. If that is wrong, say so where you declare it.",
            excerpt(name), joined(guesses, " and "));
    }
}

/// Adds what both a solver and a scheme of its own may declare.
void addParts(Solver& solver, const Json& entry, const fs::path& base, const std::string& place) {
    std::ranges::copy(argumentsIn(entry, place), std::back_inserter(solver.arguments));
    for (const auto& [path, text] : entriesFrom(entry.value("entries", Json::object()), place + ".entries")) {
        solver.entries[path] += text;
    }
    std::ranges::copy(findLibraries(entry.value("libs", Json::array()), base, place + ".libs"),
                      std::back_inserter(solver.libraries));
    for (const Json& input : asList(entry.value("inputs", Json::array()))) {
        solver.inputs.push_back(base / asText(place + ".inputs", input));
        if (!fs::is_regular_file(solver.inputs.back())) {
            refuse("{}.inputs: {} is not a file", place, solver.inputs.back());
        }
    }
}

std::optional<fs::path> executableIn(const Json& entry, const fs::path& base, const std::string& place) {
    if (!entry.contains("executable")) {
        return std::nullopt;
    }
    return findSolver(asText(place + ".executable", entry["executable"]), base, place + ".executable");
}

} // namespace

SolverCatalogue::SolverCatalogue(const Json& declared, const Json& libraries, const fs::path& base,
                                 const std::string& where)
    : libraries_(findLibraries(libraries, base, where + ": libs")) {
    namesWith(libraries_, where + ": libs");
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
    const Json entry = withKeys(place, value, solverKeys);
    if (entry.contains("variants")) {
        // Its plain name stands for the first.
        Json one = entry;
        one.erase("variants");
        const Json unvaried = one;
        for (const std::string& variant : variantsIn(entry, place)) {
            for (const char* key : {"entries", "args", "own_schemes"}) {
                if (entry.contains(key)) {
                    one[key] = withVariant(entry[key], variant);
                }
            }
            if (one == unvaried) {
                refuse(
                    "{} has variants, but no {{{{variant}}}} in its entries or args, so they would all be the same run",
                    place);
            }
            declare(fmt::format("{}-{}", name, variant), one, base, place);
            declared_.emplace(name, declared_.at(fmt::format("{}-{}", name, variant)));
            ownSchemes_.emplace(name, ownSchemes_.at(fmt::format("{}-{}", name, variant)));
        }
        return;
    }
    const std::map<std::string, Json> schemes = ownSchemesIn(entry, place);
    const auto placeOf = [&](const std::string& scheme) { return fmt::format("{}.own_schemes.{}", place, scheme); };
    const std::optional<fs::path> executable = executableIn(entry, base, place);
    if (!executable && !schemes.empty()) {
        refuse("{} has own_schemes, and so needs an \"executable\": the build that runs every other scheme", place);
    }
    Solver solver{executable.value_or(Installation::helper("vofcheckFoam")), {}, {}};
    settleAbilities(solver, entry, name, place);
    addParts(solver, entry, base, place);
    if (!solver.driver->isStock) {
        solver.libraries.insert(solver.libraries.end(), libraries_.begin(), libraries_.end());
    }
    declared_[name] = solver;
    ownSchemes_[name].clear();
    for (const auto& [scheme, parts] : schemes) {
        Solver& own = ownSchemes_[name][scheme] = solver;
        own.executable = executableIn(parts, base, placeOf(scheme)).value_or(solver.executable);
        own.hasOwnLoop = scheme != "fixed";
        addParts(own, parts, base, placeOf(scheme));
    }
}

std::string SolverCatalogue::adopt(const std::string& argument) {
    if (const std::optional<std::string> known = findIgnoringCase(argument, names())) {
        return *known;
    }
    const auto [file, variant] = splitVariant(argument);
    const fs::path path = fs::absolute(file);
    const bool isDeclaration = lowerCase(file).ends_with(".json");
    std::string name = isDeclaration ? path.stem() : path.filename();
    if (findIgnoringCase(name, {builtinSolver})) {
        refuse("--solver {}: that name is taken by our own solver", argument);
    }
    declare(name, isDeclaration ? readJson(path) : Json{{"executable", argument}},
            isDeclaration ? path.parent_path() : fs::current_path(), isDeclaration ? argument : "--solver");
    if (variant.empty()) {
        return name;
    }
    return asChoice("--solver " + argument, name + "-" + variant, names());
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
    return declared_.contains(name) ? declared_.at(name).advection : advectionOfProgram(name).value_or("");
}

Words SolverCatalogue::advectionsOf(const std::string& name) const {
    const bool isOurs =
        declared_.contains(name) ? declared_.at(name).driver == &builtinDriver() : name == builtinSolver;
    return isOurs ? Installation::get().builtinAdvections() : Installation::get().advections();
}

Solver SolverCatalogue::resolve(const std::string& name, const std::string& advection, const std::string& where) const {
    if (const Words allowed = advectionsOf(name); !isOneOf(advection, allowed)) {
        refuse("{}.advection is \"{}\", which {} lacks on OpenFOAM {}. Allowed: {}", where, advection,
               name == builtinSolver ? "our solver" : name, Installation::get().openfoamVersion(), joined(allowed));
    }
    Solver solver{Installation::helper("vofcheckFoam"), libraries_, {}, &builtinDriver()};
    if (declared_.contains(name)) {
        solver = declared_.at(name);
    } else if (name == "rebuilt") {
        solver = rebuiltSolver(stockProgramFor(advection), where);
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

std::optional<std::pair<Solver, std::string>>
SolverCatalogue::withOwnScheme(const std::string& name, const std::string& text, const std::string& where) {
    const Words parts = split(text, ":,");
    for (const auto& [scheme, solver] : ownSchemes_[name]) {
        if (parts.empty() || !findIgnoringCase(trimmed(parts[0]), {scheme})) {
            continue;
        }
        if (solver.hasOwnLoop && parts.size() > 1) {
            refuse("{} is \"{}\", but {} is the solver's own scheme, which takes no parameters from vofcheck. Give "
                   "them in its \"args\" or \"entries\"",
                   where, excerpt(text), scheme);
        }
        return {{solver, solver.hasOwnLoop ? scheme : checkedScheme(text, plugInsOf(solver), where)}};
    }
    return std::nullopt;
}

void SolverCatalogue::equip(Solver& solver, bool needsLibrary, const std::string& where) {
    if (needsLibrary) {
        solver.libraries.push_back(Installation::library());
        solver.libraries.insert(solver.libraries.end(), libraries_.begin(), libraries_.end());
    }
    if (examined_.emplace(solver.executable, solver.libraries).second) {
        requireSameOpenFoam(solver, where);
        if (solver.driver == &builtinDriver()) {
            namesWith(solver.libraries, where + ".libs");
        }
    }
}

Words withEveryVariant(const Words& arguments) {
    Words all;
    for (const std::string& argument : arguments) {
        Json entry = Json::object();
        if (lowerCase(argument).ends_with(".json")) {
            entry = withKeys(argument, readJson(argument), solverKeys);
        }
        if (!entry.contains("variants")) {
            all.push_back(argument);
            continue;
        }
        for (const std::string& variant : variantsIn(entry, argument)) {
            all.push_back(fmt::format("{}:{}", argument, variant));
        }
    }
    return all.empty() ? Words{builtinSolver} : all;
}

std::string quickLinearSolverFor(const std::string& argument) {
    const std::string file = splitVariant(argument).first;
    const bool hasOwnSchemes =
        lowerCase(file).ends_with(".json") && !ownSchemesIn(withKeys(file, readJson(file), solverKeys), file).empty();
    return hasOwnSchemes ? "GAMG" : "fast";
}

bool hasRebuilt() {
    return Installation::get().isFoundation() || fs::exists(Installation::helper("rebuilt") / stockProgramFor(""));
}

const Driver& driverOf(const fs::path& executable, bool isStock) {
    return isStock                                              ? stockDriver()
           : executable == Installation::helper("vofcheckFoam") ? builtinDriver()
                                                                : contractDriver();
}

} // namespace vofcheck
