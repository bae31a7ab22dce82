#include "engine/inference/dimensions.h"

#include "engine/inference/atoms.h"
#include "logic/build.h"
#include "logic/polynomial.h"
#include "system/premises.h"

namespace railproof {

std::vector<Term> formulas_in(const System& system) {
  std::vector<Term> formulas =
      formulas_of(concatenated(premises_of(system.properties), initial_state(system)));
  for (const Transition& transition : system.transitions) {
    for (const Term formula : formulas_of(changes_of(transition)))
      formulas.push_back(with_arguments_open(formula, transition));
  }
  return formulas;
}

Dimensions::Dimensions(const System& system) {
  std::vector<Term> formulas =
      formulas_of(concatenated(premises_of(system.properties), initial_state(system)));
  for (const Transition& transition : system.transitions) {
    // Arguments of two steps may share a name and nothing else.
    SymbolMap apart;
    for (const Symbol argument : transition.arguments)
      apart.emplace(argument, argument.copy("@" + transition.name));
    append(formulas, formulas_of(renamed(changes_of(transition), apart, "")));
  }
  for (const Term term : subterms(formulas)) {
    if (is_comparison(term) || term.is(Op::Add)) join(term.operands());
    if (term.is(Op::Ite) && term.sort().is_number()) join({term[1], term[2]});
  }
}

Symbol Dimensions::representative(Symbol symbol) const {
  if (symbol.is_primed()) symbol = symbol.copy("");
  while (joined_.contains(symbol)) symbol = joined_.at(symbol);
  return symbol;
}

std::optional<Symbol> Dimensions::of(Term term) const {
  if (term.is(Op::Apply)) return representative(term.symbol());
  if ((term.is(Op::Multiply) || term.is(Op::Divide)) && term.is_nonlinear()) return std::nullopt;
  for (const Term operand : term.operands()) {
    if (const auto dimension = operand.sort().is_number() ? of(operand) : std::nullopt)
      return dimension;
  }
  return std::nullopt;
}

void Dimensions::join(const std::vector<Term>& terms) {
  std::optional<Symbol> first;
  for (const Term term : terms) {
    const std::optional<Symbol> dimension = of(term);
    if (dimension && first && dimension != first) joined_.emplace(*dimension, *first);
    if (!first) first = dimension;
  }
}

bool Dimensions::are_same(Term a, Term b) const { return of(a) && of(a) == of(b); }

}  // namespace railproof
