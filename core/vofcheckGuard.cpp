// Usage: vofcheckGuard PARENT_PID PROGRAM [ARGUMENT...]
// Runs a program, and ends all its descendants when it exits, when the guard gets SIGTERM, or when the parent dies.
// Killing a process group is not enough: MPI ranks take groups of their own.
// The peak memory of the largest descendant, in kB, goes to descriptor 3: our own would count the parent's.
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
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
    execvp(arguments[0], arguments);
    std::fprintf(stderr, "cannot start %s: %s\n", arguments[0], std::strerror(errno));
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

} // namespace

int main(int argc, char* argv[]) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGCHLD);
    sigprocmask(SIG_BLOCK, &signals, nullptr);
    setsid();
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (argc < 3 || std::to_string(getppid()) != argv[1]) {
        return 126;
    }

    constexpr int report = 3;
    fcntl(report, F_SETFD, FD_CLOEXEC);
    const pid_t child = fork();
    if (child < 0) {
        return 126;
    }
    if (child == 0) {
        become(argv + 2);
    }
    const int status = await(child, signals);
    endDescendants();
    rusage usage{};
    getrusage(RUSAGE_CHILDREN, &usage);
    dprintf(report, "%ld", usage.ru_maxrss);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
