#include "engine/failure.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "support/text.h"
#include "system/phrasing.h"

namespace railproof {
namespace {

// Literals would fold away the very comparisons that are to be shown.
const Generator shown_elements("element in an explanation");

/// Narrows a false formula down to the premises that hold and the conclusions that do not.
class FailureFinder {
 public:
  FailureFinder(const System& system, const Structure& state)
      : system_(system), evaluator_(state) {}

  void take_apart(Term formula) {
    if (formula.is(Op::Implies)) {
      append(premises_, conjuncts(formula[0]));
      take_apart(formula[1]);
    } else if (formula.is(Op::And)) {
      take_apart(*std::ranges::find_if(formula.operands(),
                                       [&](Term part) { return value(part) == Value(false); }));
    } else if (formula.is(Op::Forall)) {
      take_apart(instance_that_fails(formula));
    } else if (formula.is(Op::Not) && formula[0].is(Op::Exists)) {
      take_apart(for_all(formula[0].bound_variables(), negation(formula[0].body())));
    } else {
      append(outcomes_, conjuncts(negation(formula)));
    }
  }

  std::string text() {
    // Their names already show that two elements differ.
    const auto goes_without_saying = [](Term fact) {
      return fact.is(Op::Not) && fact[0].is(Op::Equal) && fact[0][0].is(Op::Variable) &&
             fact[0][1].is(Op::Variable);
    };
    if (!std::ranges::all_of(concatenated(premises_, outcomes_), goes_without_saying)) {
      std::erase_if(premises_, goes_without_saying);
      std::erase_if(outcomes_, goes_without_saying);
    }
    std::vector<std::string> clauses;
    for (const std::vector<Term>& facts : {premises_, outcomes_}) {
      if (!facts.empty()) clauses.push_back(in_words(conjunction(facts)));
    }
    if (clauses.empty())
      return "it is false" + (elements_.empty() ? "" : " for " + in_prose(names()));
    const std::vector<std::string> values = compared_values();
    return join(clauses, ", but ") + (values.empty() ? "" : ": " + in_prose(values));
  }

  std::vector<std::string> names() const {
    return mapped(elements_, [](Term element) { return element.symbol().name(); });
  }

 private:
  Value value(Term term) { return evaluator_.value(term, elements_, values_); }
  std::string in_words(Term term) const { return phrase(system_, term, Dialect::Rail); }

  Term instance_that_fails(Term universal) {
    const auto literals = mapped(indices_below(values_.size()), [&](std::size_t i) {
      return Term::literal(values_[i], elements_[i].sort());
    });
    const std::vector<Term> bound = universal.bound_variables();
    const std::vector<Value> witness =
        evaluator_.find_violation(bound, substitute(universal.body(), elements_, literals)).value();
    return substitute(universal.body(), bound,
                      mapped(indices_below(bound.size()),
                             [&](std::size_t i) { return shown(witness[i], bound[i].sort()); }));
  }

  Term shown(const Value& element, Sort sort) {
    if (!sort.is_uninterpreted() || element == Value(Element{}))
      return Term::literal(element, sort);
    const Term name = shown_elements.variable(to_string(element, sort), {sort});
    if (!contains(elements_, name)) values_.push_back(element);
    add_once(elements_, name);
    return name;
  }

  std::vector<std::string> compared_values() {
    std::vector<std::string> values;
    for (const Term fact : outcomes_) {
      const Term atom = fact.is(Op::Not) ? fact[0] : fact;
      if (!atom.is(Op::Equal) && !atom.is(Op::Less) && !atom.is(Op::LessEqual)) continue;
      const auto unknown = filtered(atom.operands(), [](Term side) {
        return !side.is(Op::Literal) && !side.is(Op::Variable) && !side.has_quantifier();
      });
      if (fact.is(Op::Equal) && unknown.size() < 2) continue;
      for (const Term side : unknown)
        add_once(values, in_words(side) + " is " + to_string(value(side), side.sort()));
    }
    return values;
  }

  const System& system_;
  Evaluator evaluator_;
  std::vector<Term> elements_;
  std::vector<Value> values_;
  std::vector<Term> premises_;
  std::vector<Term> outcomes_;
};

}  // namespace

void explain_failure(const System& system, const Structure& state, Term formula, Run& run) {
  if (formula.is_true()) return;
  FailureFinder finder(system, state);
  finder.take_apart(formula);
  run.failure = finder.text();
  run.at_fault = finder.names();
}

}  // namespace railproof
