#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>

namespace railproof {

enum class Answer { Sat, Unsat, Unknown };

/// "sat", "unsat" or "unknown".
std::string to_string(Answer answer);

/// Work in the units of Z3's resource limit, which do not depend on the machine or its load.
/// A million take roughly a second.
using Budget = std::uint32_t;

/// Z3 reported a fault, or gave a model that cannot be read.
class SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A sum of budgets.
using Work = std::int64_t;

class Z3Session;

/// The solver's state for one thread. Answers can depend on what a context was asked before, so
/// reproducible work gives each fixed group of queries its own.
class Context {
 public:
  Context();
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context();

  /// From then on every query is answered `Unknown`.
  void stop_after(double seconds);
  bool is_out_of_time() const { return time_left().count() <= 0; }
  std::chrono::milliseconds time_left() const;

  /// Says that another process ends this one soon after that time.
  void note_supervision() { is_supervised_ = true; }
  bool is_supervised() const { return is_supervised_; }

  /// Every query is `Unknown` once the queries have taken this much work together.
  void limit_work(Work work) { work_left_ = work; }
  Work work_left() const { return work_left_; }
  void charge(Work work) { work_left_ -= work; }
  bool is_exhausted() const { return work_left_ <= 0 || is_out_of_time(); }

  /// It is set up when first asked for.
  Z3Session& z3();

 private:
  std::unique_ptr<Z3Session> z3_;
  std::chrono::steady_clock::time_point deadline_;
  Work work_left_ = std::numeric_limits<Work>::max();
  bool is_supervised_ = false;
};

/// While it lives, the queries in a context may take only so much work together.
class WorkLimit {
 public:
  WorkLimit(Context& context, Work work)
      : context_(context), withheld_(std::max<Work>(context.work_left(), work) - work) {
    context.charge(withheld_);
  }
  WorkLimit(const WorkLimit&) = delete;
  WorkLimit& operator=(const WorkLimit&) = delete;
  ~WorkLimit() { context_.charge(-withheld_); }

 private:
  Context& context_;
  Work withheld_;
};

/// For instance "Z3 4.8.12".
std::string solver_version();

}  // namespace railproof
