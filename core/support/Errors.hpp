#pragma once

#include "core/support/States.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <stdexcept>

namespace vofcheck {

/// A user's mistake or a broken installation: a message, and exit status 2.
struct InputError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Something went wrong in one run. It becomes that run's result, and the others go on.
struct RunFailure : std::runtime_error {
    RunFailure(Status runStatus, const std::string& cause) : std::runtime_error(cause), status(runStatus) {}
    Status status;
};

/// A solver could not be made to do what a run needs, so the run says nothing of its equations.
struct Unexaminable : RunFailure {
    explicit Unexaminable(const std::string& cause) : RunFailure(Status::failed, cause) {}
};

/// A signal asked the program to stop.
struct Interrupted : std::exception {};

template <class... Arguments>
[[noreturn]] void refuse(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
    throw InputError(fmt::format(message, std::forward<Arguments>(arguments)...));
}

} // namespace vofcheck
