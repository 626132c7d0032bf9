#include "studies/Matrix.hpp"

namespace vofcheck {

namespace {

void putKey(Json& entry, const char* key, const std::string& value) {
    if (!value.empty()) {
        entry[key] = value;
    }
}

template <class Value>
void putKey(Json& entry, const char* key, const std::optional<Value>& value) {
    if (value) {
        entry[key] = *value;
    }
}

Json entryOf(const RunKeys& keys) {
    Json entry = Json::object();
    putKey(entry, "case", keys.caseName);
    putKey(entry, "mesh", keys.mesh);
    if (!keys.meshFrom.empty()) {
        entry["mesh"] = {{"from", keys.meshFrom}};
    }
    if (!keys.resolutions.empty()) {
        entry["resolution"] = keys.resolutions;
    }
    putKey(entry, "steps", keys.steps);
    entry.update(keys.settings);
    putKey(entry, "scheme", keys.scheme);
    putKey(entry, "solver", keys.solver);
    putKey(entry, "advection", keys.advection);
    putKey(entry, "gradient", keys.gradient);
    return entry;
}

Json expectationOf(const Expected& expected) {
    Json expectation = Json::object();
    if (expected.balanced) {
        expectation["balanced"] = true;
    }
    putKey(expectation, "velocity_below", expected.velocityBelow);
    putKey(expectation, "velocity_above", expected.velocityAbove);
    if (expected.agreement) {
        expectation["agrees_with"] = entryOf(expected.agreement->partner);
        expectation["agrees_with"].update(
            {{"in", expected.agreement->quantity}, {"within", expected.agreement->within}});
    }
    if (expected.survey) {
        expectation["survey"] = true;
    }
    return expectation;
}

} // namespace

void Matrix::add(const RunKeys& keys, const Expected& expected) {
    Json& entry = entries_.emplace_back(entryOf(keys));
    if (const Json expectation = expectationOf(expected); !expectation.empty()) {
        entry["expect"] = expectation;
    }
}

std::vector<Job> Matrix::jobOfEachEntry(const std::string& name, const StudyContext& context,
                                        const fs::path& base) const {
    const Suite suite = expandSuite({{"matrix", entries_}}, base, name, context.overrides);
    std::vector<Job> jobs;
    for (const std::size_t index : suite.asked) {
        jobs.push_back(suite.jobs.at(index));
    }
    return jobs;
}

Plan Matrix::plan(const std::string& name, const StudyContext& context, const fs::path& base) const {
    return {name, expandSuite({{"matrix", entries_}}, base, name, context.overrides).jobs, context.command};
}

} // namespace vofcheck
