#include "linearSolver/Heap.hpp"

#include <cstdlib>
#include <malloc.h>

namespace vofcheck {

namespace {

bool isWholeHeapKept = false;

bool hasUserTunedHeap() {
    for (const char* name : {"GLIBC_TUNABLES", "MALLOC_TRIM_THRESHOLD_", "MALLOC_MMAP_THRESHOLD_"}) {
        if (const char* value = std::getenv(name); value != nullptr && *value != 0) {
            return true;
        }
    }
    return false;
}

} // namespace

void keepFreedMemory() {
    if (!isWholeHeapKept && !hasUserTunedHeap()) {
        mallopt(M_MMAP_THRESHOLD, 32 << 20);
        mallopt(M_TRIM_THRESHOLD, 1 << 30);
    }
}

void keepWholeHeap() {
    isWholeHeapKept = true;
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
}

} // namespace vofcheck
