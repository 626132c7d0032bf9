// What the makers of the manual's tables share.
#pragma once

#include "core/results/Results.hpp"

namespace vofcheck {

/// A file under reference-data/, without its extension.
Results storedResults(const std::string& name);

/// The row that begins with these cells. It is added if there is none.
Words& rowOf(std::vector<Words>& rows, const Words& start);

/// The first row is the header. The cells are Markdown already.
std::string markdownOf(const std::vector<Words>& rows);

/// Two digits, with an exponent only where that is shorter to read: 0.021, 3.2e-6.
std::string twoDigits(double value);

std::string paperTable(const Results& recorded);
std::string claimTable(const Results& recorded, const Results& authors);
std::string authorsTable(const Results& recorded, const Results& authors);
std::string ceilingTable();
std::string costTable(const Results& recorded);
std::string sizeTable(const Results& recorded);

} // namespace vofcheck
