#include "logic/traverse.h"

#include <algorithm>

#include "logic/build.h"
#include "support/collections.h"

namespace railproof {
namespace {

void collect_subterms(Term term, OrderedSet<Term>& found) {
  if (found.contains(term)) return;
  for (const Term operand : term.operands()) collect_subterms(operand, found);
  found.insert(term);
}

// The conjuncts of the formula, or of its negation; each negated in turn if so wanted.
void collect_parts(Term formula, bool positive, bool negated, std::vector<Term>& parts) {
  if (formula.is(Op::Not)) {
    collect_parts(formula[0], !positive, negated, parts);
  } else if (formula.is(positive ? Op::And : Op::Or)) {
    for (const Term part : formula.operands()) collect_parts(part, positive, negated, parts);
  } else if (formula.is(Op::Implies) && !positive) {
    collect_parts(formula[0], true, negated, parts);
    collect_parts(formula[1], false, negated, parts);
  } else if (formula != truth(positive)) {
    parts.push_back(positive != negated ? formula : negation(formula));
  }
}

Term rewrite_cached(Term term, const RewriteStep& step, TermMap& cache) {
  if (const auto known = cache.find(term); known != cache.end()) return known->second;
  auto operands =
      mapped(term.operands(), [&](Term operand) { return rewrite_cached(operand, step, cache); });
  return cache.emplace(term, step(term, std::move(operands))).first->second;
}

Term substitute_under_binder(Term quantifier, const TermMap& substitution) {
  std::vector<Term> variables = quantifier.free_variables();
  std::vector<Term> values;
  std::vector<Term> taken;
  for (const Term variable : variables) {
    const auto found = substitution.find(variable);
    values.push_back(found == substitution.end() ? variable : found->second);
    append(taken, values.back().free_variables());
  }
  std::vector<Term> operands;
  for (const Term bound : quantifier.bound_variables()) {
    operands.push_back(fresh_variable(bound, taken));
    variables.push_back(bound);
    values.push_back(operands.back());
    taken.push_back(operands.back());
  }
  operands.push_back(substitute(quantifier.body(), variables, values));
  return rebuild(quantifier, std::move(operands));
}

// `cache` starts as the substitution itself.
Term substitute_cached(Term term, TermMap& cache) {
  if (term.is_closed()) return term;
  if (const auto known = cache.find(term); known != cache.end()) return known->second;
  const auto in_operand = [&](Term operand) { return substitute_cached(operand, cache); };
  const Term result = term.is_quantifier() ? substitute_under_binder(term, cache)
                                           : rebuild(term, mapped(term.operands(), in_operand));
  return cache.emplace(term, result).first->second;
}

}  // namespace

Term Definition::at(const std::vector<Term>& arguments) const {
  return substitute(body, parameters, arguments);
}

Term Definition::as_formula() const {
  return for_all(parameters, equal(call(symbol, parameters), body));
}

std::vector<Definition> readings_as_definition(Term formula) {
  std::vector<Term> variables;
  if (formula.is(Op::Forall)) {
    variables = formula.bound_variables();
    formula = formula.body();
  }
  const bool negated = formula.is(Op::Not);
  std::vector<std::pair<Term, Term>> sides{{negated ? formula[0] : formula, truth(!negated)}};
  if (formula.is(Op::Equal)) sides = {{formula[0], formula[1]}, {formula[1], formula[0]}};
  std::vector<Definition> readings;
  for (const auto& [head, value] : sides) {
    if (head.is(Op::Apply) && std::ranges::is_permutation(head.operands(), variables) &&
        !mentions(value, {head.symbol()})) {
      readings.push_back({head.symbol(), head.operands(), value});
    }
  }
  return readings;
}

std::vector<Term> subterms(const std::vector<Term>& terms) {
  OrderedSet<Term> found;
  for (const Term term : terms) collect_subterms(term, found);
  return found.items();
}

std::vector<Term> applications_in(const std::vector<Term>& terms) {
  return filtered(subterms(terms), [](Term term) { return term.is(Op::Apply); });
}

std::vector<Symbol> symbols_in(const std::vector<Term>& terms) {
  OrderedSet<Symbol> symbols;
  for (const Term term : applications_in(terms)) symbols.insert(term.symbol());
  return symbols.items();
}

bool mentions(Term term, const std::vector<Symbol>& symbols) {
  return std::ranges::any_of(symbols_in({term}),
                             [&](Symbol symbol) { return contains(symbols, symbol); });
}

bool has_irrational(Term term) {
  return std::ranges::any_of(
      subterms(term), [](Term part) { return part.is_numeral() && !part.number().is_rational(); });
}

std::vector<Sort> element_sorts_in(const std::vector<Term>& terms) {
  std::vector<Sort> sorts;
  for (const Term term : subterms(terms)) {
    if (term.sort().has_elements()) add_once(sorts, term.sort());
  }
  return sorts;
}

std::vector<Term> conjuncts(Term formula) {
  std::vector<Term> parts;
  collect_parts(formula, true, false, parts);
  return parts;
}

std::vector<Term> disjuncts(Term formula) {
  std::vector<Term> parts;
  collect_parts(formula, false, true, parts);
  return parts;
}

Term rewrite(Term term, const RewriteStep& step) {
  TermMap cache;
  return rewrite_cached(term, step, cache);
}

Term replace(Term term, const TermMap& replacements) {
  TermMap cache = replacements;
  const RewriteStep step = [&](Term node, std::vector<Term> operands) {
    const auto rebinds = [&](const auto& replacement) {
      return std::ranges::any_of(node.bound_variables(), [&](Term variable) {
        return contains(replacement.first.free_variables(), variable);
      });
    };
    const bool is_shielded = node.is_quantifier() && std::ranges::any_of(replacements, rebinds);
    return is_shielded ? node : rebuild(node, std::move(operands));
  };
  return rewrite_cached(term, step, cache);
}

Term substitute(Term term, const std::vector<Term>& variables, const std::vector<Term>& values) {
  TermMap cache;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    cache.emplace(variables[i], widened(values.at(i), variables[i].sort()));
  }
  return substitute_cached(term, cache);
}

Term rename_symbols(Term term, const SymbolMap& renaming) {
  return rewrite(term, [&](Term node, std::vector<Term> operands) {
    const auto found = node.is(Op::Apply) ? renaming.find(node.symbol()) : renaming.end();
    return found == renaming.end() ? rebuild(node, std::move(operands))
                                   : call(found->second, std::move(operands));
  });
}

Term expand(Term term, const std::vector<Definition>& definitions) {
  return rewrite(term, [&](Term node, std::vector<Term> operands) {
    const auto found = node.is(Op::Apply)
                           ? std::ranges::find(definitions, node.symbol(), &Definition::symbol)
                           : definitions.end();
    return found == definitions.end() ? rebuild(node, std::move(operands)) : found->at(operands);
  });
}

Term fresh_variable(Term variable, const std::vector<Term>& taken) {
  const std::string& base = variable.symbol().base_name();
  const auto is_taken = [&](const std::string& name) {
    return std::ranges::any_of(taken, [&](Term t) { return t.symbol().base_name() == name; });
  };
  if (!is_taken(base)) return variable;
  int suffix = 1;
  while (is_taken(base + std::to_string(suffix))) ++suffix;
  return Term::variable(variable.symbol().like(base + std::to_string(suffix), {}, variable.type()));
}

}  // namespace railproof
