#include "reports/Markup.hpp"

#include <fmt/format.h>

#include <cmath>

namespace vofcheck {

std::string toJunit(const Results& results) {
    const auto elementFor = [](Verdict verdict) {
        return verdict == Verdict::pass ? "" : verdict == Verdict::fail ? "failure" : "skipped";
    };
    std::string cases;
    std::map<std::string, int> counts;
    const auto add = [&](const std::string& name, double seconds, const std::string& element,
                         const std::string& message, const std::string& detail = "", const std::string& output = "") {
        ++counts["all"];
        ++counts[element];
        std::string inner = element.empty() ? ""
                                            : fmt::format("<{0} message=\"{1}\">{2}</{0}>", element,
                                                          markupText(message), markupText(detail));
        inner += output.empty() ? "" : fmt::format("<system-out>{}</system-out>", markupText(output));
        cases += fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
                             markupText(results.name), markupText(name), std::isfinite(seconds) ? seconds : 0, inner);
    };
    for (const TermResult& term : results.terms) {
        add(fmt::format("{} of {}", term.term, term.solver), 0,
            term.isUnexamined() ? "failure" : elementFor(term.verdict), term.note);
    }
    for (const Run& run : results.runs) {
        const std::string complaint = run.complaint();
        add(run.spec.label(), run.cpuSeconds, elementFor(run.verdict),
            nameOf(run.verdict) + (complaint.empty() ? "" : ": " + complaint), run.rerun,
            run.corrector ? "corrector: " + nameOf(*run.corrector) : "");
    }
    for (const std::string& id : results.notRun) {
        add(id, 0, results.complete ? "skipped" : "failure", "not run");
    }
    for (const Change& change : results.changes) {
        if (change.kind == ChangeKind::regression) {
            add(fmt::format("baseline: {} of {}", change.quantity, change.run), 0, "failure",
                fmt::format("was {}, is {}", change.before, change.after));
        }
    }
    for (const auto& [name, cause] : results.otherFailures()) {
        add(name, 0, "failure", cause);
    }
    return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"vofcheck\">\n"
                       "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" skipped=\"{}\">\n{}  "
                       "</testsuite>\n</testsuites>\n",
                       markupText(results.name), counts["all"], counts["failure"], counts["skipped"], cases);
}

} // namespace vofcheck
