// Two runs that must give the same answer, once the change between them is undone.
#pragma once

#include "terms/Term.hpp"

namespace vofcheck {

/// How a twin differs from the plain run.
struct Twin {
    using Point = WrittenFields::Point;

    std::string words;
    std::string lookAt;
    std::string variant{};
    Json settings = Json::object();
    Point units{1, 1, 1}; ///< Its mass, length and time, in those of the plain run.
    Point (*turn)(const Point& vector) = [](const Point& vector) { return vector; };
    Point shift{}; ///< After turning, in the unit box, whose sides wrap round.
    bool exchangesPhases = false;
    bool movesPotential = false; ///< The level of g.x changes, and p_rgh with it.
};

/// Compares every field that the solver writes.
void requireTwin(Examination& solver, const Example& given, const Twin& change, const std::string& where = "");

/// Another order of the phases, other units and other axes. They need no more of a case than its variants.
std::vector<Twin> changesOfForm();

} // namespace vofcheck
