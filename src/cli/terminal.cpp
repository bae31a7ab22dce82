#include "cli/terminal.h"

#include <fmt/core.h>
#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <csignal>
#include <cstdlib>
#include <iostream>
#include <utility>

#include "support/progress.h"

namespace railproof {
namespace {

std::mutex progress_mutex;
bool progress_is_shown = false;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return value == nullptr ? "" : value;
}

void paint_progress(const std::stop_token& stop) {
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::condition_variable_any sleeper;
  std::unique_lock lock(progress_mutex);
  for (auto wait = 1000ms;
       !sleeper.wait_for(lock, stop, wait, [&] { return stop.stop_requested(); }); wait = 250ms) {
    std::cerr << fmt::format("\r\x1b[K{} of {} queries answered, {} s", progress().done(),
                             progress().expected(),
                             (std::chrono::steady_clock::now() - start) / 1s);
    progress_is_shown = true;
  }
  lock.unlock();
  pause_progress();
}

}  // namespace

bool wants_colour() { return environment("NO_COLOR").empty() && environment("TERM") != "dumb"; }

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt(); };
  action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
  sigaction(SIGINT, &action, nullptr);
}

ProgressLine::ProgressLine() {
  if (isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb")
    painter_ = std::jthread(paint_progress);
}

std::unique_lock<std::mutex> pause_progress() {
  std::unique_lock lock(progress_mutex);
  if (std::exchange(progress_is_shown, false)) std::cerr << "\r\x1b[K";
  return lock;
}

}  // namespace railproof
