#include "hybrid/definedness.h"

#include "logic/build.h"
#include "logic/traverse.h"
#include "support/collections.h"
#include "system/definedness.h"

namespace railproof::hybrid {
namespace {

// Conditions are kept apart, so that a warning can name the one that is not shown.
Term guarded(const std::vector<Term>& guards, Term conditions) {
  if (conditions.is_true()) return conditions;
  return conjunction(mapped(conjuncts(conditions), [&](Term condition) {
    if (!condition.is(Op::Implies)) return implication(conjunction(guards), condition);
    return implication(conjunction({conjunction(guards), condition[0]}), condition[1]);
  }));
}

Term for_all_values(const std::vector<Term>& variables, Term conditions) {
  return conjunction(
      mapped(conjuncts(conditions), [&](Term condition) { return for_all(variables, condition); }));
}

}  // namespace

Term is_defined(const FormulaPtr& formula) {
  using enum Formula::Kind;
  if (formula->is(Plain)) return formula->defined.value_or(truth(true));
  std::vector<Term> conditions;
  std::vector<Term> guards;
  for (const FormulaPtr& part : formula->parts) {
    conditions.push_back(guarded(guards, is_defined(part)));
    if (!part->is(Plain)) continue;
    if (formula->is(And) || formula->is(Implies)) guards.push_back(part->term);
    if (formula->is(Or)) guards.push_back(negation(part->term));
  }
  if (formula->is(Forall) || formula->is(Exists))
    return for_all_values({formula->term}, conjunction(conditions));
  if (!formula->program) return conjunction(conditions);
  for (const Program* part : programs_in(*formula->program))
    conditions.push_back(is_defined(*part));
  return for_all_values(formula->program->written(), conjunction(conditions));
}

Term is_defined(const Program& program) {
  const Term own = program.defined.value_or(truth(true));
  if (!program.condition) return own;
  return conjunction({is_defined(program.condition), guarded({program.condition->term}, own)});
}

Term has_value(Term term) {
  return definedness(term, [](Term application) {
    return is_square_root(application) ? less_equal(numeral(0, Sort::real()), application[0])
                                       : truth(true);
  });
}

}  // namespace railproof::hybrid
