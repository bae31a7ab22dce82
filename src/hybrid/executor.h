#pragma once

#include "hybrid/approximation.h"
#include "hybrid/flow.h"
#include "hybrid/path.h"

namespace railproof::hybrid {

/// Follows every path through a claim, down to plain goals. What becomes of loops, of flows without
/// a solution and of the goals is left to a prover or a refuter.
class Executor {
 public:
  Executor(const Executor&) = delete;
  Executor& operator=(const Executor&) = delete;
  virtual ~Executor() = default;

 protected:
  /// Goals are approximated in this direction, and hypotheses in the other.
  explicit Executor(Direction for_goals) : for_goals_(for_goals) {}

  void claim(Path path, const FormulaPtr& formula);
  void assume(Path& path, const FormulaPtr& formula);
  /// Moves the path to the end of a solved flow.
  static void follow(Path& path, const Solution& solution, Term duration);

  virtual void reach(Goal goal) = 0;
  virtual void loop(Path path, const ProgramPtr& loop, const FormulaPtr& post) = 0;
  virtual void flow(Path path, const Program& flow, const FormulaPtr& post) = 0;
  /// What is written at `where` has a value only under these conditions on the variables.
  virtual void require(Path& path, Term conditions, const Span& where);
  /// The path has just passed a premise or a test.
  virtual void pass(const Path& /*path*/, const Checkpoint& /*checkpoint*/) {}
  virtual bool is_finished() const { return false; }

  Unknowns unknowns_;

 private:
  void run(Path path, const ProgramPtr& program, const FormulaPtr& post);
  void split_disjunction(Path path, const FormulaPtr& formula);

  Direction for_goals_;
  std::size_t depth_ = 0;
  std::size_t steps_ = 0;
};

}  // namespace railproof::hybrid
