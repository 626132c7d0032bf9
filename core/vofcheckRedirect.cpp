// A library for LD_AUDIT (see rtld-audit(7)). VOFCHECK_LIBRARIES lists paths, separated by colons. When the program
// asks for a library by the name of one of them, it gets that file. Nothing else overrides an RPATH without changing
// the program, and LD_PRELOAD would load both copies. It runs inside the dynamic linker, so it uses only the C library.
#include <link.h>

#include <climits>
#include <cstdlib>
#include <cstring>

extern "C" unsigned la_version(unsigned version) {
    return version < LAV_CURRENT ? version : LAV_CURRENT;
}

extern "C" char* la_objsearch(const char* name, uintptr_t* /*cookie*/, unsigned flag) {
    // The linker holds its lock during a search, and copies the answer.
    static char path[PATH_MAX];
    const char* list = flag == LA_SER_ORIG ? std::getenv("VOFCHECK_LIBRARIES") : nullptr;
    while (list != nullptr && *list != '\0') {
        const std::size_t length = std::strcspn(list, ":");
        if (length < sizeof path) {
            std::memcpy(path, list, length);
            path[length] = '\0';
            if (const char* slash = std::strrchr(path, '/'); slash != nullptr && std::strcmp(slash + 1, name) == 0) {
                return path;
            }
        }
        list += length + (list[length] == ':' ? 1 : 0);
    }
    return const_cast<char*>(name);
}
