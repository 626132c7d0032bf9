// What we ask of glibc's allocator.
#pragma once

namespace vofcheck {

/// For a solver that is not ours. glibc gives the top of its heap back to the kernel, which then faults in each step's
/// temporaries anew. GAMG's levels, made for each solve, happen to hinder that, and ours do not. So glibc is asked to
/// keep what was freed, unless the allocator is tuned already. The peak stays the same.
void keepFreedMemory();

/// For our own solver. All memory comes from one heap that never shrinks.
void keepWholeHeap();

} // namespace vofcheck
