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
#include "support/text.h"

namespace railproof {
namespace {

std::mutex progress_mutex;
bool progress_is_shown = false;
/// Inputs, each with a line about it.
std::vector<std::pair<std::string, std::string>> announcements;

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets it
  return value == nullptr ? "" : value;
}

void paint_progress(const std::stop_token& stop, Session& session) {
  const Session::Scope scope(session);
  const bool is_terminal = isatty(STDERR_FILENO) != 0 && environment("TERM") != "dumb";
  using namespace std::chrono_literals;
  const auto start = std::chrono::steady_clock::now();
  std::condition_variable_any sleeper;
  std::unique_lock lock(progress_mutex);
  for (auto wait = 1000ms;
       !sleeper.wait_for(lock, stop, wait, [&] { return stop.stop_requested(); }); wait = 100ms) {
    if (std::exchange(progress_is_shown, false)) std::cerr << "\r\x1b[K";
    for (const auto& [input, line] : std::exchange(announcements, {})) std::cerr << line;
    if (!is_terminal) continue;
    std::cerr << fmt::format("{} of {} queries answered, {} s", progress().done(),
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

ProgressLine::ProgressLine() : painter_(paint_progress, std::ref(Session::current())) {}

void announce_verdict(const std::string& input, const Finding& finding) {
  const std::scoped_lock lock(progress_mutex);
  announcements.emplace_back(input,
                             printable(fmt::format("{}: settled: {} is {}", input, finding.name,
                                                   to_string(finding.verdict))) +
                                 "\n");
}

std::unique_lock<std::mutex> pause_progress(const std::string& finished) {
  std::unique_lock lock(progress_mutex);
  std::erase_if(announcements, [&](const auto& entry) { return entry.first == finished; });
  if (std::exchange(progress_is_shown, false)) std::cerr << "\r\x1b[K";
  return lock;
}

}  // namespace railproof
