#include "hybrid/formula.h"

#include <algorithm>

#include "logic/build.h"
#include "support/collections.h"

namespace railproof::hybrid {
namespace {

Symbol root_symbol() {
  return {"sqrt", {{Sort::real()}}, {Sort::real()}, Symbol::Origin::Generated};
}

}  // namespace

std::vector<Term> Program::written() const {
  std::vector<Term> all = variables;
  for (const ProgramPtr& part : parts) {
    for (const Term variable : part->written()) add_once(all, variable);
  }
  return all;
}

FormulaPtr plain(Term term, const Span& where) {
  return std::make_shared<const Formula>(Formula{Formula::Kind::Plain, where, term});
}

Term connect(Formula::Kind kind, const std::vector<Term>& parts, Term variable) {
  switch (kind) {
    case Formula::Kind::Not: return negation(parts[0]);
    case Formula::Kind::And: return conjunction(parts);
    case Formula::Kind::Or: return disjunction(parts);
    case Formula::Kind::Implies: return implication(parts[0], parts[1]);
    case Formula::Kind::Iff: return equal(parts[0], parts[1]);
    case Formula::Kind::Forall: return for_all({variable}, parts[0]);
    default: return exists({variable}, parts[0]);
  }
}

FormulaPtr compose(Formula::Kind kind, std::vector<FormulaPtr> parts, const Span& where,
                   std::optional<Term> variable) {
  const Term bound = variable.value_or(truth(true));
  if (std::ranges::all_of(parts,
                          [](const FormulaPtr& part) { return part->is(Formula::Kind::Plain); })) {
    return plain(connect(kind, mapped(parts, &Formula::term), bound), where);
  }
  return std::make_shared<const Formula>(Formula{kind, where, bound, std::move(parts)});
}

FormulaPtr modality(Formula::Kind kind, ProgramPtr program, FormulaPtr post, const Span& where) {
  return std::make_shared<const Formula>(
      Formula{kind, where, truth(true), {std::move(post)}, std::move(program)});
}

FormulaPtr with_premise(const FormulaPtr& premise, const FormulaPtr& claim) {
  using enum Formula::Kind;
  if (!claim->is(Implies)) return compose(Implies, {premise, claim}, claim->where);
  return compose(
      Implies, {compose(And, {premise, claim->parts[0]}, claim->parts[0]->where), claim->parts[1]},
      claim->where);
}

std::vector<Term> plain_parts(const FormulaPtr& formula) {
  if (formula->is(Formula::Kind::Plain)) return {formula->term};
  std::vector<Term> found;
  for (const FormulaPtr& part : formula->parts) append(found, plain_parts(part));
  return found;
}

Term square_root(Term radicand) { return call(root_symbol(), {radicand}); }

bool is_square_root(Term term) { return term.is(Op::Apply) && term.symbol() == root_symbol(); }

Term old_value(Term variable) {
  return Term::variable("old(" + variable.symbol().name() + ")", variable.type());
}

}  // namespace railproof::hybrid
