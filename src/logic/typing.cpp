#include "logic/typing.h"

#include "logic/build.h"
#include "logic/generator.h"
#include "logic/traverse.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator inhabitants("inhabitant");

// Unlike `unequal`, this keeps a fact about two literals, which a solver has to be told.
Term stated_unequal(Term a, Term b) { return negation(Term::compound(Op::Equal, {a, b})); }

std::vector<Term> distinct_values(Sort sort) {
  const std::vector<Term> values = enum_values(sort);
  std::vector<Term> facts;
  for (std::size_t i = 0; i < values.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) facts.push_back(stated_unequal(values[j], values[i]));
  }
  return facts;
}

Term kept_from_null(Term formula, const std::vector<Sort>& nullable) {
  return rewrite(formula, [&](Term node, std::vector<Term> operands) {
    if (node.is_quantifier()) {
      std::vector<Term> guards;
      for (const Term variable : node.bound_variables()) {
        if (variable.type().optional || !contains(nullable, variable.sort())) continue;
        guards.push_back(unequal(variable, null_of(variable.sort())));
      }
      const Term guard = conjunction(guards);
      operands.back() = node.is(Op::Forall) ? implication(guard, operands.back())
                                            : conjunction({guard, operands.back()});
    }
    return rebuild(node, std::move(operands));
  });
}

std::vector<Term> facts_about(Sort sort, bool is_nullable) {
  if (!sort.is_enum()) {
    if (!is_nullable) return {};
    return {unequal(some_element(sort), null_of(sort))};
  }
  std::vector<Term> facts = distinct_values(sort);
  const Term any = inhabitants.variable("x", {sort, is_nullable});
  facts.push_back(for_all({any}, is_among(any, enum_values(sort))));
  if (!is_nullable) return facts;
  for (const Term value : enum_values(sort)) facts.push_back(stated_unequal(value, null_of(sort)));
  return facts;
}

}  // namespace

std::vector<Term> TypingFacts::needed_for(Term formula) {
  std::vector<Term> facts;
  visit(formula, facts);
  return facts;
}

void TypingFacts::visit(Term term, std::vector<Term>& facts) {
  if (!seen_.insert(term).second) return;
  for (const Term operand : term.operands()) visit(operand, facts);
  const Sort sort = term.sort();
  if (!sort.has_elements() || term.is(Op::Ite)) return;

  if (sort.is_enum() && enums_.insert(sort).second) {
    append(facts, distinct_values(sort));
    for (const Term value : enum_values(sort)) visit(value, facts);
  }
  if (sort.is_enum() && term.is(Op::Apply)) facts.push_back(is_among(term, enum_values(sort)));
  if (term.type().optional) {
    nullable_.insert(sort);
  } else {
    waiting_[sort].push_back(term);
  }
  if (!nullable_.contains(sort)) return;
  for (const Term element : waiting_[sort]) facts.push_back(stated_unequal(element, null_of(sort)));
  waiting_[sort].clear();
}

Untyped spell_out_types(const std::vector<Term>& formulas) {
  Untyped result;
  for (const Term term : subterms(formulas)) {
    if (term.type().optional) add_once(result.nullable, term.sort());
  }
  for (const Term formula : formulas) {
    result.formulas.push_back(kept_from_null(formula, result.nullable));
  }
  for (const Sort sort : element_sorts_in(formulas)) {
    append(result.facts, facts_about(sort, contains(result.nullable, sort)));
  }
  for (const Symbol symbol : symbols_in(formulas)) {
    const Type& type = symbol.result();
    if (type.optional || !contains(result.nullable, type.sort)) continue;
    const std::vector<Term> parameters = parameters_of(symbol);
    result.facts.push_back(
        for_all(parameters, unequal(call(symbol, parameters), null_of(type.sort))));
  }
  return result;
}

Term some_element(Sort sort) { return inhabitants.constant("some!" + sort.name(), {sort}); }

std::vector<Term> enum_values(Sort sort) {
  std::vector<Term> values;
  for (std::size_t i = 0; i < sort.values().size(); ++i) values.push_back(element_of(sort, i));
  return values;
}

Term is_among(Term term, const std::vector<Term>& choices) {
  std::vector<Term> cases = mapped(choices, [&](Term choice) { return equal(term, choice); });
  cases.push_back(negation(not_null(term)));
  return disjunction(cases);
}

}  // namespace railproof
