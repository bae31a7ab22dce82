#pragma once

#include <optional>
#include <random>
#include <vector>

#include "engine/inference/atoms.h"
#include "solver/context.h"

namespace railproof {

/// Makes random runs on small structures; the same ones every time. Where the system leaves a
/// choice, the solver makes it so that randomly picked atoms come out at random.
class Simulator {
 public:
  Simulator(Context& context, const System& system, const std::vector<Atom>& atoms)
      : context_(context), system_(system), atoms_(atoms) {}

  std::optional<Structure> initial_state();
  /// The states after `start`. The run ends early where it finds no step.
  /// Without `solving`, it takes only steps that leave no choice, which are far cheaper.
  std::vector<Structure> walk(const Structure& start, std::size_t steps, bool solving);

 private:
  std::optional<Structure> successor(const Structure& state, bool solving);
  /// The equations that fix a random choice of the arguments which are not numbers.
  std::optional<std::vector<Term>> enabling_arguments(const Structure& state,
                                                      const Transition& transition);
  std::optional<Structure> solve_step(const Structure& state, const Transition& transition,
                                      const std::vector<Term>& arguments);
  std::vector<Term> random_wishes(const Structure& universe, const std::vector<Symbol>& about,
                                  std::size_t count);
  std::optional<Structure> solve(const Problem& problem, const SortSizes& sizes,
                                 std::vector<Term> wishes);
  std::size_t below(std::size_t limit) { return random_() % limit; }

  Context& context_;
  const System& system_;
  const std::vector<Atom>& atoms_;
  std::mt19937 random_;
};

}  // namespace railproof
