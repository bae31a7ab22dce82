#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <string>

namespace railproof {

/// A second copy of this program that answers requests, and can be killed when it does not.
class WorkerProcess {
 public:
  /// The program is started with this as its only argument, and must then call `serve`.
  static constexpr const char* argument = "--worker-process";

  WorkerProcess();
  WorkerProcess(const WorkerProcess&) = delete;
  WorkerProcess& operator=(const WorkerProcess&) = delete;
  ~WorkerProcess();

  /// Empty if the worker died or took too long; it is then of no further use.
  std::optional<std::string> ask(const std::string& request, std::chrono::milliseconds limit) const;

  /// The worker's side. It ends with the process that started it, even in mid-request.
  [[noreturn]] static void serve(const std::function<std::string(const std::string&)>& answer);
  /// For `answer`: the worker dies if it computes for longer than this. Zero lifts the limit.
  static void limit_processor_time(std::chrono::microseconds limit);

 private:
  pid_t pid_ = -1;
  int socket_ = -1;
};

}  // namespace railproof
