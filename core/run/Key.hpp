#pragma once

#include "core/support/Json.hpp"

#include <functional>

namespace vofcheck {

/// The runs to which a key applies.
enum class Scope : std::uint8_t {
    any,
    meshRecipe,
    generatedMesh,
    usersMesh,
    usersDroplet,
    surfaceTension,
    gravity,
    mules,
    isoAdvector,
    ourSolver,
    ownScheme
};

/// Whether a key changes the equations that are solved, or only how the same ones are.
enum class Changes : std::uint8_t { physics, means };

/// What a key may be set to.
struct Values {
    static Values choice(const Words& names);
    static Values number(double lowest, double highest);
    static Values count(int lowest, int highest);
    static Values flag();
    static Values point();

    /// The name under which a force is prescribed, or a shipped model of it. A curvature may also be a number.
    static Values force(const std::string& kind, const std::string& prescribed, const Words& models = {});

    std::string words; ///< For the help and the manual.

    /// Brings a value to its one form, or refuses it. Empty for a key that is a member of RunSpec: those depend on each
    /// other, and the suite checks them.
    std::function<Json(const std::string& where, const Json& value)> check{};
    Words names{}; ///< Of a choice.
};

/// One key of a suite's matrix.
struct KeyRow {
    std::string name;
    Values values;
    Json fallback; ///< Null if there is none.
    Scope scope = Scope::any;
    Changes changes = Changes::physics;
    std::string help;
};

/// In the order of Keys.hpp, which is that of a run's id.
std::vector<const KeyRow*>& allKeys();
Words keyNames(bool withMembers = true);

/// A row of the table, with the type of its value. An enumeration follows the names of its choice.
template <class T>
struct Key : KeyRow {
    explicit Key(KeyRow row) : KeyRow(std::move(row)) { allKeys().push_back(this); }

    template <class Plain = T>
    Plain decode(const Json& value) const {
        if constexpr (std::is_enum_v<Plain>) {
            return static_cast<Plain>(std::ranges::find(values.names, plainText(value)) - values.names.begin());
        } else if constexpr (requires(Plain plain) { plain.has_value(); }) {
            return value.is_null() ? Plain() : decode<typename Plain::value_type>(value);
        } else {
            return value.get<Plain>();
        }
    }

    Json encode(const T& value) const {
        if constexpr (std::is_enum_v<T>) {
            return values.names.at(static_cast<std::size_t>(value));
        } else if constexpr (requires { value.has_value(); }) {
            return value ? Json(*value) : Json();
        } else {
            return value;
        }
    }
};

} // namespace vofcheck
