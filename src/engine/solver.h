#pragma once

#include <functional>
#include <memory>
#include <string>

#include "engine/queries.h"

namespace railproof {

class WireReader;
class WireWriter;

/// The one door to Z3. What it is asked is looked up in the cache, or else run in one Z3 context
/// of a worker process, within `--memory` and this allowance, and counted for `--stats`. A worker
/// that crashes, runs out of memory or overstays its time costs one answer, and a new one goes on.
class Solver : public Allowance {
 public:
  /// Its clock starts with the resources' timeout.
  explicit Solver(const Resources& resources);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// Within this allowance and the query's own work.
  Reply ask(const Query& query);
  /// Gives what follows the whole timeout again.
  Solver& with_fresh_time();

  /// One call of a `Task`, with its types erased.
  struct Call {
    const char* task;
    std::function<void(WireWriter&)> write_arguments;
    std::function<void(WireReader&)> read_result;
    std::function<void(WireWriter&)> write_result;
  };
  void run(const Call& call);
  std::string why_lost() const;

  /// The worker's side.
  [[noreturn]] static void serve();
  static constexpr const char* role = "--solver-process";

  struct Line;

 private:
  struct Cost {
    Work spent;
    Work done;
  };
  std::optional<Cost> run_in_worker(const Call& call);

  const Resources& resources_;
  std::unique_ptr<Line> line_;
  bool was_cached_ = false;
};

}  // namespace railproof
