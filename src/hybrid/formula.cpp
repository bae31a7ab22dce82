#include "hybrid/formula.h"

#include <algorithm>

#include "hybrid/definedness.h"
#include "logic/build.h"
#include "logic/generator.h"
#include "logic/print.h"
#include "support/collections.h"

namespace railproof::hybrid {
namespace {

const Generator built_in_functions("built-in functions of archives");
const Generator old_values("old values");

FormulaPtr shared(Formula formula) { return std::make_shared<const Formula>(std::move(formula)); }

bool leads_to_conclusion(const FormulaPtr& formula) {
  return formula->is(Formula::Kind::Implies) || formula->is(Formula::Kind::Forall);
}

}  // namespace

std::vector<Term> Program::written() const {
  OrderedSet<Term> all;
  for (const Program* part : programs_in(*this)) {
    for (const Term variable : part->variables) all.insert(variable);
  }
  return all.items();
}

FormulaPtr plain(Term term, const Span& where, std::optional<Term> defined) {
  return shared({.kind = Formula::Kind::Plain, .where = where, .term = term, .defined = defined});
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
  FormulaPtr whole = shared({kind, where, variable.value_or(truth(true)), std::move(parts)});
  const auto is_plain = [](const FormulaPtr& part) { return part->is(Formula::Kind::Plain); };
  if (!std::ranges::all_of(whole->parts, is_plain)) return whole;
  return shared({.kind = Formula::Kind::Plain,
                 .where = where,
                 .term = connect(kind, mapped(whole->parts, &Formula::term), whole->term),
                 .defined = is_defined(whole),
                 .opened = leads_to_conclusion(whole) ? whole : nullptr});
}

FormulaPtr modality(Formula::Kind kind, ProgramPtr program, FormulaPtr post, const Span& where) {
  return shared({kind, where, truth(true), {std::move(post)}, std::move(program)});
}

FormulaPtr box(ProgramPtr program, const FormulaPtr& post) {
  return modality(Formula::Kind::Box, std::move(program), post, post->where);
}

FormulaPtr with_premises_apart(const FormulaPtr& claim) {
  if (claim->opened) return with_premises_apart(claim->opened);
  if (!leads_to_conclusion(claim)) return claim;
  Formula result = *claim;
  result.parts.back() = with_premises_apart(result.parts.back());
  return shared(std::move(result));
}

FormulaPtr with_premise(const FormulaPtr& premise, const FormulaPtr& claim) {
  using enum Formula::Kind;
  const FormulaPtr whole = with_premises_apart(claim);
  if (!whole->is(Implies)) return compose(Implies, {premise, whole}, whole->where);
  const FormulaPtr premises = compose(And, {premise, whole->parts[0]}, whole->parts[0]->where);
  return compose(Implies, {premises, whole->parts[1]}, whole->where);
}

std::vector<Term> plain_parts(const FormulaPtr& formula) {
  if (formula->is(Formula::Kind::Plain)) return {formula->term};
  std::vector<Term> found;
  for (const FormulaPtr& part : formula->parts) append(found, plain_parts(part));
  return found;
}

std::vector<const Program*> programs_in(const Program& program) {
  std::vector found{&program};
  for (const ProgramPtr& part : program.parts) append(found, programs_in(*part));
  return found;
}

std::vector<const Program*> programs_in(const FormulaPtr& formula) {
  std::vector<const Program*> found;
  if (formula->program) found = programs_in(*formula->program);
  for (const FormulaPtr& part : formula->parts) append(found, programs_in(part));
  return found;
}

Term square_root(Term radicand) {
  return call(built_in_functions.symbol("sqrt", {{Sort::real()}}, {Sort::real()}), {radicand});
}

bool is_square_root(Term term) {
  return term.is(Op::Apply) && built_in_functions.made(term.symbol());
}

Term old_value(Term variable, const Span& place) {
  const Term old = old_values.variable("old(" + variable.symbol().name() + ")", variable.type());
  return place.source ? Term::variable(old.symbol().copy("@" + std::to_string(place.begin))) : old;
}

bool is_old_value(Term term) { return term.is(Op::Variable) && old_values.made(term.symbol()); }

std::string to_text(Term term) {
  const auto without_place = [](Term part) {
    return is_old_value(part) ? std::optional(part.symbol().base_name()) : std::nullopt;
  };
  return to_string(term, without_place, Dialect::Kyx);
}

}  // namespace railproof::hybrid
