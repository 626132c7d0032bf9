// Usage: updateManual [RESULTS FILE]...
// Stores each RESULTS as FILE under reference-data/, and then writes costs.json and the manual's tables again.

#include "core/results/ResultsFile.hpp"
#include "tests/manual/Manual.hpp"
#include "tests/manual/Markdown.hpp"

#include <iostream>

int main(int argc, char* argv[]) {
    using namespace vofcheck;
    try {
        if (argc % 2 == 0) {
            throw std::runtime_error("usage: updateManual [RESULTS FILE]...");
        }
        for (int i = 1; i < argc; i += 2) {
            const fs::path file = storedFolder() / argv[i + 1];
            Results results = storedForm(readResults(argv[i]));
            // The paper's runs take hours, so they may be stored in parts.
            if (file.filename() == "recorded.json" && fs::exists(file)) {
                results = joinedRecord(readResults(file), results);
            }
            writeStored(file, toJson(results));
            std::cout << argv[i + 1] << " holds " << counted(results.runs.size(), "run") << ".\n";
        }
        writeStored(storedFolder() / "costs.json", costsOf(storedResults("recorded")));
        const std::map<std::string, std::string> tables = manualTables();
        for (const fs::path& page : manualPages()) {
            writeFile(page, withTables(readFile(page), tables));
        }
        return 0;
    } catch (const std::exception& error) {
        std::cerr << "updateManual: " << error.what() << '\n';
        return 2;
    }
}
