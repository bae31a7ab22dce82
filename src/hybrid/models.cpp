#include "hybrid/models.h"

#include <algorithm>

#include "hybrid/formula.h"
#include "hybrid/sampler.h"
#include "hybrid/store.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/polynomial.h"
#include "logic/projection.h"
#include "support/budgets.h"
#include "support/progress.h"

namespace railproof::hybrid {
namespace {

// That of a negative number is any value, and the conditions of a path keep it from counting.
Number exact_root(const Number& radicand) {
  if (radicand.sign() <= 0) return 0;
  const Term unknown = Unknowns().variable("root");
  for (const Number& candidate : root_candidates(
           Polynomial(difference(power(unknown, 2), numeral(radicand, Sort::real()))), unknown)) {
    if (candidate.sign() >= 0 && candidate * candidate == radicand) return candidate;
  }
  throw LimitExceeded("a square root has no value");
}

Term with_roots_taken(const Structure& model, Term term) {
  return rewrite(term, [&](Term node, std::vector<Term> operands) {
    if (!is_square_root(node)) return rebuild(node, std::move(operands));
    if (!node.is_closed()) throw LimitExceeded("a square root is under a quantifier");
    return numeral(exact_root(std::get<Number>(Evaluator(model).value(operands[0]))), Sort::real());
  });
}

}  // namespace

Number value_in(const Structure& model, Term term) {
  return std::get<Number>(Evaluator(model).value(with_roots_taken(model, term)));
}

bool holds_in(const Structure& model, Term formula) {
  return Evaluator(model).holds(with_roots_taken(model, formula));
}

bool all_hold_in(const Structure& model, const std::vector<Term>& formulas) {
  try {
    return std::ranges::all_of(formulas, [&](Term formula) { return holds_in(model, formula); });
  } catch (const LimitExceeded&) {
    return false;
  }
}

bool draw_models(const std::vector<Term>& formulas, std::size_t draws,
                 const std::function<bool(const Structure&)>& accept) {
  const Term all = conjunction(formulas);
  if (all.is_false() || all.size() > budgets::largest_drawn_formula) return false;
  Sampler sampler(formulas);
  std::size_t rejected = 0;
  for (; draws > 0 && rejected < budgets::most_rejected_draws && !is_interrupted(); --draws) {
    Point point;
    sampler.restart();
    if (!sampler.satisfy(all, point)) continue;
    Structure model;
    for (const auto& [unknown, number] : point)
      model.functions[unknown.symbol()].table[{}] = Number(exact_value(number));
    if (!all_hold_in(model, formulas)) {
      ++rejected;
    } else if (accept(model)) {
      return true;
    }
  }
  return false;
}

std::optional<Structure> drawn_model(const std::vector<Term>& formulas, std::size_t draws) {
  std::optional<Structure> found;
  draw_models(formulas, draws, [&](const Structure& model) { return (found = model).has_value(); });
  return found;
}

}  // namespace railproof::hybrid
