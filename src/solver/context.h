#pragma once

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <limits>
#include <memory>
#include <stdexcept>
#include <string>

#include "support/budgets.h"

namespace railproof {

enum class Answer { Sat, Unsat, Unknown };

/// "sat", "unsat" or "unknown".
std::string to_string(Answer answer);

/// Z3 reported a fault, or gave a model that cannot be read.
class SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The time and the work that are left for some queries.
class Allowance {
 public:
  /// From then on, or from the session's deadline, every query is answered `Unknown`.
  void stop_after(double seconds);
  bool is_out_of_time() const { return time_left().count() <= 0; }
  std::chrono::milliseconds time_left() const;

  /// Every query is `Unknown` once the queries have taken this much work together.
  void limit_work(Work work) { work_left_ = work; }
  Work work_left() const { return work_left_; }
  /// Counts work that was done; the session's effort says how much of the limit that uses.
  void charge(Work work);
  /// All that was charged.
  Work work_done() const { return work_done_; }
  bool is_exhausted() const { return work_left_ <= 0 || is_out_of_time(); }

 private:
  std::chrono::steady_clock::time_point deadline_ = Session::current().deadline();
  double effort_ = Session::current().effort();
  Work work_left_ = std::numeric_limits<Work>::max();
  Work work_done_ = 0;
  /// What was charged short of a whole unit.
  double fraction_ = 0;
};

/// How much of the solver's work a budget buys at the session's effort.
Budget at_effort(Work budget);

class Z3Session;

/// Z3's state for one thread. Answers can depend on what a context was asked before, so
/// reproducible work gives each fixed group of queries its own.
class Context : public Allowance {
 public:
  Context();
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context();

  /// Says that another process ends this one soon after its time is up.
  void note_supervision() { is_supervised_ = true; }
  bool is_supervised() const { return is_supervised_; }

  /// No other context of this process has the same.
  std::size_t serial_number() const { return serial_number_; }

  /// It is set up when first asked for.
  Z3Session& z3();

 private:
  std::unique_ptr<Z3Session> z3_;
  std::size_t serial_number_;
  bool is_supervised_ = false;
};

/// While it lives, the queries of an allowance may take only so much work together.
class WorkLimit {
 public:
  WorkLimit(Allowance& allowance, Work work)
      : allowance_(allowance), withheld_(std::max<Work>(allowance.work_left(), work) - work) {
    allowance.limit_work(allowance.work_left() - withheld_);
  }
  WorkLimit(const WorkLimit&) = delete;
  WorkLimit& operator=(const WorkLimit&) = delete;
  ~WorkLimit() { allowance_.limit_work(allowance_.work_left() + withheld_); }

 private:
  Allowance& allowance_;
  Work withheld_;
};

/// For instance "Z3 4.8.12".
std::string solver_version();

}  // namespace railproof
