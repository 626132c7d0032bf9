#include "solvers/OwnSchemes.hpp"

#include "core/support/Errors.hpp"
#include "solvers/Schemes.hpp"

namespace vofcheck {

Words argumentsIn(const Json& declaration, const std::string& where) {
    Words arguments;
    for (const Json& each : asList(declaration.value("args", Json::array()))) {
        const std::string argument = each.is_number() ? plainText(each) : asText(where + ".args", each);
        if (isOneOf(argument, {"-case", "-parallel"})) {
            refuse("{}.args has {}, which vofcheck sets itself. Leave it out", where, argument);
        }
        arguments.push_back(argument);
    }
    return arguments;
}

std::map<std::string, Json> ownSchemesIn(const Json& declaration, const std::string& where) {
    const Json declared = declaration.value("own_schemes", Json::object());
    if (!declared.is_object()) {
        refuse(R"({}.own_schemes is {}. Allowed: an object of schemes, as in {{"residual": {{"args": ["-flag"]}}}})",
               where, excerpt(plainText(declared)));
    }
    Words known = convergingSchemes();
    known.emplace_back("fixed");
    std::map<std::string, Json> schemes;
    Words names;
    for (const auto& [key, value] : declared.items()) {
        const std::string given(trimmed(key));
        if (given.empty() || !isPlain(given, "_") || given.size() > 40) {
            refuse("{}.own_schemes has \"{}\". Allowed: a name of up to 40 letters, digits and _, such as residual. "
                   "The name fixed stands for every fixed:N",
                   where, excerpt(key));
        }
        if (findIgnoringCase(given, names)) {
            refuse("{}.own_schemes has {} twice", where, given);
        }
        names.push_back(findIgnoringCase(given, known).value_or(given));
        schemes[names.back()] = withKeys(fmt::format("{}.own_schemes.{}", where, given), value,
                                         {"args", "entries", "executable", "libs", "inputs"});
    }
    return schemes;
}

} // namespace vofcheck
