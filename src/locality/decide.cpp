#include "locality/decide.h"

#include <algorithm>
#include <utility>

#include "locality/model_search.h"
#include "locality/small_worlds.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "solver/quantified_query.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

using budgets::Pass;

bool quantifies_over_elements(const Premise& premise) {
  const Term formula = premise.formula;
  return formula.is(Op::Forall) && formula[0].sort().is_uninterpreted();
}

// Z3 keeps terms apart where it can, so with many clauses the reduction takes long to build a large
// model where a tiny one would do.
std::optional<Decision> small_model(Context& context, const Problem& problem, std::size_t size) {
  if (!has_only_elements(problem)) return std::nullopt;
  const WorkLimit limit(context, budgets::quick_pass.query);
  std::optional<Structure> model = find_small_world(context, problem, size);
  if (!model) return std::nullopt;
  return Decision{.answer = Answer::Sat, .model = std::move(model)};
}

// Most proofs are short, and many need no model at all. What this try gathers is thrown away, since
// an instance that no model asked for can make a nonlinear query far harder.
std::optional<Decision> quick_decision(Context& context, const Problem& problem) {
  if (std::ranges::none_of(problem, quantifies_over_elements)) return std::nullopt;
  constexpr Reduction::Limits limits{.budget = budgets::proof_pass.query,
                                     .rounds = budgets::proof_pass.rounds,
                                     .widenings = 0,
                                     .confirms = false,
                                     .stays_linear = true};
  Reduction reduction(context, problem, {}, Configuration::CoreLean);
  reduction.add_matching_instances();
  const Reduction::Outcome outcome = reduction.solver().fails_whatever_products_are(limits.budget)
                                         ? Reduction::Outcome::Unsat
                                         : reduction.run(limits);
  if (outcome == Reduction::Outcome::OutOfRounds)
    return small_model(context, problem, budgets::finite_sort_size);
  if (outcome != Reduction::Outcome::Unsat) return std::nullopt;
  return Decision{.answer = Answer::Unsat, .instances = reduction.instances()};
}

class Strategy {
 public:
  Strategy(Context& context, const Problem& problem)
      : context_(context), problem_(problem), reduction_(context, problem) {}

  Decision decide(Effort effort) {
    wants_model_ = effort != Effort::Least;

    // Without instances to choose, a second pass would only repeat the first.
    const bool skips_quick_pass =
        effort == Effort::Full && std::ranges::all_of(reduction_.schemas(), &Schema::is_ground);
    const bool decided =
        effort == Effort::SmallModelsFirst
            ? accept(find_finite_model(context_, problem_, budgets::large_pass.query, 2)) ||
                  attempt(budgets::large_pass) || attempt(budgets::thorough_pass)
            : (!skips_quick_pass && attempt(budgets::quick_pass)) ||
                  (effort == Effort::Full && attempt(budgets::thorough_pass));
    if (!decided) decision_.reason = reason();
    decision_.instances = reduction_.instances();
    return std::move(decision_);
  }

 private:
  using Outcome = Reduction::Outcome;

  bool attempt(const Pass& pass) {
    const Budget budget = pass.query;
    if (reduce({budget, pass.rounds, pass.widenings})) return true;
    const auto finds_closed_form = [&] {
      return outcome_ == Outcome::Unextended && wants_model_ &&
             accept(find_closed_form_model(reduction_, budget));
    };
    // Z3's quantifier engine is complete for real algebra, so there it goes before our guesses.
    const bool is_algebra = is_real_algebra(formulas_of(problem_));
    if (!is_algebra && finds_closed_form()) return true;
    if (outcome_ == Outcome::Unextended && reduce({budget, pass.rounds, pass.further_widenings}))
      return true;
    if (ask_z3(pass.quantifier_engine) || (is_algebra && finds_closed_form())) return true;
    if (!wants_model_ || outcome_ == Outcome::Unextended) return false;
    for (std::size_t size = 1; size <= pass.largest_finite_model; ++size) {
      if (accept(find_finite_model(context_, problem_, budget, size))) return true;
    }
    return false;
  }

  bool reduce(const Reduction::Limits& limits) {
    outcome_ = reduction_.run(limits);
    if (outcome_ == Outcome::Sat) return accept(reduction_.model());
    if (outcome_ != Outcome::Unsat) return false;
    decision_.answer = Answer::Unsat;
    decision_.single_configuration = reduction_.solver().is_unconfirmed();
    return true;
  }

  bool ask_z3(Budget budget) {
    const std::vector<Term> formulas = formulas_of(problem_);
    QuantifiedAnswer result = ask_quantifier_engine(context_, formulas, budget);
    if (result.answer != Answer::Unsat) {
      return result.candidate && is_model(*result.candidate, formulas) &&
             accept(std::move(result.candidate));
    }
    decision_.answer = Answer::Unsat;
    decision_.method = Decision::Method::QuantifierEngine;
    decision_.single_configuration = result.unconfirmed;
    return true;
  }

  bool accept(std::optional<Structure> model) {
    if (!model) return false;
    decision_.answer = Answer::Sat;
    decision_.model = std::move(model);
    return true;
  }

  std::string reason() const {
    if (context_.is_out_of_time()) return "the time limit was reached; raise --timeout";
    if (context_.is_exhausted()) return "the budget for it was spent";
    switch (outcome_) {
      case Outcome::Unextended:
        return "the instances have a model, but its functions over numbers could not be made "
               "total; define them, or state the missing fact as an axiom";
      case Outcome::OutOfRounds:
        return "instantiation did not end, and no small model exists; if the axioms allow only "
               "infinite structures, weaken them";
      case Outcome::SolverGaveUp:
        return "the arithmetic is too hard for the solver; fix some parameters with --set";
      default:
        return "the solver's model could not be confirmed by exact evaluation; fix some parameters "
               "with --set";
    }
  }

  Context& context_;
  const Problem& problem_;
  Reduction reduction_;
  Outcome outcome_ = Outcome::OutOfRounds;
  Decision decision_;
  bool wants_model_ = true;
};

}  // namespace

std::optional<Decision> plain_contradiction(const Problem& problem) {
  if (problem.empty()) return std::nullopt;
  const std::vector<Term> formulas = formulas_of(problem);
  const std::size_t same =
      std::min(index_of(formulas, negation(formulas.back())), index_of(formulas, truth(false)));
  if (same == problem.size()) return std::nullopt;
  return Decision{.answer = Answer::Unsat,
                  .instances = {{same, truth(false)}},
                  .method = Decision::Method::Syntax};
}

std::string to_string(Decision::Method method) {
  if (method == Decision::Method::Syntax) return "syntax";
  return method == Decision::Method::Reduction ? "reduction" : "quantifier engine";
}

Decision decide(Context& context, const Problem& problem, Effort effort) {
  if (auto plain = plain_contradiction(problem)) return std::move(*plain);
  try {
    if (effort == Effort::Full) {
      if (auto decision = quick_decision(context, problem)) return std::move(*decision);
    } else if (effort == Effort::Small) {
      if (auto decision = small_model(context, problem, 2)) return std::move(*decision);
    }
    return Strategy(context, problem).decide(effort);
  } catch (const LimitExceeded& limit) {
    return {.reason = limit.what()};
  } catch (const SolverError& error) {
    return {.reason = std::string("the solver failed: ") + error.what()};
  }
}

}  // namespace railproof
