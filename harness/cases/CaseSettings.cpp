#include "cases/CaseSettings.hpp"

#include "cases/CaseNumerics.hpp"
#include "core/install/Tool.hpp"
#include "core/support/Errors.hpp"

#include <cmath>

namespace vofcheck {

namespace {

/// The default if the entry is surely absent; nothing if it is not a whole number from `lowest` to 100.
std::optional<int> countIn(const FoamDictionary& loops, const std::string& key, int lowest) {
    if (loops.find(key) == nullptr) {
        return loops.isUnknown() ? std::nullopt : std::optional(lowest);
    }
    const std::optional<double> number = loops[key].number();
    return number && *number >= lowest && *number <= 100 && *number == std::floor(*number)
               ? std::optional(static_cast<int>(*number))
               : std::nullopt;
}

bool isOn(const FoamDictionary& entry, bool fallback) {
    return entry.text() ? isOneOf(entry.tokens[0], {"yes", "on", "true", "y", "t", "1"}) : fallback;
}

std::optional<double> numberWithin(const FoamDictionary& entry, double lowest, double highest) {
    const std::optional<double> number = entry.number();
    return number && *number >= lowest && *number <= highest ? number : std::nullopt;
}

void readGravity(Dictionaries& files, CaseSettings& settings) {
    const FoamDictionary& file = files["constant/g"];
    const double units = file["dimensions"].unit * file["value"].unit;
    std::vector<double> numbers;
    for (const std::string& token : file["value"].text() ? file["value"].tokens : Words()) {
        if (const double number = parseNumber(token).value_or(NAN) * units; std::abs(number) < 1e5) {
            numbers.push_back(number);
        }
    }
    if (numbers.size() == 3) {
        settings.gravity = {numbers[0], numbers[1], numbers[2]};
    } else {
        settings.assumed.emplace_back("constant/g could not be read: gravity is 9.81 m/s², down the mesh's last axis");
    }
    const FoamDictionary& height = files["constant/hRef"];
    settings.referenceHeight =
        height["value"].number().value_or(0) * (std::isnan(height["dimensions"].unit) ? 1 : height["dimensions"].unit);
}

/// The openfoam.com line has all in transportProperties; the Foundation's has a file for each phase.
void readFluids(const fs::path& folder, Dictionaries& files, CaseSettings& settings) {
    FoamDictionary mixture = files["constant/phaseProperties"];
    if (mixture.find("phases") == nullptr) {
        mixture = files["constant/transportProperties"];
    }
    Words names = mixture.find("phase1") != nullptr && mixture.find("phases") == nullptr ? Words{"phase1", "phase2"}
                                                                                         : mixture["phases"].tokens;
    std::erase_if(names, [](const std::string& name) { return !isPlain(name, "_-") || parseNumber(name); });
    settings.phaseNames = names;

    std::vector<Json> fluids;
    for (const std::string& name : names.size() == 2 ? names : Words()) {
        FoamDictionary fluid = mixture[name];
        for (const std::string stem : {"physicalProperties.", "transportProperties."}) {
            const std::string path = fmt::format("constant/{}{}", stem, name);
            fluid = fluid.isDictionary ? fluid : readDictionaries(folder, {path})[path];
        }
        const std::optional<double> viscosity = numberWithin(fluid["nu"], 0, 1e3);
        if (const std::optional<double> density = numberWithin(fluid["rho"], 1e-6, 1e6)) {
            fluids.push_back({{"rho", *density}, {"nu", viscosity.value_or(1e-6)}});
            if (!viscosity) {
                settings.assumed.push_back(fmt::format("the viscosity of {} could not be read: it is 1e-6 m²/s", name));
            }
        }
    }
    if (fluids.size() == 2) {
        settings.isFirstLighter = fluids[0]["rho"] < fluids[1]["rho"];
        const std::size_t heavy = settings.isFirstLighter ? 1 : 0;
        settings.fluids = {{"water", fluids[heavy]}, {"air", fluids[1 - heavy]}};
    } else {
        settings.assumed.emplace_back("two fluids could not be read: they are water and air");
    }
    const FoamDictionary& sigma = mixture["sigma"].isDictionary ? mixture["sigma"]["sigma"] : mixture["sigma"];
    if (const std::optional<double> value = numberWithin(sigma, 0, 1e3)) {
        settings.fluids["sigma"] = *value;
    } else {
        settings.assumed.emplace_back("the surface tension could not be read: it is that of water in air");
    }
}

/// With local time steps deltaT only counts iterations, and a fluid at rest takes the longest step that is allowed.
void readTimeStep(const FoamDictionary& controls, const FoamDictionary& loops, CaseSettings& settings) {
    settings.deltaT = numberWithin(settings.hasLocalSteps ? loops["maxDeltaT"] : controls["deltaT"], 1e-15, 1e3);
    if (!settings.deltaT || settings.loopDictionary == "SIMPLE") {
        settings.deltaT.reset();
        settings.assumed.emplace_back("no time step could be read: the paper's is scaled to the mesh");
    } else if (settings.hasLocalSteps) {
        settings.assumed.push_back(
            fmt::format("local time steps are not followed: all cells start from maxDeltaT, {:g} s", *settings.deltaT));
    } else if (isOn(controls["adjustTimeStep"], false)) {
        settings.deltaT = std::min(*settings.deltaT, numberWithin(controls["maxDeltaT"], 1e-15, 1e3).value_or(1e3));
        settings.assumed.push_back(
            fmt::format("adjustTimeStep is not followed: the time step is its first, {:g} s", *settings.deltaT));
    }
}

/// A field may be too large to parse, or binary.
bool hasContactAngle(const fs::path& folder, const CaseSettings& settings) {
    bool found = false;
    for (const std::string name : {"0/alpha.{}", "0/alpha.{}.gz", "0/alpha.{}.orig", "0.orig/alpha.{}"}) {
        const fs::path file =
            folder / replaced(name, "{}", settings.phaseNames.empty() ? "water" : settings.phaseNames[0]);
        if (fs::is_regular_file(file)) {
            std::string window;
            streamFile(file, [&](std::string_view bytes) {
                window.erase(0, window.size() - std::min<std::size_t>(window.size(), 16)).append(bytes);
                found = found || contains(window, "ontactAngle");
            });
        }
    }
    return found;
}

void readControls(Dictionaries& files, const FoamDictionary& loops, CaseSettings& settings) {
    const FoamDictionary& controls = files["system/controlDict"];
    settings.application = excerpt(controls["solver"].text().value_or(controls["application"].text().value_or("")));
    settings.program = controls["application"].text().value_or(controls["solver"].text() ? "foamRun" : "");
    readTimeStep(controls, loops, settings);
    for (const std::string& token : controls["libs"].tokens) {
        if (const std::string name = replaced(token, "\"", "");
            isPlain(name, "/._+-$") && !parseNumber(name) && !name.ends_with("libvofcheck.so")) {
            settings.libraries.push_back(token);
        }
    }
}

void noteWhatIsNotFollowed(const fs::path& folder, Dictionaries& files, CaseSettings& settings) {
    const FoamDictionary& fvSolution = files["system/fvSolution"];
    Words left;
    for (const FoamDictionary& entry : fvSolution["solvers"].entries) {
        if (contains(entry.key, "alpha") &&
            (entry["nAlphaSubCycles"].number().value_or(1) > 1 || isOn(entry["MULESCorr"], false))) {
            left = {"sub-cycles and MULESCorr"};
        }
    }
    for (const char* name : {"constant/turbulenceProperties", "constant/momentumTransport"}) {
        if (files[name]["simulationType"].text().value_or("laminar") != "laminar") {
            left.emplace_back("turbulence");
        }
    }
    for (const char* name : {"constant/dynamicMeshDict", "constant/MRFProperties", "constant/fvOptions",
                             "system/fvOptions", "constant/fvModels"}) {
        if (fs::exists(folder / name)) {
            left.emplace_back(name);
        }
    }
    if (files["system/controlDict"]["vofcheck"].isDictionary ||
        fvSolution["solvers"][settings.pressure]["solver"].text() == "vofcheck") {
        left.emplace_back("what the case already asks of libvofcheck.so");
    }
    if (hasContactAngle(folder, settings)) {
        left.emplace_back("contact angles, which move a level surface at the walls");
    }
    if (!left.empty()) {
        settings.assumed.push_back("these are left out: " + joined(left));
    }
}

void readLoops(const FoamDictionary& fvSolution, CaseSettings& settings) {
    const Words names{"PIMPLE", "PISO", "SIMPLE"};
    const auto found =
        std::ranges::find_if(names, [&](const std::string& name) { return fvSolution[name].isDictionary; });
    if (found == names.end()) {
        settings.note = "its fvSolution has no PIMPLE, PISO or SIMPLE dictionary";
        settings.assumed.emplace_back("no loops could be read: there is one outer and one inner corrector");
        return;
    }
    settings.loopDictionary = *found;
    const FoamDictionary& loops = fvSolution[*found];
    settings.nonOrthogonalCorrectors = countIn(loops, "nNonOrthogonalCorrectors", 0);
    if (!settings.nonOrthogonalCorrectors) {
        settings.note = "its nNonOrthogonalCorrectors is computed or is not a number from 0 to 100, and vofcheck "
                        "executes nothing from a case";
    }
    for (const auto& [key, count] :
         {std::pair{"nOuterCorrectors", &settings.outerCorrectors}, {"nCorrectors", &settings.innerCorrectors}}) {
        const std::optional<int> read = countIn(loops, key, 1);
        *count = read.value_or(1);
        if (!read) {
            settings.assumed.push_back(fmt::format("{} could not be read: it is 1", key));
        }
    }
    settings.momentumPredictor = isOn(loops["momentumPredictor"], true);
    settings.isFlowFrozen = isOn(loops["frozenFlow"], false);
}

} // namespace

CaseSettings readCaseSettings(const fs::path& caseFolder) {
    Dictionaries files =
        readDictionaries(caseFolder, {"system/fvSolution", "system/fvSchemes", "system/controlDict", "constant/g",
                                      "constant/hRef", "constant/phaseProperties", "constant/transportProperties",
                                      "constant/turbulenceProperties", "constant/momentumTransport"});
    const FoamDictionary& fvSolution = files["system/fvSolution"];
    CaseSettings settings;
    readLoops(fvSolution, settings);
    readFluids(caseFolder, files, settings);
    readGravity(files, settings);
    readLinearSolver(fvSolution, settings);
    readSchemes(files["system/fvSchemes"], settings);
    readRelaxation(fvSolution, settings);
    readControls(files, fvSolution[settings.loopDictionary], settings);
    noteWhatIsNotFollowed(caseFolder, files, settings);
    return settings;
}

} // namespace vofcheck
