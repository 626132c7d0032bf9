#pragma once

namespace vofcheck {

/// From now on SIGINT, SIGTERM and SIGHUP are noted, and the functions below throw Interrupted.
void catchInterrupts();

/// The signal that was caught, or 0.
int interruptingSignal();

/// Makes every thread stop as if that signal had come.
void interrupt(int signal);

void throwIfInterrupted();
void pauseFor(double seconds);

} // namespace vofcheck
