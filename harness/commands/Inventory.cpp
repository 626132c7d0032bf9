// The commands that say what there is, and the one that makes a mesh.
#include "commands/Commands.hpp"

#include "core/install/Installation.hpp"
#include "core/run/Keys.hpp"
#include "core/support/Errors.hpp"
#include "core/support/OwnFiles.hpp"
#include "meshgen/MeshBuilder.hpp"
#include "plan/Estimate.hpp"
#include "plan/Suite.hpp"
#include "reports/TableWriters.hpp"
#include "solvers/Catalogue.hpp"

#include <iostream>

namespace vofcheck {

namespace {

Table described(const std::string& kind, const Words& names, const fs::path& folder) {
    Table table{"", "", {kind, ""}};
    for (const std::string& name : names) {
        table.rows.push_back(
            {"  " + name, readJson(Installation::data(folder) / (name + ".json")).value("description", "")});
    }
    return table;
}

Words stockPrograms() {
    Words names;
    for (const auto& [name, advection] : stockDriver().programs) {
        names.push_back(name);
    }
    return names;
}

/// Why our solver cannot start; empty if it can.
std::string solverTrouble() {
    try {
        Installation::get().requireUsable();
        const Exit exit = execute({.arguments = {Installation::helper("vofcheckFoam"), "-help"},
                                   .variables = Installation::get().variables(),
                                   .deadline = Deadline(60)});
        return exit.succeeded() ? "" : excerpt(trimmed(exit.output), 300);
    } catch (const InputError& error) {
        return error.what();
    }
}

/// The user may have built a case round an earlier mesh. Their dictionaries stay, and whatever else of theirs is in the
/// way moves to set-aside/.
void moveMesh(const fs::path& built, const fs::path& out) {
    Words names;
    for (const fs::path& entry : entriesOf(built)) {
        for (const fs::path& part : fs::is_directory(entry) ? entriesOf(entry) : std::vector{entry}) {
            names.push_back(part.lexically_relative(built));
        }
    }
    OwnFiles own(out, ".vofcheck-mesh-files");
    std::erase_if(names, [&](const std::string& name) { return name.starts_with("system/") && !own.mayReplace(name); });
    own.clearFor(names);
    for (const std::string& name : names) {
        fs::create_directories((out / name).parent_path());
        fs::rename(built / name, out / name);
    }
    own.adopt(names);
    fs::remove_all(built);
}

} // namespace

int meshCommand(MeshSpec spec, const fs::path& out, bool asJson) {
    Installation::get().requireUsable();
    spec.type = asChoice("the mesh type", spec.type, generatedMeshes());
    spec.planar = !spec.recipe().canBeSolid;
    if (isOneOf("angle", spec.recipe().required) != (spec.angle > 0)) {
        refuse("--angle goes with shearMesh, and only with it");
    }
    if (const double bytes = meshingBytes(spec); bytes > availableMemory()) {
        refuse("this mesh needs about {:.0f} GB of memory, and {:.0f} GB are available. Lower the resolution",
               bytes / 1e9, availableMemory() / 1e9);
    }
    for (const char* name : {"constant/polyMesh", "system", "0"}) {
        if (fs::exists(out / name) && !fs::exists(out / ".vofcheck-mesh")) {
            refuse("{} is not ours and would be overwritten. Choose another folder with --out", (out / name).string());
        }
    }
    const FileLock lock(out / ".vofcheck-mesh");
    if (!lock.tryLock()) {
        refuse("another vofcheck is using {}", out.string());
    }
    const fs::path built = out / ".building";
    fs::remove_all(built);
    const Json survey = buildMesh(spec, built, Deadline());
    moveMesh(built, out);
    const Json facts{{"mesh", spec.type},
                     {"resolution", spec.resolution},
                     {"cells", survey.at("cells")},
                     {"faces", survey.at("faces")},
                     {"nonorth_global", survey.at("nonorth_global")},
                     {"nonorth_mean", survey.at("nonorth_mean")},
                     {"folder", out}};
    std::cout << (asJson ? formatJson(facts)
                         : fmt::format("{}: {} cells, non-orthogonality {:.3f}° at worst, in {}\n", spec.type,
                                       plainText(survey.at("cells")), survey.at("nonorth_global").get<double>(),
                                       out.string()));
    return 0;
}

int listCommand() {
    const Variables found{{"mesh", joined(generatedMeshes()) + R"(, {"from": CASE})"},
                          {"scheme", "fixed:N, " + joined(convergingSchemes()) + ", and those of your libs"},
                          {"advection", joined(Installation::get().builtinAdvections())},
                          {"solver", "builtin, stock, rebuilt, " + joined(stockPrograms())}};
    Table values{"", "", {"Matrix keys", "", ""}};
    for (const KeyRow* key : allKeys()) {
        values.rows.push_back(
            {"  " + key->name, found.contains(key->name) ? found.at(key->name) : key->values.words, key->help});
    }
    std::cout << toText(described("Suites", shippedSuites(), "cases/suites")) << '\n'
              << toText(described("Cases", CaseDefinition::shipped(), "cases")) << '\n'
              << toText(values);
    return 0;
}

int doctorCommand() {
    const Installation& installation = Installation::get();
    const std::string trouble = solverTrouble();
    bool isBroken = !trouble.empty();
    Table table{
        "",
        "",
        {"Part", "State", "Detail"},
        {{"vofcheck", "ok", fmt::format("{} in {}", installation.version(), installationPrefix().string())},
         {"OpenFOAM",
          installation.isTested()                    ? "ok"
          : installation.openfoamVersion() == "none" ? "MISSING"
                                                     : "untested",
          fmt::format("{} in {}", installation.openfoamVersion(), installation.openfoamFolder().string())},
         {"solver", isBroken ? "BROKEN" : "ok", isBroken ? trouble : Installation::helper("vofcheckFoam").string()}}};
    const auto add = [&](const std::string& name, const std::optional<fs::path>& path, const std::string& neededFor,
                         bool isRequired) {
        isBroken = isBroken || (isRequired && !path);
        table.rows.push_back({name,
                              path         ? "ok"
                              : isRequired ? "MISSING"
                                           : "absent",
                              path ? path->string() : "needed for " + neededFor});
    };
    const auto onPath = [&](const std::string& name) { return findProgram(name, installation.programPath()); };
    for (const char* name : {"blockMesh", "polyDualMesh"}) {
        add(name, installation.findUtility(name), "meshes", true);
    }
    add("libvofcheck.so", fs::exists(Installation::library()) ? std::optional(Installation::library()) : std::nullopt,
        "other solvers", true);
    add("gnuplot", onPath("gnuplot"), "plots", false);
    add("pMesh", installation.findUtility("pMesh"), "the mesh polyMesh", false);
    for (const char* name : {"decomposePar", "reconstructPar"}) {
        add(name, installation.findUtility(name), "--ranks", false);
    }
    add("mpirun", onPath("mpirun"), "--ranks", false);
    add("sbatch", onPath("sbatch"), "--executor slurm", false);
    for (const std::string& name : stockPrograms()) {
        add(name, onPath(name), "runs of stock solvers", false);
    }
    table.rows.push_back(
        {"machine", "ok",
         fmt::format("{}, {:.1f} GB free", counted(availableCores(), "core"), availableMemory() / 1e9)});
    std::cout << toText(table)
              << (isBroken ? "\nSomething that runs need is missing; analyse, diff and report work without it. "
                             "./Allrun installs and builds it, or shows why it cannot.\n"
                           : "\nTo test its libraries and its solver: vofcheck run installation\n");
    return isBroken ? 2 : 0;
}

} // namespace vofcheck
