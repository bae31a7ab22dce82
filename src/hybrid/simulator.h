#pragma once

#include <optional>
#include <vector>

#include "hybrid/replay.h"
#include "hybrid/sampler.h"

namespace railproof::hybrid {

/// Looks for a run that breaks a claim, by random walks.
class Simulator {
 public:
  struct Violation {
    Trajectory trajectory;
    /// What is false at its end.
    Term condition;
  };

  explicit Simulator(const Entry& entry);

  /// From the state `start`, in which the entry's other variables are drawn. It walks through at
  /// most `rounds` rounds of loops each time, until it has spent so many operations.
  std::optional<Violation> search(const FormulaPtr& claim, const Enclosure& start,
                                  std::size_t rounds, std::size_t operations);

 private:
  bool breaks(const FormulaPtr& claim, Point point);
  bool breaks_after(const ProgramPtr& program, const FormulaPtr& post, Point point);
  bool breaks_in_loop(const ProgramPtr& loop, const FormulaPtr& post, const Point& point);
  bool breaks_a_disjunction(const FormulaPtr& claim, Point point);
  bool breaks_condition(const FormulaPtr& condition, Point& point);
  template <class Try>
  bool any_in_random_order(std::size_t count, const Try& attempt);

  void choose(Move::Kind kind, Term variable, Point& point);
  void note_drawn(Term variable, double number);
  bool passes(Term condition, Point& point);
  bool passes(const FormulaPtr& test, Point& point);
  bool draw_inputs(const std::vector<Term>& terms, Point& point);
  bool follows(const Program& flow, Point& point);

  const Entry& entry_;
  Sampler sampler_;
  Enclosure start_;
  std::vector<Move> moves_;
  std::size_t rounds_left_ = 0;
  std::size_t steps_left_ = 0;
  /// If set, each round makes the random decisions of the one before.
  std::optional<std::minstd_rand> habit_;
  std::size_t failed_replays_ = 0;
  std::optional<Violation> found_;
};

}  // namespace railproof::hybrid
