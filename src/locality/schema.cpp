#include "locality/schema.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "locality/derivation.h"
#include "logic/build.h"
#include "logic/generator.h"
#include "support/budgets.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

const Generator skolem_functions("Skolem function");

bool quantifies_numbers(Term formula) {
  return std::ranges::any_of(subterms(formula), [](Term term) {
    return term.is(Op::Variable) && term.sort().is_number();
  });
}

// The same formula as a conjunction of two cases, if it is an equivalence or a conditional.
std::optional<Term> by_cases(Term atom, bool positive) {
  const auto cases = [&](Term condition, Term then, Term otherwise) {
    return conjunction({implication(condition, positive ? then : negation(then)),
                        disjunction({condition, positive ? otherwise : negation(otherwise)})});
  };
  if (atom.is(Op::Ite)) return cases(atom[0], atom[1], atom[2]);
  if (atom.is(Op::Equal) && atom[0].sort().is_bool()) {
    return cases(atom[0], atom[1], negation(atom[1]));
  }
  return std::nullopt;
}

Term outermost_quantifier(Term term) {
  while (!term.is_quantifier())
    term = *std::ranges::find_if(term.operands(), &Term::has_quantifier);
  return term;
}

class SchemaMaker {
 public:
  SchemaMaker(const Problem& problem, SplittingRecord* record)
      : symbols_(skolem_functions, formulas_of(problem)), record_(record) {}
  std::vector<Schema> split(const Problem& problem);

 private:
  struct Frame {
    std::size_t premise;
    /// Each schema of this frame holds unless one of these does.
    std::vector<Term> alternatives;
    /// The same with existential quantifiers left in, once there is a Skolem function.
    std::optional<Term> meaning;
    /// The recorded steps that led here.
    std::vector<std::size_t> steps;
  };

  void add(Term formula, Frame frame);
  void add_disjunction(Term formula, Frame frame);
  void add_quantified(Term quantifier, bool positive, Frame frame);
  void add_atom(Term formula, const Frame& frame);
  Term fresh_function(const std::string& name, const std::vector<Term>& arguments, Type result);
  static void remember_meaning(Term formula, Frame& frame);
  void note(ProofStep step, Frame& frame);

  std::vector<Schema> made_;
  FreshSymbols symbols_;
  SplittingRecord* record_;
};

std::vector<Schema> SchemaMaker::split(const Problem& problem) {
  for (std::size_t i = 0; i < problem.size(); ++i) add(problem[i].formula, {i});
  return std::move(made_);
}

void SchemaMaker::add(Term formula, Frame frame) {
  if (formula.is_true()) return;
  if (made_.size() > budgets::most_schemas)
    throw LimitExceeded("a formula has too many quantified cases");
  const std::vector<Term> parts = conjuncts(formula);
  if (parts.size() > 1 && (formula.has_quantifier() || frame.alternatives.empty())) {
    for (const Term part : parts) add(part, frame);
    return;
  }
  const bool positive = !formula.is(Op::Not);
  const Term atom = positive ? formula : formula[0];
  if (!formula.has_quantifier()) {
    add_atom(formula, frame);
  } else if (disjuncts(formula).size() > 1) {
    add_disjunction(formula, std::move(frame));
  } else if (atom.is_quantifier()) {
    add_quantified(atom, positive, std::move(frame));
  } else if (const std::optional<Term> cases = by_cases(atom, positive)) {
    add(*cases, std::move(frame));
  } else {  // The quantifier is inside a term.
    const Term inner = outermost_quantifier(atom);
    add(conjunction({implication(inner, replace(formula, {{inner, truth(true)}})),
                     disjunction({inner, replace(formula, {{inner, truth(false)}})})}),
        std::move(frame));
  }
}

void SchemaMaker::add_disjunction(Term formula, Frame frame) {
  const std::vector<Term> parts = disjuncts(formula);
  const std::vector<Term> quantified = filtered(parts, &Term::has_quantifier);
  if (quantified.size() > 1) remember_meaning(formula, frame);
  for (const Term part : parts) {
    if (!part.has_quantifier()) {
      frame.alternatives.push_back(part);
    } else if (part != quantified.back()) {
      // Naming all but one keeps the number of variables per schema low.
      const Term name = fresh_function("case", part.free_variables(), {Sort::boolean()});
      if (record_ != nullptr) note({ProofStep::Rule::Name, part, {}, {name}}, frame);
      add(part, {frame.premise, {negation(name)}, {}, frame.steps});
      frame.alternatives.push_back(name);
    }
  }
  add(quantified.back(), std::move(frame));
}

void SchemaMaker::add_quantified(Term quantifier, bool positive, Frame frame) {
  const std::vector<Term> bound = quantifier.bound_variables();
  std::vector<Term> replacements;
  const bool is_universal = quantifier.is(Op::Forall) == positive;
  if (is_universal) {
    std::vector<Term> taken = quantifier.free_variables();
    for (const Term other : frame.alternatives) append(taken, other.free_variables());
    if (frame.meaning) append(taken, frame.meaning->free_variables());
    for (const Term variable : bound) {
      replacements.push_back(fresh_variable(variable, concatenated(taken, replacements)));
    }
  } else {
    remember_meaning(positive ? quantifier : negation(quantifier), frame);
    for (const Term variable : bound) {
      replacements.push_back(
          fresh_function(variable.symbol().name(), quantifier.free_variables(), variable.type()));
    }
  }
  if (record_ != nullptr) {
    note({is_universal ? ProofStep::Rule::Open : ProofStep::Rule::Skolem,
          positive ? quantifier.body() : negation(quantifier.body()), bound, replacements},
         frame);
  }
  const Term body = substitute(quantifier.body(), bound, replacements);
  add(positive ? body : negation(body), std::move(frame));
}

void SchemaMaker::add_atom(Term formula, const Frame& frame) {
  const Term body = disjunction(concatenated(frame.alternatives, std::vector{formula}));
  if (body.is_true()) return;
  Schema schema{frame.premise, body.free_variables(), body, frame.meaning};
  const auto is_bound = [&](Term variable) { return contains(schema.variables, variable); };
  if (schema.meaning && !std::ranges::all_of(schema.meaning->free_variables(), is_bound)) {
    schema.meaning.reset();
  }
  made_.push_back(std::move(schema));
  if (record_ != nullptr) record_->behind_schemas.push_back(frame.steps);
}

void SchemaMaker::note(ProofStep step, Frame& frame) {
  frame.steps.push_back(record_->steps.size());
  record_->steps.push_back(std::move(step));
}

Term SchemaMaker::fresh_function(const std::string& name, const std::vector<Term>& arguments,
                                 Type result) {
  return call(symbols_.symbol(name, mapped(arguments, &Term::type), result), arguments);
}

// Constants get their values from the solver. Only functions have gaps that the meaning excuses.
void SchemaMaker::remember_meaning(Term formula, Frame& frame) {
  if (frame.meaning || formula.is_closed()) return;
  const Term meaning = disjunction(concatenated(frame.alternatives, std::vector{formula}));
  if (!quantifies_numbers(meaning)) frame.meaning = meaning;
}

}  // namespace

bool Schema::ranges_over_numbers() const {
  return std::ranges::any_of(variables, [](Term variable) { return variable.sort().is_number(); });
}

std::vector<Term> Schema::open_applications() const {
  return filtered(applications_in({body}), [](Term term) { return !term.is_closed(); });
}

Instance Schema::at(const std::vector<Term>& terms) const {
  std::vector<Term> guards;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    if (!variables[i].type().optional) guards.push_back(not_null(terms[i]));
  }
  return {premise, implication(conjunction(guards), substitute(body, variables, terms)), variables,
          terms};
}

std::vector<Schema> schemas_of(const Problem& problem, SplittingRecord* record) {
  return SchemaMaker(problem, record).split(problem);
}

bool is_skolem_function(Symbol symbol) { return skolem_functions.made(symbol); }

}  // namespace railproof
