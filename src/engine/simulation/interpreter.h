#pragma once

#include <array>
#include <vector>

#include "engine/simulation/instance.h"
#include "support/budgets.h"

namespace railproof::simulation {

/// Evaluates code in Kleene's three-valued logic, so that a formula can be false while some of its
/// cells are still to be drawn. It is quick, but tries only a few values for a quantifier over
/// numbers. So it guides a search, and the evaluator confirms what that finds.
class Interpreter {
 public:
  /// Each term takes one from `fuel`. Once that is gone, nothing is known.
  Interpreter(const State& state, const State& next, Work& fuel)
      : state_(&state), next_(&next), fuel_(fuel) {}

  Scalar value(const Code& code);
  /// The first slots are the code's parameters.
  Scalar& slot(std::size_t index) { return slots_[index]; }
  /// Adds the values of an unknown at which the comparisons in the code are tight. That unknown
  /// must stand in its cell.
  void add_bounds(const Code& code, Scalar unknown, std::vector<Scalar>& bounds);

 private:
  Scalar connective(const Code& code);
  Scalar comparison(const Code& code);
  Scalar conditional(const Code& code);
  Scalar cell(const Code& code);
  Scalar from_history(const Code& code);
  Scalar quantifier(const Code& code);
  std::vector<Scalar> test_points(const Code& quantifier);

  const State* state_;
  const State* next_;
  Work& fuel_;
  std::array<Scalar, Instance::slots> slots_;
  Scalar wanted_;
  std::vector<Scalar>* bounds_ = nullptr;
};

/// Calls `visit` with each choice of values for the first slots, the last varying fastest, as the
/// cells of a table do.
template <class Visit>
void for_each_binding(Interpreter& interpreter, const std::vector<Range>& ranges,
                      const Visit& visit, std::size_t slot = 0) {
  if (slot == ranges.size()) return visit();
  for (std::int64_t i = 0; i < ranges[slot].count; ++i) {
    interpreter.slot(slot) = Scalar::whole(ranges[slot].first + i);
    for_each_binding(interpreter, ranges, visit, slot + 1);
  }
}

}  // namespace railproof::simulation
