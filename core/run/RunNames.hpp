#pragma once

#include "core/run/RunSpec.hpp"

#include <map>

namespace vofcheck {

/// Names runs for a reader: by their case, and by what tells each from its neighbours. Ids are for folders and files.
class RunNames {
public:
    /// From runs or jobs.
    template <class Item>
    explicit RunNames(const std::vector<Item>& items) {
        std::vector<const RunSpec*> specs;
        specs.reserve(items.size());
        for (const Item& item : items) {
            specs.push_back(&item.spec);
        }
        survey(specs);
    }

    std::string of(const RunSpec& spec, Words omitted = {}) const;

    /// The text, with each id that stands in it as a word replaced by the name of its run.
    std::string within(const std::string& text) const;

    /// What the names of all runs leave out; or those of one case, beside that.
    const std::string& shared() const { return shared_; }
    std::string sharedIn(const std::string& caseName) const;

private:
    struct Case {
        Words hidden;
        std::string shared;
    };

    void survey(const std::vector<const RunSpec*>& specs);

    std::string shared_;
    std::map<std::string, Case> cases_;
    std::map<std::string, RunSpec> byId_;
};

} // namespace vofcheck
