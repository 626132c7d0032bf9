// What the edits of catalogue.json and the mutants need. The compiler puts it in front of the copied solver.
#pragma once

#include <cstdlib>
#include <string>

/// VOFCHECK_FAULT holds names, separated by commas.
inline bool isPlanted(const std::string& name) {
    static const char* const active = std::getenv("VOFCHECK_FAULT");
    return active != nullptr && ("," + std::string(active) + ",").find("," + name + ",") != std::string::npos;
}
