// The typed form in which a study asks for runs. It goes through the same checks as a user's suite.
#pragma once

#include "plan/Suite.hpp"
#include "run/Campaign.hpp"

namespace vofcheck {

/// The keys of a matrix entry, as docs/suites.md gives them. One that is left empty takes its default.
struct RunKeys {
    std::string caseName{};
    std::string mesh{};
    fs::path meshFrom{}; ///< A user's mesh, in place of `mesh`.
    Words resolutions{};
    std::optional<int> steps{};
    Json settings = Json::object(); ///< They replace the keys above, and yield to those below.
    std::string scheme{};
    std::string solver{};
    std::string advection{};
    std::string gradient{};

    /// A value that is empty leaves the key out.
    template <class T>
    RunKeys& set(const Key<T>& key, const std::type_identity_t<T>& value) {
        settings.erase(key.name);
        if (const Json given = key.encode(value); !given.is_null()) {
            settings[key.name] = given;
        }
        return *this;
    }

    bool operator==(const RunKeys& other) const = default;
};

/// The run must give what its partner gives, within a share of the partner's largest value.
struct Agreement {
    RunKeys partner; ///< The keys in which it differs.
    std::string quantity;
    double within = 0;
};

struct Expected {
    bool balanced = false;
    std::optional<double> velocityBelow{};
    std::optional<double> velocityAbove{};
    std::optional<Agreement> agreement{};
    bool survey = false;
};

/// What the command line gives every study.
struct StudyContext {
    Overrides overrides;
    Words command;
};

class Matrix {
public:
    void add(const RunKeys& keys, const Expected& expected = {});

    /// Refuses a run that cannot be done. The paths of cases are relative to `base`.
    Plan plan(const std::string& name, const StudyContext& context, const fs::path& base = ".") const;

    /// The same for entries that are one run each, in their order. Two may give the same job.
    std::vector<Job> jobOfEachEntry(const std::string& name, const StudyContext& context, const fs::path& base) const;

    /// As a suite's "matrix".
    const Json& entries() const { return entries_; }

private:
    Json entries_ = Json::array();
};

} // namespace vofcheck
