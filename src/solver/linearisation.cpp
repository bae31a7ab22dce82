#include "solver/linearisation.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/generator.h"
#include "support/budgets.h"

namespace railproof {
namespace {

const Generator abstractions("linear abstraction");

bool is_product(Term operation) { return operation.symbol().name() == "times"; }

std::vector<Term> lemmas_on(Term operation) {
  const Term a = operation[0];
  const Term b = operation[1];
  const auto number = [&](long value) { return numeral(value, operation.sort()); };
  const auto positive = [&](Term term) { return less(number(0), term); };
  const auto below_zero = [&](Term term) { return less(term, number(0)); };
  std::vector<Term> lemmas;
  std::vector<Term> exact_cases;
  const auto exactly = [&](Term condition, Term value) {
    lemmas.push_back(implication(condition, equal(operation, value)));
    exact_cases.push_back(condition);
  };
  for (const long value : {1, 2, 0, -1}) {
    if (is_product(operation)) {
      exactly(equal(a, number(value)), product({number(value), b}));
      exactly(equal(b, number(value)), product({number(value), a}));
    } else if (value != 0) {
      exactly(equal(b, number(value)), quotient(a, number(value)));
    }
  }
  if (!is_product(operation)) {
    exactly(conjunction({equal(a, number(0)), unequal(b, number(0))}), number(0));
  }
  const auto both = [](Term x, Term y, Term z, Term w) {
    return disjunction({conjunction({x, y}), conjunction({z, w})});
  };
  lemmas.push_back(implication(both(positive(a), positive(b), below_zero(a), below_zero(b)),
                               positive(operation)));
  lemmas.push_back(implication(both(positive(a), below_zero(b), below_zero(a), positive(b)),
                               below_zero(operation)));
  lemmas.push_back(implication(Linearisation::exactness(), disjunction(exact_cases)));
  return lemmas;
}

// As `brake(t)` and `brake(u)` are: they differ at most in elements, and so may well be equal.
bool are_alike(Term a, Term b) {
  if (a == b || (a.sort().is_uninterpreted() && a.sort() == b.sort())) return true;
  return a.op() == b.op() && !a.operands().empty() &&
         (!a.is(Op::Apply) || a.symbol() == b.symbol()) &&
         std::ranges::equal(a.operands(), b.operands(), are_alike);
}

// With a positive common factor or divisor, two results are ordered as the other operands are.
// Squares are ordered as their roots are, if those are not negative.
void add_order_lemmas(Term p, Term q, std::vector<Term>& lemmas) {
  if (p.symbol() != q.symbol()) return;
  const Term zero = numeral(0, p.sort());
  const auto ordered_as = [&](Term x, Term y, Term condition) {
    lemmas.push_back(implication(
        condition, conjunction({equal(less(x, y), less(p, q)), equal(less(y, x), less(q, p))})));
  };
  if (is_product(p) && p[0] == p[1] && q[0] == q[1]) {
    ordered_as(p[0], q[0], conjunction({less_equal(zero, p[0]), less_equal(zero, q[0])}));
  }
  for (std::size_t i = is_product(p) ? 0 : 1; i < 2; ++i) {
    for (std::size_t j = is_product(p) ? 0 : 1; j < 2; ++j) {
      if (are_alike(p[i], q[j]))
        ordered_as(p[1 - i], q[1 - j], conjunction({equal(p[i], q[j]), less(zero, p[i])}));
    }
  }
}

}  // namespace

Term Linearisation::exactness() { return abstractions.constant("exact#", {Sort::boolean()}); }

Term Linearisation::operation(Op op, Term a, Term b) {
  const Symbol symbol =
      abstractions.symbol(op == Op::Divide ? "over" : "times", {a.type(), b.type()}, a.type());
  const Term result = call(symbol, {a, b});
  operations_.insert(result);
  return result;
}

Term Linearisation::abstract(Term term) {
  if (!term.is_nonlinear()) return term;
  if (const auto known = abstracted_.find(term); known != abstracted_.end()) return known->second;
  std::vector<Term> operands = mapped(term.operands(), [&](Term t) { return abstract(t); });
  if (term.is(Op::Divide)) operands = {operation(Op::Divide, operands[0], operands[1])};
  if (term.is(Op::Multiply)) {
    const auto unknowns = operands.begin() + (operands[0].is_numeral() ? 1 : 0);
    std::sort(unknowns, operands.end(), precedes);
    for (auto next = unknowns + 1; next != operands.end(); ++next) {
      *unknowns = operation(Op::Multiply, *unknowns, *next);
    }
    operands.erase(unknowns + 1, operands.end());
  }
  const Term result = term.is(Op::Divide) ? operands[0] : rebuild(term, std::move(operands));
  return abstracted_.emplace(term, result).first->second;
}

std::vector<Term> Linearisation::new_lemmas() {
  std::vector<Term> lemmas;
  while (described_ < operations_.size())
    append(lemmas, lemmas_on(operations_.items()[described_++]));
  return lemmas;
}

std::vector<Term> Linearisation::new_order_lemmas() {
  const std::vector<Term>& products = operations_.items();
  std::vector<Term> lemmas;
  for (; ordered_ < std::min(products.size(), budgets::most_ordered_products); ++ordered_) {
    for (std::size_t i = 0; i < ordered_; ++i)
      add_order_lemmas(products[i], products[ordered_], lemmas);
  }
  return lemmas;
}

}  // namespace railproof
