#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

namespace railproof {

/// A copy of the railproof program that answers requests, and can be killed when it does not.
class WorkerProcess {
 public:
  /// The program is started with `role` as its only argument, and must then call `serve`.
  explicit WorkerProcess(const char* role);
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  ~WorkerProcess();

  /// Empty if the worker died, took too long or was interrupted; it is then of no further use.
  std::optional<std::string> ask(const std::string& request, std::chrono::milliseconds limit) const;

  /// The worker's side. It ends with the process that started it, even in mid-request.
  [[noreturn]] static void serve(const std::function<std::string(const std::string&)>& answer);
  /// For `answer`: the worker dies if it computes for longer than this. Zero lifts the limit.
  static void limit_processor_time(std::chrono::microseconds limit);
  /// The same for its memory, and that of the workers that it goes on to start.
  static void limit_memory(std::size_t megabytes);

 private:
  pid_t pid_ = -1;
  int socket_ = -1;
};

/// Keeps idle workers for the next thread that needs one.
template <class Worker>
class Pool {
 public:
  std::unique_ptr<Worker> take() {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return std::make_unique<Worker>();
    std::unique_ptr<Worker> worker = std::move(idle_.back());
    idle_.pop_back();
    return worker;
  }

  void give_back(std::unique_ptr<Worker> worker) {
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(worker));
  }

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<Worker>> idle_;
};

}  // namespace railproof
