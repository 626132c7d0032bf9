#include "linearSolver/Heap.hpp"

#include <cstdlib>
#include <malloc.h>
#include <memory>
#include <sys/mman.h>
#include <unistd.h>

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

void reserveHugePages(std::size_t bytes) {
    // The advice stays with the addresses, from which later requests are served.
    void* const block = std::malloc(bytes);
    void* firstPage = block;
    const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    if (block != nullptr && std::align(page, page, firstPage, bytes) != nullptr) {
        madvise(firstPage, bytes / page * page, MADV_HUGEPAGE);
    }
    std::free(block);
}

} // namespace vofcheck
