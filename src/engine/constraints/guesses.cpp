// Without the condition on the parameters no lemma is true, and without the lemmas no condition is
// enough. So a condition is guessed: one parameter is at most, or at least, another or the sum of
// two. Each run that breaks a claim rules out all guesses that its parameters meet. Inference is
// tried under a guess for which simulation finds no run.

#include "engine/constraints/guesses.h"

#include <algorithm>

#include "engine/simulation/run_finder.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "support/budgets.h"
#include "system/premises.h"

namespace railproof {
namespace {

// The weaker come first.
std::vector<Term> guesses_about(const std::vector<Symbol>& parameters) {
  const auto is_number = [](Symbol s) { return s.is_constant() && s.result().sort.is_number(); };
  const auto numbers = mapped(filtered(parameters, is_number), [](Symbol s) { return call(s); });
  std::vector<Term> below_sums;
  std::vector<Term> between_two;
  std::vector<Term> above_sums;
  for (const Term one : numbers) {
    const std::vector<Term> others = without(numbers, one);
    for (std::size_t i = 0; i < others.size(); ++i) {
      append(between_two, std::vector{less_equal(one, others[i]), less(one, others[i])});
      for (std::size_t j = 0; j < i; ++j) {
        const Term both = sum({others[j], others[i]});
        append(below_sums, std::vector{less_equal(one, both), less(one, both)});
        append(above_sums, std::vector{less_equal(both, one), less(both, one)});
      }
    }
  }
  return concatenated(below_sums, between_two, above_sums);
}

std::optional<Structure> start_of_a_failure(const System& system, const Resources& resources) {
  const auto claims = filtered(mapped(system.properties, [](const Property& p) { return &p; }),
                               &Property::is_safety);
  std::optional<Structure> start;
  find_runs_by_simulation(
      system, claims, budgets::longest_simulated_run, resources,
      [&](std::size_t, const Trace& trace) { start = trace.states.front(); },
      budgets::simulation_for_claims / 2);
  return start;
}

}  // namespace

std::vector<Term> lemmas_under_a_guess(const System& system, const std::vector<Symbol>& parameters,
                                       const Resources& resources) {
  std::vector<Structure> failures;
  std::size_t inferences = 0;
  for (const Term guess : guesses_about(parameters)) {
    if (std::ranges::any_of(failures,
                            [&](const Structure& s) { return Evaluator(s).holds(guess); }))
      continue;
    System guessed = system;
    guessed.axioms.push_back({"a guess", guess});
    if (answer_all({{"", initial_state(guessed), Effort::Small}}, resources)[0].answer !=
        Answer::Sat)
      continue;
    if (std::optional<Structure> start = start_of_a_failure(guessed, resources)) {
      failures.push_back(std::move(*start));
      continue;
    }
    const Inference found = infer_invariants(guessed, resources, [](const std::string&) {});
    if (found.complete) return found.lemmas;
    if (++inferences == budgets::most_guesses_tried) break;
  }
  return {};
}

}  // namespace railproof
