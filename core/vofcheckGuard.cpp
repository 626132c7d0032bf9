// Usage: vofcheckGuard PARENT_PID FOLDER PROGRAM [ARGUMENT...]
// Runs a program, and ends all its descendants when it exits, when the guard gets SIGTERM, or when the parent dies.
// Killing a process group is not enough: MPI ranks take groups of their own.
// The peak memory of the largest descendant, in kB, goes to descriptor 3: our own would count the parent's.
//
// Usage: vofcheckGuard --meter FOLDER [--set NAME=VALUE]... PROGRAM [ARGUMENT...]
// Runs one MPI rank, on whichever node, and leaves its CPU seconds and peak kB in a new file in the folder. The
// variables come as arguments because Open MPI forwards none to another node unless it is told each name.
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

namespace {

void killChildren() {
    std::error_code ignored;
    for (std::filesystem::directory_iterator entry("/proc", ignored), end; entry != end; entry.increment(ignored)) {
        std::string line;
        std::getline(std::ifstream(entry->path() / "stat"), line);
        pid_t process = 0;
        pid_t parent = 0;
        char state = 0;
        std::istringstream(line) >> process;
        std::istringstream(line.substr(line.rfind(')') + 1)) >> state >> parent;
        if (parent == getpid() && process > 0) {
            kill(process, SIGKILL);
        }
    }
}

/// Orphans become our children, so killing children until there are none reaches every descendant.
void endDescendants() {
    for (pid_t ended = 0; (ended = waitpid(-1, nullptr, WNOHANG)) >= 0;) {
        if (ended == 0) {
            killChildren();
            usleep(2000);
        }
    }
}

[[noreturn]] void become(char** arguments) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (const int signal : {SIGPIPE, SIGXFSZ, SIGINT}) {
        std::signal(signal, SIG_DFL);
    }
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    // OpenFOAM stops at a blank in its own path. A script gets its path whatever we pass.
    const char* program = arguments[0];
    if (char* slash = std::strrchr(arguments[0], '/'); slash != nullptr && std::strpbrk(program, " \"'") != nullptr) {
        arguments[0] = slash + 1;
    }
    execvp(program, arguments);
    std::fprintf(stderr, "cannot start %s: %s\n", program, std::strerror(errno));
    _exit(127);
}

/// Returns the child's wait status. After SIGTERM it has a second to tidy up, as MPI launchers do.
int await(pid_t child, const sigset_t& signals) {
    int status = SIGKILL;
    const timespec grace{1, 0};
    for (bool ending = false; waitpid(child, &status, WNOHANG) == 0;) {
        const int signal = sigtimedwait(&signals, nullptr, &grace);
        if (ending && signal < 0) {
            return SIGKILL;
        }
        if (signal == SIGTERM) {
            kill(child, SIGTERM);
            ending = true;
        }
    }
    return status;
}

/// Returns the exit status as a shell gives it.
int runChild(char** arguments, const sigset_t& signals) {
    const pid_t child = fork();
    if (child < 0) {
        return 126;
    }
    if (child == 0) {
        become(arguments);
    }
    const int status = await(child, signals);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/// Linux shares the processors between sessions first (autogroups in sched(7)), so a new one would undo `nice`.
void startSession() {
    const int niceness = getpriority(PRIO_PROCESS, 0);
    if (setsid() >= 0 && niceness > 0) {
        std::ofstream("/proc/self/autogroup") << niceness;
    }
}

void writeCost(const std::string& folder) {
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    std::string name = folder + "/rank-XXXXXX";
    const int file = mkstemp(name.data());
    const long micro =
        1000000 * (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) + usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
    dprintf(file, "%lde-6 %ld\n", micro, usage.ru_maxrss);
    close(file);
}

} // namespace

int main(int argc, char* argv[]) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGCHLD);
    sigprocmask(SIG_BLOCK, &signals, nullptr);
    if (argc < 4) {
        return 126;
    }
    if (std::string(argv[1]) == "--meter") {
        int program = 3;
        for (; program + 2 < argc && std::string(argv[program]) == "--set"; program += 2) {
            putenv(argv[program + 1]);
        }
        const int status = runChild(argv + program, signals);
        writeCost(argv[2]);
        return status;
    }

    startSession();
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (std::to_string(getppid()) != argv[1]) {
        return 126;
    }
    if (*argv[2] != '\0' && chdir(argv[2]) != 0) {
        std::fprintf(stderr, "cannot enter %s: %s\n", argv[2], std::strerror(errno));
        return 126;
    }
    constexpr int report = 3;
    fcntl(report, F_SETFD, FD_CLOEXEC);
    const int status = runChild(argv + 3, signals);
    endDescendants();
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    dprintf(report, "%ld", usage.ru_maxrss);
    return status;
}
