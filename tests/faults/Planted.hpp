// What the edits of catalogue.json need. The compiler puts it in front of the copied solver.
#pragma once

#include <cstdlib>
#include <cstring>

inline bool isPlanted(const char* name) {
    static const char* const active = std::getenv("VOFCHECK_FAULT");
    return active != nullptr && std::strcmp(active, name) == 0;
}
