#pragma once

#include "reports/Document.hpp"

namespace vofcheck {

std::string toMarkdown(const Table& table);

/// Needs the booktabs package.
std::string toLatex(const Table& table);

/// A cell that a spreadsheet would take for a formula gets a leading apostrophe.
std::string toCsv(const Table& table);

/// Aligned columns for a terminal.
std::string toText(const Table& table);

/// The paragraphs and tables that are meant for the terminal, then the verdict.
std::string toText(const Document& document);

} // namespace vofcheck
