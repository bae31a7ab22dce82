#include "solver/weakenings.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/traverse.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

// A number other than zero would tie the problem to its units.
Term without_numeric_bound(Term conjunct) {
  if (!conjunct.is(Op::Less) && !conjunct.is(Op::LessEqual)) return conjunct;
  const bool is_lower = conjunct[0].is_numeral();
  const Term bound = conjunct[is_lower ? 0 : 1];
  const Term unknown = conjunct[is_lower ? 1 : 0];
  if (!bound.is_numeral() || bound.number().sign() == 0 || !unknown.is(Op::Apply)) return conjunct;
  const Term zero = numeral(0, unknown.sort());
  if (is_lower) return bound.number().sign() > 0 ? less(zero, unknown) : truth(true);
  return bound.number().sign() < 0 ? less(unknown, zero) : truth(true);
}

}  // namespace

std::vector<Term> essence_of(const std::vector<Term>& conjuncts) {
  const std::vector<Term> unknowns = applications_in(filtered(conjuncts, &Term::is_nonlinear));
  const auto is_among_them = [&](Term unknown) { return contains(unknowns, unknown); };
  std::vector<Term> essence;
  for (const Term conjunct : mapped(conjuncts, without_numeric_bound)) {
    if (!conjunct.is_true() && std::ranges::all_of(applications_in({conjunct}), is_among_them))
      add_once(essence, conjunct);
  }
  return essence;
}

std::vector<Term> literals_in(Term formula) {
  if (!formula.is(Op::And) && !formula.is(Op::Or)) return {formula};
  OrderedSet<Term> found;
  for (const Term part : formula.operands()) {
    for (const Term literal : literals_in(part)) found.insert(literal);
  }
  return found.items();
}

bool satisfies(const TrueAtoms& model, Term formula) {
  const auto holds = [&](Term part) { return satisfies(model, part); };
  if (formula.is(Op::And)) return std::ranges::all_of(formula.operands(), holds);
  return formula.is(Op::Or) ? std::ranges::any_of(formula.operands(), holds)
                            : model.contains(formula);
}

Weakenings::Weakenings(const std::vector<Term>& conjuncts) {
  for (const Term conjunct : conjuncts) {
    add_once(conjunct.is_nonlinear() && conjunct.size() > budgets::largest_cheap_conjunct ? costly_
                                                                                          : cheap_,
             conjunct);
  }
  open_.emplace(0, Choice());
}

std::optional<std::vector<Term>> Weakenings::next() {
  while (!open_.empty() && ++visited_ < budgets::most_weakenings) {
    current_ = open_.extract(open_.begin()).value().second;
    if (std::ranges::any_of(
            too_hard_, [&](const Choice& hard) { return std::ranges::includes(current_, hard); }))
      continue;
    const auto satisfying = filtered(models_, [&](const std::vector<std::size_t>& broken) {
      return std::ranges::find_first_of(broken, current_) == broken.end();
    });
    if (satisfying.empty())
      return concatenated(cheap_, mapped(current_, [&](std::size_t i) { return costly_[i]; }));
    branch_on(std::ranges::min(satisfying, {}, &std::vector<std::size_t>::size));
  }
  return std::nullopt;
}

void Weakenings::record_model(const TrueAtoms& model) {
  if (!std::ranges::all_of(cheap_, [&](Term part) { return satisfies(model, part); })) return;
  models_.push_back(filtered(indices_below(costly_.size()),
                             [&](std::size_t i) { return !satisfies(model, costly_[i]); }));
  branch_on(models_.back());
}

void Weakenings::branch_on(const std::vector<std::size_t>& broken) {
  for (const std::size_t added : broken) {
    Choice larger = current_;
    larger.insert(added);
    std::size_t cost = 0;
    for (const std::size_t i : larger) cost += costly_[i].size();
    open_.emplace(cost, std::move(larger));
  }
}

std::optional<Term> Weakenings::worst_disjunction() const {
  std::optional<Term> worst;
  std::ptrdiff_t most = 0;
  for (std::size_t i = 0; i < costly_.size(); ++i) {
    const auto count =
        std::ranges::count_if(too_hard_, [&](const Choice& hard) { return hard.contains(i); });
    if (!costly_[i].is(Op::Or) || count <= most) continue;
    most = count;
    worst = costly_[i];
  }
  return worst;
}

}  // namespace railproof
