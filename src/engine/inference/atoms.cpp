#include "engine/inference/atoms.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "logic/polynomial.h"
#include "logic/typing.h"
#include "support/budgets.h"
#include "system/definedness.h"
#include "system/premises.h"

namespace railproof {
namespace {

const Generator atom_variables("variable of an atom");

bool is_connective(Term term) {
  return term.is(Op::Not) || term.is(Op::And) || term.is(Op::Or) || term.is(Op::Implies) ||
         ((term.is(Op::Ite) || term.is(Op::Equal)) && term.operands().back().sort().is_bool());
}

bool is_case_distinction(Term term) {
  if (!term.is(Op::Ite)) return false;
  return !term.sort().is_number() ||
         (term != minimum(term[1], term[2]) && term != maximum(term[1], term[2]));
}

std::vector<Term> numeric_scalars(const std::vector<Symbol>& symbols) {
  std::vector<Term> scalars;
  for (const Symbol symbol : symbols) {
    if (symbol.is_constant() && symbol.result().sort.is_number()) scalars.push_back(call(symbol));
  }
  if (scalars.size() > budgets::most_numeric_variables) scalars.clear();
  return scalars;
}

class AtomCollector {
 public:
  explicit AtomCollector(const System& system)
      : system_(system), symbols_(concatenated(system.constants, system.state_symbols())) {}

  /// A quantifier that is not the outermost `forall` is also an atom as a whole.
  void take_apart(Term formula, bool outermost = true) {
    if (!seen_.insert(formula).second || seen_.size() > budgets::most_atom_sources) return;
    if (formula.is_quantifier() && keeps_quantifiers && !(outermost && formula.is(Op::Forall)))
      keep(formula);
    if (formula.is_quantifier()) return take_apart(formula.body(), false);
    if (is_connective(formula)) {
      for (const Term part : formula.operands()) take_apart(part, outermost && formula.is(Op::And));
      return;
    }
    const std::vector<Term> terms = subterms(formula);
    const auto cases = std::find_if(terms.rbegin(), terms.rend(), is_case_distinction);
    if (cases == terms.rend()) return keep(formula);
    take_apart((*cases)[0], false);
    for (const Term branch : {(*cases)[1], (*cases)[2]})
      take_apart(replace(formula, {{*cases, branch}}), false);
  }

  void take_apart(Term formula, const Transition& transition) {
    take_apart(with_arguments_open(formula, transition), false);
  }

  void keep(Term formula) {
    if (formula.is(Op::Not)) formula = formula[0];
    const std::vector<Term>& variables = formula.free_variables();
    const bool fits =
        !formula.is(Op::Literal) && formula.size() <= budgets::largest_atom &&
        variables.size() <= budgets::most_atom_variables &&
        std::ranges::all_of(variables,
                            [&](Term v) { return ranges_in_samples(system_, v.sort()); }) &&
        std::ranges::all_of(symbols_in({formula}), [&](Symbol s) { return contains(symbols_, s); });
    if (!fits) return;
    if (formula.is(Op::Equal) &&
        formulas_.contains(canonical_atom(equal(formula[1], formula[0])).formula))
      return;
    formulas_.insert(canonical_atom(formula).formula);
  }

  void relate_symbols() {
    for (const Symbol symbol : symbols_) {
      if (!symbol.result().sort.is_bool() || symbol.takes_numbers()) continue;
      std::vector<std::vector<Term>> choices;
      for (const Type& type : symbol.parameters())
        choices.push_back(simple_terms(type.sort, choices.size()));
      for_each_choice(choices, [&](const std::vector<Term>& arguments) {
        const auto fixed =
            std::ranges::count_if(arguments, [](Term t) { return !t.is(Op::Variable); });
        if (arguments.size() <= 2 || fixed <= 1) keep(call(symbol, arguments));
      });
    }
    for (const Symbol symbol : filtered(symbols_, &Symbol::takes_numbers)) read_at_counters(symbol);
    for (const Sort sort : sorts()) {
      for (const Term left : simple_terms(sort, 0)) {
        for (const Term right : simple_terms(sort, 1)) keep(equal(left, right));
        keep(not_null(left));
      }
    }
    const std::vector<Term> scalars = numeric_scalars(symbols_);
    for_each_choice(std::vector{scalars, scalars}, [&](const std::vector<Term>& pair) {
      if (!mentions(sum(pair), system_.variables)) return;
      keep(less_equal(pair[0], pair[1]));
      keep(equal(pair[0], pair[1]));
    });
  }

  bool keeps_quantifiers = true;

  std::vector<Atom> atoms() const {
    std::vector<Atom> all = mapped(formulas_.items(), canonical_atom);
    std::ranges::stable_sort(all, {}, [](const Atom& atom) { return atom.formula.size(); });
    return all;
  }

 private:
  // A relation over integers is mostly read where a counter of the same element stands.
  void read_at_counters(Symbol relation) {
    if (!relation.result().sort.is_bool()) return;
    const std::vector<Term> parameters = parameters_of(relation);
    keep(call(relation, parameters));
    for (const Term index : filtered(parameters, [](Term p) { return p.sort().is_int(); })) {
      for (const Symbol counter : system_.variables) {
        const bool is_field = counter.parameters() == std::vector{parameters[0].type()};
        if (!counter.result().sort.is_int() || !(is_field || counter.is_constant())) continue;
        const Term at = is_field ? call(counter, {parameters[0]}) : call(counter);
        keep(substitute(call(relation, parameters), {index}, {at}));
      }
    }
  }

  std::vector<Sort> sorts() const {
    return element_sorts_in(mapped(symbols_, [](Symbol s) { return call(s, parameters_of(s)); }));
  }

  // A variable, the named values, and functions of one variable.
  std::vector<Term> simple_terms(Sort sort, std::size_t position) const {
    if (sort.is_bool()) return {truth(true), truth(false)};
    std::vector<Term> terms =
        sort.is_enum() ? enum_values(sort) : std::vector{element_variable(sort, position)};
    for (const Symbol symbol : symbols_) {
      if (symbol.result().sort != sort || symbol.parameters().size() > 1) continue;
      if (symbol.is_constant()) {
        terms.push_back(call(symbol));
      } else if (const Sort domain = symbol.parameters()[0].sort; domain.has_elements()) {
        terms.push_back(call(symbol, {element_variable(domain, position)}));
      }
    }
    return terms;
  }

  const System& system_;
  std::vector<Symbol> symbols_;
  std::unordered_set<Term> seen_;
  OrderedSet<Term> formulas_;
};

std::size_t pointer_depth(Term term) {
  std::size_t depth = 0;
  for (const Term operand : term.operands()) depth = std::max(depth, pointer_depth(operand));
  return depth + (term.is(Op::Apply) && term.sort().is_uninterpreted() ? 1 : 0);
}

bool is_existential(Term formula) {
  return std::ranges::any_of(subterms(formula), [](Term term) { return term.is(Op::Exists); });
}

void collect_near_failures(const System& system, const Induction& induction,
                           AtomCollector& collector) {
  for (const Definition& abbreviation : system.abbreviations) {
    if (abbreviation.body.sort().is_bool()) collector.keep(abbreviation.body);
  }
  for (const Symbol control : filtered(system.controls, &Symbol::is_constant)) {
    const Term here = call(control);
    for (const Term location : enum_values(here.sort())) collector.keep(equal(here, location));
  }
  for (std::size_t i = 0; i < system.properties.size(); ++i) {
    for (const Transition* transition :
         induction.outcomes[i].breaking_steps.value_or(std::vector<const Transition*>())) {
      SymbolMap chosen;
      for (const Symbol variable : transition->changed) chosen.emplace(variable, variable.primed());
      const Term after = rename_symbols(system.properties[i].formula, chosen);
      // A weakest precondition as a whole is no lemma that anyone would write.
      collector.keeps_quantifiers = is_existential(after);
      collector.take_apart(expand(after, transition->updates), *transition);
      collector.keeps_quantifiers = true;
    }
  }
}

}  // namespace

Atom canonical_atom(Term formula) {
  std::vector<Term> variables;
  for (const Term old : formula.free_variables()) {
    variables.push_back(element_variable(old.sort(), variables.size()));
  }
  const Term renamed = substitute(formula, formula.free_variables(), variables);
  return {renamed, definedness(renamed), variables};
}

Term with_arguments_open(Term formula, const Transition& transition) {
  TermMap variables;
  for (const Symbol argument : transition.arguments) {
    variables.emplace(call(argument),
                      atom_variables.variable("argument!" + argument.name(), argument.result()));
  }
  return replace(formula, variables);
}

bool ranges_in_samples(const System& system, Sort sort) {
  const auto is_indexed = [&](Symbol symbol) { return contains(symbol.parameters(), Type{sort}); };
  return sort.has_elements() ||
         (sort.is_int() && std::ranges::any_of(system.variables, is_indexed));
}

Term Atom::is(bool value, const std::vector<Term>& elements) const {
  return substitute(conjunction({defined, value ? formula : negation(formula)}), variables,
                    elements);
}

Term element_variable(Sort sort, std::size_t index) {
  return atom_variables.variable(fmt::format("{}!{}", sort.name(), index + 1), {sort});
}

std::vector<Atom> atoms_near_failures(const System& system, const Induction& induction) {
  AtomCollector collector(system);
  collect_near_failures(system, induction, collector);
  // Steps put pointers inside pointers; invariants seldom look further than the properties do.
  const std::size_t reach = pointer_depth(conjunction(mapped(system.properties, &Clause::formula)));
  return filtered(collector.atoms(),
                  [&](const Atom& atom) { return pointer_depth(atom.formula) <= reach; });
}

std::vector<Atom> atoms_of(const System& system, const Induction& induction) {
  AtomCollector collector(system);
  collect_near_failures(system, induction, collector);
  for (const Term formula :
       formulas_of(concatenated(premises_of(system.properties), premises_of(system.initial)))) {
    collector.take_apart(formula);
  }
  for (const Transition& transition : system.transitions) {
    for (const Term formula : concatenated(transition.guards, transition.effects))
      collector.take_apart(formula, transition);
    for (const SideCondition& condition : transition.side_conditions)
      collector.take_apart(condition.formula, transition);
  }
  collector.relate_symbols();
  return collector.atoms();
}

std::vector<Atom> witnessed_guards(const System& system) {
  AtomCollector collector(system);
  for (const Transition& transition : system.transitions) {
    const std::vector<Symbol> in_outcome =
        symbols_in(concatenated(transition.effects, mapped(transition.updates, &Definition::body)));
    for (const Symbol argument : transition.arguments) {
      if (!argument.result().sort.is_uninterpreted() || contains(in_outcome, argument)) continue;
      const auto guards = filtered(conjuncts(conjunction(transition.guards)),
                                   [&](Term guard) { return mentions(guard, {argument}); });
      collector.keep(exists({with_arguments_open(call(argument), transition)},
                            with_arguments_open(conjunction(guards), transition)));
    }
  }
  return collector.atoms();
}

std::vector<Atom> bounds_seen_in(const System& system, const std::vector<Structure>& states) {
  std::vector<Term> quantities = numeric_scalars(system.variables);
  for (std::size_t i = 0, count = quantities.size(); i < count; ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      append(quantities, std::vector{sum({quantities[j], quantities[i]}),
                                     difference(quantities[j], quantities[i])});
    }
  }
  for (const Symbol symbol : system.variables) {
    const bool is_field =
        symbol.parameters().size() == 1 && symbol.parameters()[0].sort.has_elements();
    if (is_field && symbol.result().sort.is_number()) {
      quantities.push_back(call(symbol, {element_variable(symbol.parameters()[0].sort, 0)}));
    }
  }
  std::vector<Atom> atoms;
  for (const Term quantity : states.empty() ? std::vector<Term>() : quantities) {
    const auto values = mapped(states, [&](const Structure& state) {
      const std::vector<Value> first(quantity.free_variables().size(), Element{0});
      return std::get<Number>(Evaluator(state).value(quantity, quantity.free_variables(), first));
    });
    const auto [least, most] = std::ranges::minmax(values);
    // A bound that is rarely reached is an accident of the sample.
    const auto is_typical = [&](const Number& bound) {
      return bound.is_rational() &&
             8 * static_cast<std::size_t>(std::ranges::count(values, bound)) > values.size();
    };
    if (is_typical(least))
      atoms.push_back(canonical_atom(less_equal(numeral(least, quantity.sort()), quantity)));
    if (is_typical(most))
      atoms.push_back(canonical_atom(less_equal(quantity, numeral(most, quantity.sort()))));
  }
  return atoms;
}

Term exclusion_of(const std::vector<AtomUse>& cube) {
  std::vector<Term> guards;
  std::vector<Term> premises;
  std::vector<Term> conclusions;
  for (const auto& [atom, value, elements] : cube) {
    guards.push_back(substitute(atom->defined, atom->variables, elements));
    const Term formula = substitute(atom->formula, atom->variables, elements);
    const bool reads_as_guard = !value && formula.is(Op::Equal) && formula[1].is_null();
    (value || reads_as_guard ? premises : conclusions)
        .push_back(reads_as_guard ? negation(formula) : formula);
  }
  // "a -> x <= y" reads better than "not (a and y < x)".
  const auto reads_as_conclusion = [](Term premise) {
    return is_comparison(premise) ? !premise.is(Op::Equal)
                                  : premise.is(Op::Equal) && premise[1].is_null();
  };
  if (const auto last = std::find_if(premises.rbegin(), premises.rend(), reads_as_conclusion);
      conclusions.empty() && last != premises.rend()) {
    conclusions.push_back(opposite(*last));
    premises.erase(std::next(last).base());
  }
  const Term body =
      implication(conjunction(concatenated(guards, premises)), disjunction(conclusions));
  std::vector<Term> variables = body.free_variables();
  std::ranges::sort(variables, {}, [](Term variable) { return variable.symbol().name(); });
  return for_all(variables, body);
}

}  // namespace railproof
