#include "plan/InitialFields.hpp"

#include <fmt/ranges.h>

namespace vofcheck {

namespace {

/// Patches are matched by pattern and by their type's group, so that no name from a user's mesh is ever written.
class InitialField {
public:
    InitialField(const char* dimensions, std::string value, const char* usual)
        : dimensions_(dimensions), value_(std::move(value)) {
        set(patternKey(".*"), usual);
    }

    void set(const std::string& patch, const std::string& type, const FoamDictionary& more = {}) {
        (patches_.within(patch) += dictionaryOf({{"type", type}, {"value", "uniform " + value_}})) += more;
    }

    FoamDictionary on(const Json& survey) {
        for (const Json& patch : survey.at("patches")) {
            if (const std::string type = patch.at("type"); patch.at("constraint")) {
                set(type, type);
            }
        }
        return dictionaryOf(
            {{"dimensions", dimensions_}, {"internalField", "uniform " + value_}, {"boundaryField", patches_}});
    }

private:
    const char* dimensions_;
    std::string value_;
    FoamDictionary patches_ = dictionaryOf({});
};

FoamDictionary uniformly(const char* key, const std::string& value) {
    return dictionaryOf({{key, "uniform " + value}});
}

} // namespace

FoamDictionary otherField(const Json& survey) {
    FoamDictionary field = dictionaryOf({});
    for (const Json& patch : survey.at("patches")) {
        if (const std::string type = patch.at("type"); patch.at("constraint")) {
            field.within("boundaryField").within(type).merge(FoamEntry("type", type));
        }
    }
    return field;
}

FoamDictionary otherFraction(const CaseDefinition& physics, const Json& survey, bool isAir) {
    InitialField alpha("[0 0 0 0 0 0 0]", "0", "zeroGradient");
    if (physics.openTop) {
        alpha.set("top", "inletOutlet", uniformly("inletValue", isAir ? "1" : "0"));
    }
    return alpha.on(survey);
}

Dictionaries initialFields(const CaseDefinition& physics, const Json& survey, const Driver& driver) {
    const std::string& walls = physics.walls;
    const bool isOpen = walls == "open" || walls == "openSides";
    InitialField alpha("[0 0 0 0 0 0 0]", "0", "zeroGradient");
    InitialField velocity("[0 1 -1 0 0 0 0]", fmt::format("({})", fmt::join(physics.velocity, " ")),
                          isOpen              ? "zeroGradient"
                          : walls == "noSlip" ? "noSlip"
                          : walls == "flow"   ? "fixedValue"
                                              : "slip");
    InitialField pressure("[1 -1 -2 0 0 0 0]", "0", isOpen ? "fixedValue" : "fixedFluxPressure");
    if (walls == "slipSides" || walls == "openSides") {
        const std::string solid = isOpen ? "floor" : patternKey("floor|top");
        velocity.set(solid, "noSlip");
        pressure.set(solid, "fixedFluxPressure");
    }
    if (physics.openTop) {
        alpha.set("top", "inletOutlet", uniformly("inletValue", "0"));
        velocity.set("top", "pressureInletOutletVelocity");
        pressure.set("top", "totalPressure", uniformly("p0", "0"));
    }
    if (physics.lidVelocity != 0) {
        velocity.set("top", "fixedValue", uniformly("value", fmt::format("({} 0 0)", physics.lidVelocity)));
    }
    if (physics.pressureDrop != 0) {
        velocity.set(patternKey("inlet|outlet"), "zeroGradient");
        pressure.set("inlet", "fixedValue", uniformly("value", fmt::to_string(physics.pressureDrop)));
        pressure.set("outlet", "fixedValue");
    }
    if (physics.contactAngle && !driver.contactAngleType.empty()) {
        alpha.set("floor", driver.contactAngleType,
                  dictionaryOf({{"theta0", *physics.contactAngle}, {"limit", "gradient"}}));
    }
    return {{"0/alpha.water", alpha.on(survey)}, {"0/U", velocity.on(survey)}, {"0/p_rgh", pressure.on(survey)}};
}

} // namespace vofcheck
