#include "solver/activation.h"

#include <algorithm>

#include "logic/build.h"
#include "support/collections.h"

namespace railproof {
namespace {

bool is_junction(Term formula) { return formula.is(Op::And) || formula.is(Op::Or); }

void collect_literals(Term formula, OrderedSet<Term>& found) {
  if (!is_junction(formula)) {
    found.insert(formula);
    return;
  }
  for (const Term part : formula.operands()) collect_literals(part, found);
}

// The number of summands times the degree.
std::size_t cost_of(Term literal) {
  if (!literal.is_nonlinear()) return 0;
  if (literal.operands().size() != 2 || !literal[1].is_numeral()) return literal.size();
  const std::vector<Term> summands =
      literal[0].is(Op::Add) ? literal[0].operands() : std::vector{literal[0]};
  std::size_t degree = 1;
  for (const Term summand : summands) {
    if (summand.is(Op::Multiply))
      degree = std::max(degree, summand.operands().size() - (summand[0].is_numeral() ? 1 : 0));
  }
  return summands.size() * degree;
}

}  // namespace

bool Activation::is_off(Term literal) const {
  return cost_of(literal) > 2 && !switched_on_.contains(literal);
}

Term Activation::weaken(Term formula) const {
  if (!is_junction(formula)) return is_off(formula) ? truth(true) : formula;
  if (!formula.is_nonlinear()) return formula;
  return rebuild(formula, mapped(formula.operands(), [&](Term part) { return weaken(part); }));
}

std::vector<Term> Activation::weakened() const {
  return without(mapped(conjuncts_, [&](Term conjunct) { return weaken(conjunct); }), truth(true));
}

std::vector<Term> Activation::literals() const {
  OrderedSet<Term> found;
  for (const Term conjunct : filtered(conjuncts_, &Term::is_nonlinear))
    collect_literals(conjunct, found);
  return found.items();
}

std::size_t Activation::active_cost(Term conjunct) const {
  OrderedSet<Term> found;
  collect_literals(weaken(conjunct), found);
  std::size_t total = 0;
  for (const Term literal : found) total += cost_of(literal);
  return total;
}

std::optional<Activation::Refutation> Activation::refute(
    Term formula, const std::unordered_map<Term, bool>& truths) const {
  if (!is_junction(formula)) {
    if (truths.at(formula)) return std::nullopt;
    return is_off(formula) ? Refutation{cost_of(formula), {formula}} : Refutation{};
  }
  std::optional<Refutation> best;
  for (const Term part : formula.operands()) {
    const std::optional<Refutation> own = refute(part, truths);
    if (formula.is(Op::And)) {
      if (own && (!best || own->cost < best->cost)) best = own;
    } else if (!own) {
      return std::nullopt;
    } else {
      if (!best) best.emplace();
      best->cost += own->cost;
      append(best->atoms, own->atoms);
    }
  }
  return best;
}

bool Activation::refine(const std::unordered_map<Term, bool>& truths) {
  std::optional<Refutation> best;
  for (const Term conjunct : filtered(conjuncts_, &Term::is_nonlinear)) {
    const std::optional<Refutation> own = refute(conjunct, truths);
    if (own && own->cost > 0 && (!best || own->cost <= best->cost)) best = own;
  }
  if (best) switched_on_.insert(best->atoms.begin(), best->atoms.end());
  return best.has_value();
}

}  // namespace railproof
