#include "run/LocalExecutor.hpp"

#include "core/support/Interrupt.hpp"
#include "meshgen/MeshBuilder.hpp"
#include "plan/Estimate.hpp"

#include <condition_variable>
#include <csignal>
#include <thread>

namespace vofcheck {

void schedule(std::vector<Task> tasks, int slots, double memory, bool inOrder) {
    if (!inOrder) {
        std::ranges::stable_sort(tasks, std::greater<>(), &Task::seconds);
    }
    std::mutex mutex;
    std::condition_variable changed;
    int running = 0;
    std::exception_ptr trouble;
    const auto nextThatFits = [&] {
        return std::ranges::find_if(tasks, [&](const Task& task) { return running == 0 || task.bytes <= memory; });
    };

    const auto work = [&] {
        std::unique_lock lock(mutex);
        while (true) {
            changed.wait(lock, [&] { return trouble || tasks.empty() || nextThatFits() != tasks.end(); });
            if (trouble || tasks.empty()) {
                return;
            }
            const auto chosen = nextThatFits();
            const Task task = std::move(*chosen);
            tasks.erase(chosen);
            memory -= task.bytes;
            ++running;
            lock.unlock();
            std::exception_ptr thrown;
            try {
                task.perform();
            } catch (...) {
                thrown = std::current_exception();
            }
            lock.lock();
            if (thrown && !trouble) {
                trouble = thrown;
                interrupt(interruptingSignal() != 0 ? interruptingSignal() : SIGTERM);
            }
            memory += task.bytes;
            --running;
            changed.notify_all();
        }
    };
    std::vector<std::thread> threads(std::min<std::size_t>(slots, tasks.size()));
    for (std::thread& thread : threads) {
        thread = std::thread(work);
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
    if (trouble) {
        std::rethrow_exception(trouble);
    }
}

void runLocally(const std::vector<Job>& jobs, const Launch& launch, int slots, double memory, bool inOrder,
                Progress& progress, const RunListener& finished) {
    const MeshStore meshes(launch.out / "meshes");
    std::mutex mutex;
    std::vector<Task> tasks;
    for (const Job& job : jobs) {
        const Estimate estimate = estimateOf(job);
        tasks.push_back(
            {estimate.seconds, std::max(estimate.bytes, meshes.has(job.mesh()) ? 0 : estimate.meshingBytes), [&] {
                 throwIfInterrupted();
                 progress.started(job);
                 Run run = performRun(job, launch, [&](long step) { progress.advanced(job, step); });
                 const std::scoped_lock lock(mutex);
                 finished(std::move(run));
             }});
    }
    schedule(std::move(tasks), slots, memory, inOrder);
}

} // namespace vofcheck
