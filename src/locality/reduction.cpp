#include "locality/reduction.h"

#include <algorithm>

#include "locality/matching.h"
#include "locality/offsets.h"
#include "locality/pinning.h"
#include "locality/violations.h"
#include "logic/build.h"
#include "support/budgets.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

using Admit = GroundTerms::Admit;

Admit admitted_from(const Schema& schema) {
  return schema.ranges_over_numbers() ? Admit::NeitherPointersNorIndices : Admit::AllButPointers;
}

}  // namespace

Reduction::Reduction(Context& context, Problem problem, const SortSizes& bounds,
                     Configuration linear)
    : context_(context),
      problem_(std::move(problem)),
      bounds_(bounds),
      schemas_(schemas_of(problem_)),
      definitions_(find_definitions(schemas_)),
      solver_(context, linear),
      terms_(schemas_) {
  for (const Sort sort : element_sorts_in(formulas_of(problem_))) {
    if (bounds.contains(sort)) bound(sort, bounds.at(sort));
  }
  for (const Schema& schema : schemas_) {
    if (schema.is_ground()) add(schema.at({}), Admit::All);
  }
  for (const Schema& schema : schemas_) introduce(schema.body, Admit::All);
}

void Reduction::bound(Sort sort, std::size_t size) {
  std::vector<Term> domain;
  for (std::size_t i = 0; i < size; ++i) {
    domain.push_back(named_element(sort, i));
    introduce(domain.back(), Admit::All);
  }
  domains_[sort] = std::move(domain);
}

// Definitions are instantiated wherever their symbol occurs, as Theorem 5 has it.
void Reduction::introduce(Term term, Admit admit) {
  for (const Term application : terms_.add(term, admit)) {
    solver_.mention(application);
    if (const auto domain = domains_.find(application.sort()); domain != domains_.end()) {
      solver_.add(is_among(application, domain->second));
    }
    for (const auto& [index, definition] : definitions_) {
      if (definition.symbol != application.symbol()) continue;
      const Schema& schema = schemas_[index];
      const auto argument_for = [&, &parameters = definition.parameters](Term variable) {
        return application[index_of(parameters, variable)];
      };
      add(schema.at(mapped(schema.variables, argument_for)), admit);
    }
  }
}

bool Reduction::add(Instance instance, Admit admit) {
  const Term formula = instance.formula;
  if (formula.is_true() || !asserted_.insert(formula).second) return false;
  instances_.push_back(std::move(instance));
  solver_.add(formula);
  introduce(formula, admit);
  return true;
}

Reduction::Reduction(const Reduction& other, const Problem& more)
    : Reduction(other.context_, concatenated(other.problem_, more), other.bounds_) {
  for (const Instance& instance : other.instances_) add(instance, Admit::NeitherPointersNorIndices);
  for (const Term term : other.terms_.core()) {
    introduce(term, Admit::NeitherPointersNorIndices);
    terms_.promote(term);
  }
}

void Reduction::add_matching_instances() {
  const std::vector<Term> present = terms_.applications();
  for (const Schema& schema : schemas_) {
    if (schema.is_ground() || schema.ranges_over_numbers()) continue;
    for (Instance& instance : matching_instances(schema, present, budgets::most_matches))
      add(std::move(instance), Admit::AllButPointers);
  }
}

Reduction::Outcome Reduction::run(const Limits& limits, const std::vector<Term>& assumptions) {
  for (const Term assumption : assumptions) introduce(assumption, Admit::All);
  Limits left = limits;
  for (std::size_t round = 0; round < limits.rounds; ++round) {
    if (terms_.core().size() > budgets::most_core_terms || left.budget == 0) break;
    try {
      Answer answer = solver_.check_linear(limits.budget, assumptions);
      if (solver_.is_approximate()) {
        // Even a model with wrong products shows which instances are missing, and costs far less.
        if (instantiate(Completion(solver_, terms_, definitions_), left) || widen_for_free(left))
          continue;
        if (limits.stays_linear) return Outcome::SolverGaveUp;
        answer = solver_.check_exactly(limits.budget);
      }
      if (answer == Answer::Unsat) return Outcome::Unsat;
      if (answer == Answer::Unknown) return Outcome::SolverGaveUp;
      if (const std::optional<Outcome> outcome = refine(left)) return *outcome;
    } catch (const LimitExceeded&) {
      break;
    }
  }
  return Outcome::OutOfRounds;
}

bool Reduction::instantiate(const Completion& completion, Limits& left) {
  if (populate_empty_sorts(completion)) return true;
  Evaluator evaluator(completion.structure(), left.budget);
  const bool progress = add_local_instances(completion, evaluator);
  left.budget -= static_cast<Budget>(evaluator.steps());
  context_.charge(
      static_cast<Work>(evaluator.steps() / budgets::evaluation_steps_per_work +
                        budgets::work_per_completed_term * terms_.applications().size()));
  return progress;
}

std::optional<Reduction::Outcome> Reduction::refine(Limits& left) {
  const Completion completion(solver_, terms_, definitions_);
  if (instantiate(completion, left) || widen_for_free(left)) return std::nullopt;
  model_ = completion.structure();
  if (!left.confirms) return Outcome::Unextended;
  if (confirm(completion)) return Outcome::Sat;
  if (std::ranges::none_of(schemas_, &Schema::ranges_over_numbers)) return Outcome::Unconfirmed;
  if (left.widenings == 0 || !widen(completion)) return Outcome::Unextended;
  --left.widenings;
  return std::nullopt;
}

// Sorts are never empty, so their clauses need an element to speak of.
bool Reduction::populate_empty_sorts(const Completion& completion) {
  bool added = false;
  for (const Schema& schema : schemas_) {
    for (const Term variable : schema.variables) {
      const Sort sort = variable.sort();
      if (!sort.is_uninterpreted() || completion.has_element(sort)) continue;
      introduce(some_element(sort), Admit::All);
      added = true;
    }
  }
  return added;
}

bool Reduction::add_local_instances(const Completion& completion, Evaluator& evaluator) {
  Violations violations(completion, evaluator);
  std::vector<std::pair<Instance, Admit>> fresh;
  std::vector<Term> broken_by_cuts;
  for (const Schema& schema : schemas_) {
    for (Instance& instance : violations.local(schema)) {
      if (asserted_.contains(instance.formula)) {
        broken_by_cuts.push_back(instance.formula);
      } else {
        fresh.emplace_back(std::move(instance), admitted_from(schema));
      }
    }
  }
  bool progress = false;
  for (auto& [instance, admit] : fresh) progress |= add(std::move(instance), admit);
  if (progress || broken_by_cuts.empty()) return progress;

  // The solver's model meets these, so it was cutting pointers that broke them.
  const auto promote_cut_terms = [&](const std::vector<Term>& applications) {
    for (const Term term : applications) {
      if (term.sort().is_uninterpreted() && completion.is_cut(term))
        progress |= terms_.promote(term);
    }
  };
  promote_cut_terms(applications_in(broken_by_cuts));
  if (!progress && !solver_.is_approximate()) promote_cut_terms(terms_.applications());
  return progress;
}

bool Reduction::confirm(const Completion& completion) {
  const std::vector<Term> formulas = formulas_of(problem_);
  const std::vector<Definition> offsets = offsets_in(schemas_);
  std::vector<Structure> tried;
  for (const Extension extension : all_extensions) {
    Structure candidate = completion.extended(extension, offsets);
    if (contains(tried, candidate)) continue;
    if (is_model(candidate, formulas)) {
      model_ = std::move(candidate);
      return true;
    }
    tried.push_back(std::move(candidate));
  }
  return false;
}

bool Reduction::widen(const Completion& completion) {
  Evaluator evaluator(completion.structure());
  Violations violations(completion, evaluator);
  std::vector<Instance> fresh;
  for (const Schema& schema : schemas_) {
    if (!schema.ranges_over_numbers()) continue;
    try {
      if (auto instance = violations.anywhere(schema)) fresh.push_back(std::move(*instance));
    } catch (const LimitExceeded&) {
      continue;  // Other schemas may still help.
    }
  }
  bool progress = false;
  for (Instance& instance : fresh) progress |= add(std::move(instance), Admit::AllButPointers);
  return terms_.promote_indices() || progress;
}

bool Reduction::widen_for_free(Limits& left) {
  if (left.free_widenings == 0 || !terms_.promote_indices()) return false;
  --left.free_widenings;
  return true;
}

}  // namespace railproof
