#include "cases/CaseNumerics.hpp"

#include "core/support/Errors.hpp"
#include "core/support/FoamDictionary.hpp"

namespace vofcheck {

namespace {

bool hasOnly(const Words& tokens, const Words& known) {
    return !tokens.empty() && std::ranges::all_of(tokens, [&](const std::string& token) {
        return parseNumber(token) || isOneOf(token, known);
    });
}

/// Nothing if a solver, smoother or preconditioner is not one of OpenFOAM's usual ones.
std::optional<FoamDictionary> knownControls(const FoamDictionary& controls) {
    const Words methods{"PCG",      "GAMG", "PBiCGStab",   "smoothSolver",   "DIC",           "FDIC",
                        "diagonal", "none", "GaussSeidel", "symGaussSeidel", "DICGaussSeidel"};
    FoamDictionary known = dictionaryOf({});
    for (const std::string key : {"solver", "preconditioner", "smoother", "tolerance", "relTol", "minIter", "maxIter",
                                  "nVcycles", "nPreSweeps", "nPostSweeps", "nFinestSweeps", "nCellsInCoarsestLevel"}) {
        const FoamDictionary& entry = controls[key];
        const std::optional<FoamDictionary> inner = entry.isDictionary ? knownControls(entry) : std::nullopt;
        if (inner) {
            known.merge(FoamEntry(key, *inner));
        } else if (entry.tokens.size() == 1 && hasOnly(entry.tokens, methods)) {
            known.merge(FoamEntry(key, entry.tokens[0]));
        } else if (controls.find(key) != nullptr) {
            return std::nullopt;
        }
    }
    return known;
}

class SchemeReader {
public:
    SchemeReader(const FoamDictionary& fvSchemes, CaseSettings& settings) : file_(fvSchemes), settings_(settings) {}

    /// The case's scheme for `term`, which is also given to our solver as that of `ours`.
    std::string take(const std::string& list, const std::string& term, const std::string& ours,
                     const std::string& usual) {
        const Words known{"Gauss",         "linear",        "upwind",        "linearUpwind",
                          "linearUpwindV", "LUST",          "limitedLinear", "limitedLinearV",
                          "vanLeer",       "vanLeerV",      "leastSquares",  "pointCellsLeastSquares",
                          "cellLimited",   "cellMDLimited", "faceLimited",   "faceMDLimited",
                          "corrected",     "uncorrected",   "orthogonal",    "limited",
                          "harmonic",      "pointLinear",   "midPoint",      "skewCorrected",
                          "grad(U)"};
        Words tokens = (file_[list].find(term) != nullptr ? file_[list][term] : file_[list]["default"]).tokens;
        if (tokens.size() == 3 && (tokens[1].starts_with("linearUpwind") || tokens[1] == "LUST")) {
            tokens[2] = "grad(U)";
        }
        if (!hasOnly(tokens, known)) {
            unread_.push_back(term);
            return usual;
        }
        std::string scheme = replaced(joined(tokens, " "), "limited corrected", "limited");
        if (scheme != usual) {
            settings_.schemes.merge(FoamEntry(list, dictionaryOf({{ours, scheme}})));
        }
        return scheme;
    }

    const Words& unread() const { return unread_; }

private:
    const FoamDictionary& file_;
    CaseSettings& settings_;
    Words unread_;
};

} // namespace

void readLinearSolver(const FoamDictionary& fvSolution, CaseSettings& settings) {
    const FoamDictionary& solvers = fvSolution["solvers"];
    const std::string field = solvers.find("p_rgh") == nullptr && solvers.find("p") != nullptr ? "p" : "p_rgh";
    settings.pressure = field;
    const FoamDictionary& last = solvers.find(field + "Final") != nullptr ? solvers[field + "Final"] : solvers[field];
    const double tolerance =
        last["tolerance"].number().value_or(last.isDictionary && last.find("tolerance") == nullptr ? 1e-6 : 0);
    if (tolerance < 1e-20 || tolerance > 1e-2) {
        settings.assumed.emplace_back("the pressure's tolerance could not be read: it is 1e-12, with GAMG");
        return;
    }
    settings.tolerance = tolerance;
    const std::optional<FoamDictionary> controls = knownControls(last);
    if (!controls || controls->find("solver") == nullptr) {
        settings.assumed.emplace_back("the pressure's linear solver is not one that we know: it is GAMG");
        return;
    }
    settings.linearSolver = *controls;
    const FoamDictionary early = knownControls(solvers[field]).value_or(FoamDictionary());
    settings.earlyLinearSolver = early.find("solver") != nullptr ? early : *controls;
}

void readRelaxation(const FoamDictionary& fvSolution, CaseSettings& settings) {
    const FoamDictionary& factors = fvSolution["relaxationFactors"];
    // Old cases list fields and equations together.
    const FoamDictionary& fields =
        factors["fields"].isDictionary || factors["equations"].isDictionary ? factors["fields"] : factors;
    const auto factorOf = [&](const std::string& name) {
        const double factor = (fields.find(name) != nullptr ? fields[name] : fields["default"]).number().value_or(1);
        return factor > 0 && factor < 1 ? factor : 1;
    };
    if (settings.loopDictionary == "PIMPLE") {
        settings.relaxation = factorOf("p_rgh");
        settings.lastRelaxation = factorOf("p_rghFinal");
    }
}

void readSchemes(const FoamDictionary& fvSchemes, CaseSettings& settings) {
    SchemeReader reader(fvSchemes, settings);
    const std::string linear = "Gauss linear";
    const std::string laplacian =
        reader.take("laplacianSchemes", "laplacian(rAUf,p_rgh)", "laplacian(rAUf,p_rgh)", linear + " corrected");
    reader.take("laplacianSchemes", "laplacian((rho*nuEff),U)", "laplacian(mu,U)", linear + " corrected");
    reader.take("divSchemes", "div(rhoPhi,U)", "div(rhoPhi,U)", linear);
    reader.take("gradSchemes", "grad(U)", "grad(U)", linear);
    reader.take("gradSchemes", "nHat", "nHat", linear);
    const auto take = [&](const char* list, const std::string& term, const std::string& usual) {
        return reader.take(list, term, term, usual);
    };
    const std::string gradient = take("gradSchemes", "grad(p_rgh)", linear);
    take("snGradSchemes", "snGrad(p_rgh)", "corrected");

    // The forces can be cancelled only if their face gradient is the one in the pressure's Laplacian.
    const Words words = split(laplacian, " ");
    const auto start = std::ranges::find_if(words, [](const std::string& word) {
        return isOneOf(word, {"corrected", "uncorrected", "orthogonal", "limited"});
    });
    const std::string faceGradient = start == words.end() ? "corrected" : joined({start, words.end()}, " ");
    bool matches = true;
    for (const std::string field : {"rho", "alpha.water"}) {
        matches = take("snGradSchemes", "snGrad(" + field + ")", "corrected") == faceGradient && matches;
        matches = take("gradSchemes", "grad(" + field + ")", linear) == gradient && matches;
    }
    if (!matches) {
        settings.mending = dictionaryOf({{"snGradSchemes", dictionaryOf({{"default", faceGradient},
                                                                         {"snGrad(rho)", faceGradient},
                                                                         {"snGrad(alpha.water)", faceGradient}})},
                                         {"gradSchemes", dictionaryOf({{"grad(rho)", gradient},
                                                                       {"grad(alpha.water)", gradient},
                                                                       {patternKey("grad\\(alpha.*\\)"), gradient}})}});
    }
    if (!reader.unread().empty()) {
        settings.assumed.push_back(fmt::format("the scheme of {} could not be read: the paper's is used",
                                               reader.unread().size() > 3 ? counted(reader.unread().size(), "term")
                                                                          : joined(reader.unread())));
    }
    const std::string time = fvSchemes["ddtSchemes"]["default"].text().value_or("Euler");
    settings.hasLocalSteps = contains(time, "localEuler");
    if (time != "Euler" && !settings.hasLocalSteps) {
        settings.assumed.push_back(fmt::format("the time scheme {} is not followed: it is Euler", excerpt(time, 30)));
    }
}

} // namespace vofcheck
