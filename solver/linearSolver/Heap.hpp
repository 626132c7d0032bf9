// What we ask of glibc's allocator.
#pragma once

#include <cstddef>

namespace vofcheck {

/// For a solver that is not ours. glibc gives the top of its heap back to the kernel, which then faults in each step's
/// temporaries anew. GAMG's levels, made for each solve, happen to hinder that, and ours do not. So glibc is asked to
/// keep what was freed, unless the allocator is tuned already. The peak stays the same.
void keepFreedMemory();

/// For our own solver. All memory comes from one heap that never shrinks.
void keepWholeHeap();

/// After that, puts the heap's next `bytes` in huge pages where the kernel has them. Only the part that is used takes
/// memory. glibc's own switch for this, glibc.malloc.hugetlb, has no effect on some machines.
void reserveHugePages(std::size_t bytes);

} // namespace vofcheck
