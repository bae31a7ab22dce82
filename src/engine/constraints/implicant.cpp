#include "engine/constraints/implicant.h"

#include <algorithm>
#include <set>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "logic/polynomial.h"
#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator implicant_witnesses("witness of an implicant");

class ImplicantFinder {
 public:
  ImplicantFinder(Structure model, const std::vector<Symbol>& kept)
      : model_(std::move(model)), kept_(kept) {}

  Implicant run(const std::vector<Term>& formulas) {
    for (const Term formula : formulas) justify(formula);
    for (std::size_t round = 0; round < budgets::implicant_rounds; ++round) {
      const std::vector<Term> indices = indices_.items();
      for (const Term universal : std::vector(universals_.items()))
        justify_instances(universal, indices);
    }
    return {literals_.items(), model_};
  }

 private:
  // Records what gives the formula its value, and returns that value.
  bool justify(Term formula) {
    const bool holds = evaluator_.holds(formula);
    if (formula.is(Op::Literal) || !justified_.insert(formula).second) return holds;
    if (formula.is_quantifier()) {
      justify_quantifier(formula, holds);
    } else if (formula.is(Op::And) || formula.is(Op::Or) || formula.is(Op::Implies)) {
      const bool is_conjunction = formula.is(Op::And);
      justify_parts(is_conjunction ? conjuncts(formula) : disjuncts(formula), holds,
                    holds == is_conjunction);
    } else if (is_comparison(formula)) {
      record(formula.op(), resolve(formula[0]), resolve(formula[1]), holds);
    } else if (formula.is(Op::Not) || formula.is(Op::Equal)) {
      for (const Term operand : formula.operands()) resolve(operand);
    } else {
      resolve_value(formula);
    }
    return holds;
  }

  void justify_parts(const std::vector<Term>& parts, bool holds, bool needs_all) {
    const auto deciding =
        filtered(parts, [&](Term part) { return evaluator_.holds(part) == holds; });
    const auto comparisons = [](Term part) {
      return std::ranges::count_if(subterms(part), is_comparison);
    };
    for (const Term part :
         needs_all ? deciding : std::vector{std::ranges::min(deciding, {}, comparisons)})
      justify(part);
  }

  void justify_quantifier(Term quantifier, bool holds) {
    const std::vector<Term> variables = quantifier.bound_variables();
    const Term body = quantifier.is(Op::Forall) ? quantifier.body() : negation(quantifier.body());
    if (holds == quantifier.is(Op::Forall)) {
      universals_.insert(for_all(variables, body));
      return;
    }
    const std::vector<Value> witness = evaluator_.find_violation(variables, body).value();
    justify(substitute(body, variables, mapped(indices_below(variables.size()), [&](std::size_t i) {
                         if (!variables[i].sort().is_number())
                           return Term::literal(witness[i], variables[i].sort());
                         const Term name = implicant_witnesses.constant(
                             "witness!" + std::to_string(++witnesses_), variables[i].type());
                         model_.functions[name.symbol()].table[{}] = witness[i];
                         return name;
                       })));
  }

  void justify_instances(Term universal, const std::vector<Term>& indices) {
    const auto choices = mapped(universal.bound_variables(), [&](Term variable) {
      const Sort sort = variable.sort();
      if (sort.is_number())
        return filtered(indices, [&](Term index) { return index.sort() == sort; });
      return mapped(model_.values_of(variable.type()),
                    [&](const Value& v) { return Term::literal(v, sort); });
    });
    for_each_choice(choices, [&](const std::vector<Term>& terms) {
      justify(substitute(universal.body(), universal.bound_variables(), terms));
    });
  }

  void record(Op relation, Term a, Term b, bool holds) {
    if (relation == Op::Equal && !holds) {
      literals_.insert(evaluator_.holds(less(a, b)) ? less(a, b) : less(b, a));
    } else if (relation == Op::Equal) {
      literals_.insert(equal(a, b));
    } else {
      if (!holds) std::swap(a, b);
      literals_.insert((relation == Op::Less) == holds ? less(a, b) : less_equal(a, b));
    }
  }

  // A number without conditionals, or else the term's value.
  Term resolve(Term term) {
    return term.sort().is_bool() ? truth(justify(term)) : resolve_value(term);
  }

  Term resolve_value(Term term) {
    if (term.is(Op::Ite)) return resolve(justify(term[0]) ? term[1] : term[2]);
    const Term plain = rebuild(term, mapped(term.operands(), [&](Term t) { return resolve(t); }));
    if (!term.is(Op::Apply)) return plain;
    for (const Term argument : plain.operands()) {
      if (argument.sort().is_number() &&
          index_values_.emplace(argument.sort().name(), evaluator_.value(argument)).second) {
        indices_.insert(argument);
      }
    }
    if (term.sort().is_number()) return plain;
    const Term value = Term::literal(evaluator_.value(plain), term.sort());
    if (contains(kept_, term.symbol())) literals_.insert(equal(plain, value));
    return value;
  }

  Structure model_;
  Evaluator evaluator_{model_};
  const std::vector<Symbol>& kept_;
  std::unordered_set<Term> justified_;
  OrderedSet<Term> literals_;
  OrderedSet<Term> universals_;
  OrderedSet<Term> indices_;
  std::set<std::pair<std::string, Value>> index_values_;
  std::size_t witnesses_ = 0;
};

}  // namespace

Implicant implicant_of(const std::vector<Term>& formulas, const Structure& model,
                       const std::vector<Symbol>& kept) {
  return ImplicantFinder(model, kept).run(formulas);
}

}  // namespace railproof
