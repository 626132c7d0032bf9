#include "solvers/Driver.hpp"

#include "core/install/Installation.hpp"

namespace vofcheck {

const Driver& stockDriver() {
    return Drivers::named(
        Drivers::names([](const Driver& driver) { return driver.line == Installation::get().line(); }).at(0));
}

const Driver& contractDriver() {
    return Drivers::named("contract");
}

const Driver& builtinDriver() {
    return Drivers::named("builtin");
}

int dividingInterval(int steps, int wanted) {
    while (steps % wanted != 0) {
        ++wanted;
    }
    return wanted;
}

} // namespace vofcheck
