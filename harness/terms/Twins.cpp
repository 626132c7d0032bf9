#include "terms/Twins.hpp"

namespace vofcheck {

namespace {

using Point = WrittenFields::Point;

/// For each cell of the plain run, that of the twin. It is past the last if there is none.
std::vector<std::size_t> counterparts(const WrittenFields& plain, const WrittenFields& twin, const Twin& change) {
    const auto placeOf = [](const Point& x, double unit, const Point& shift) {
        std::array<long, 3> place{};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const double along = x.at(axis) / unit + shift.at(axis);
            place.at(axis) = std::lround(1e5 * (along - std::floor(along)) + 0.123);
        }
        return place;
    };
    std::map<std::array<long, 3>, std::size_t> byPlace;
    for (std::size_t cell = 0; cell < twin.cells(); ++cell) {
        byPlace[placeOf(twin.centre(cell), change.units[1], {})] = cell;
    }
    std::vector<std::size_t> cells;
    for (std::size_t cell = 0; cell < plain.cells(); ++cell) {
        cells.push_back(
            byPlace.emplace(placeOf(change.turn(plain.centre(cell)), 1, change.shift), twin.cells()).first->second);
    }
    return cells;
}

/// The largest difference in one field, over its largest value. A pressure's level is free.
double differenceIn(const std::string& name, const WrittenFields& plain, const WrittenFields& twin,
                    const Twin& change) {
    const auto& [powers, values] = plain.fields.at(name);
    const std::vector<std::size_t> others = counterparts(plain, twin, change);
    double unit = 1;
    for (std::size_t base = 0; base < 3; ++base) {
        unit *= std::pow(change.units.at(base), powers.at(base));
    }
    const bool isVector = values.size() > plain.cells();
    const bool isComplement = change.exchangesPhases && name.starts_with("alpha");
    const auto expected = [&](std::size_t cell, std::size_t part) {
        const auto ours = [&](std::size_t axis) {
            return isComplement ? 1 - plain.at(name, cell, axis) : plain.at(name, cell, axis);
        };
        return isVector ? change.turn({ours(0), ours(1), ours(2)}).at(part) : ours(0);
    };
    const auto excess = [&](std::size_t cell, std::size_t part) {
        return twin.at(name, others[cell], part) / unit - expected(cell, part);
    };
    const double level = powers == Point{1, -1, -2} ? plain.mean([&](std::size_t cell) { return excess(cell, 0); }) : 0;
    const auto largestOver = [&](const auto& value) {
        return plain.largest([&](std::size_t cell) {
            return isVector ? std::hypot(value(cell, 0), value(cell, 1), value(cell, 2)) : std::abs(value(cell, 0));
        });
    };
    return largestOver([&](std::size_t cell, std::size_t part) { return excess(cell, part) - level; }) /
           (largestOver(expected) + 1e-300);
}

} // namespace

void requireTwin(Examination& solver, const Example& given, const Twin& change, const std::string& where) {
    // A force such as sigma kappa grad(alpha^2) is sound, and still tells the phases apart.
    const Example plain = given.with(change.exchangesPhases ? "slack" : "");
    Example changed = plain.with(change.variant);
    changed.settings.update(change.settings);
    const Run& first = solver.run(plain);
    const Run& second = solver.run(changed);
    const WrittenFields ours = solver.fieldsOf(first);
    const WrittenFields theirs = solver.fieldsOf(second);
    std::pair<double, std::string> worst(ours.cells() > 0 ? 0 : missing, "fields");
    for (const auto& [name, field] : ours.fields) {
        // The flux of the other phase cannot be told from what is written.
        const bool differs =
            (change.movesPotential && name == "p_rgh") || (change.exchangesPhases && name.starts_with("alphaPhi"));
        const double difference = differs ? 0 : differenceIn(name, ours, theirs, change);
        if (!std::isnan(worst.first) && !(difference <= worst.first)) {
            worst = {difference, name};
        }
    }
    solver.add({.name = fmt::format("change of the fields {}{}", change.words, where),
                .runs = {&second},
                .measured = worst.first,
                .most = first.spec.advection == "MULES" ? 1e-4 : 1e-2,
                .needs = equationTerms,
                .lookAt = fmt::format("{}. The largest change is in {}", change.lookAt, printable(worst.second)),
                .partner = &first});
}

std::vector<Twin> changesOfForm() {
    const std::string units = "a constant that has a dimension, such as a threshold or a small number under a division";
    const std::string axes = "whatever treats one axis, or one sign, in its own way";
    return {{.words = "with the phases exchanged",
             .lookAt = "whatever takes the first phase for the heavier or the more viscous",
             .variant = "exchanged",
             .exchangesPhases = true},
            {.words = "in small units", .lookAt = units, .variant = "small", .units = {0x1p-40, 0x1p-10, 0x1p-12}},
            {.words = "in large units", .lookAt = units, .variant = "large", .units = {0x1p28, 0x1p6, 0x1p10}},
            {.words = "when the case is turned",
             .lookAt = axes,
             .variant = "turned",
             .turn =
                 [](const Point& v) {
                     return Point{v[2], v[0], v[1]};
                 }},
            {.words = "when it is mirrored",
             .lookAt = axes,
             .variant = "mirrored",
             .turn =
                 [](const Point& v) {
                     return Point{-v[0], -v[1], -v[2]};
                 },
             .movesPotential = true}};
}

} // namespace vofcheck
