// The text that explains a case.

#include "reports/Sections.hpp"

#include <algorithm>

namespace vofcheck {

namespace {

Section sectionOfText(const std::string& title, const Words& paragraphs) {
    Section section{title, {}, false};
    for (const std::string& text : paragraphs) {
        section.say(std::string(trimmed(text)),
                    text.starts_with(' ') ? Paragraph::Style::equation : Paragraph::Style::prose);
    }
    return section;
}

} // namespace

std::vector<Section> explanationOf(const CaseText& text) {
    Section purpose = sectionOfText("Purpose", text.purpose);
    Table setUp{"set_up_" + safeName(text.name), "", {"Set-up", "Value"}};
    for (const auto& [item, value] : text.setUp) {
        setUp.rows.push_back({item, value});
    }
    purpose.add(setUp);
    Section references{"References", {}, false};
    for (const std::string& reference : text.references) {
        const std::size_t address = std::min(reference.find(" https://"), reference.size());
        references.blocks.emplace_back(Paragraph{reference.substr(0, address), Paragraph::Style::prose,
                                                 std::string(trimmed(reference.substr(address)))});
    }
    return {purpose, sectionOfText("Equations", text.equations), sectionOfText("Exact answer", text.exact),
            sectionOfText("Tolerance, and its reason", text.tolerance), references};
}

Section caseSection(const Results& results, const CaseTexts& texts) {
    Section section{"The cases explained", {}, false};
    for (const CaseText& text : texts) {
        // Outside `verify`, a file of such a name is the user's.
        if ((text.isOfVerify() && results.terms.empty()) ||
            std::ranges::none_of(results.runs, [&](const Run& run) { return run.spec.caseName == text.name; })) {
            continue;
        }
        section.say(text.name + ": " + text.description, Paragraph::Style::heading);
        for (Section& part : explanationOf(text)) {
            section.append(std::move(part));
        }
    }
    if (results.audit && !section.blocks.empty()) {
        section.blocks.insert(section.blocks.begin(),
                              Paragraph{"An audit fits these cases to your mesh, so their sizes and time steps differ. "
                                        "For the causes it also takes your fluids."});
    }
    return section;
}

} // namespace vofcheck
