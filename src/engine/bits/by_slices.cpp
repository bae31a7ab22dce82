#include "engine/bits/by_slices.h"

#include <fmt/core.h>

#include "engine/bits/reachability.h"
#include "engine/bits/slice.h"
#include "solver/sat_solver.h"

namespace railproof::bits {
namespace {

constexpr std::size_t first_slice = 150;
constexpr std::size_t slice_growth = 4;
constexpr std::size_t most_copies = 24;
constexpr Work work_on_an_inexact_slice = 300'000;

/// The danger as a formula over ever earlier states, each step with its own copy of the inputs.
class Copies {
 public:
  Copies(Machine& machine, Context& context, Wire danger)
      : machine_(machine),
        solver_(machine.circuit, context),
        after_{danger},
        inputs_{machine.inputs} {
    for (const Wire bit : machine.state) at_start_[bit.node()] = low;
  }

  /// The danger after so many steps, by the state before them.
  Wire after(std::size_t steps) {
    while (after_.size() <= steps) add_copy();
    return after_[steps];
  }
  Wire from_start(std::size_t steps) { return machine_.circuit.rewired(after(steps), at_start_); }
  bool is_impossible(Wire wire) { return solver_.check({wire}) == Answer::Unsat; }

  std::optional<Path> path_of(std::size_t steps) {
    if (solver_.check({from_start(steps)}) != Answer::Sat) return std::nullopt;
    Valuation model(machine_.circuit);
    solver_.read_model(model);
    const std::vector<Wire> reasons = model.reasons_for({from_start(steps)});
    const auto inputs_at = [&](std::size_t copy) {
      std::vector<Wire> needed;
      for (std::size_t i = 0; i < machine_.inputs.size(); ++i) {
        const bool is_false = !model[inputs_[copy][i]];
        if (std::ranges::binary_search(reasons, inputs_[copy][i].negated_if(is_false)))
          needed.push_back(machine_.inputs[i].negated_if(is_false));
      }
      return needed;
    };
    Path path{{}, inputs_at(0)};
    for (std::size_t copy = steps; copy > 0; --copy) path.steps.push_back({0, inputs_at(copy)});
    return path;
  }

 private:
  void add_copy() {
    std::vector<Wire>& copies = inputs_.emplace_back();
    Rewiring renaming;
    for (const Wire input : machine_.inputs)
      renaming[input.node()] = machine_.add(
          copies, fmt::format("{}@-{}", machine_.names.at(input.node()), after_.size()));
    Rewiring step;
    for (const Wire bit : machine_.state)
      step[bit.node()] =
          machine_.circuit.rewired(machine_.events[0].updates.at(bit.node()), renaming);
    after_.push_back(machine_.circuit.rewired(after_.back(), step));
  }

  Machine& machine_;
  SatSolver solver_;
  std::vector<Wire> after_;
  std::vector<std::vector<Wire>> inputs_;
  Rewiring at_start_;
};

class SliceProver {
 public:
  SliceProver(Context& context, PropositionalSolver& z3, Slice& slice, const std::string& name)
      : context_(context),
        z3_(z3),
        slice_(slice),
        name_(name),
        copies_(slice.machine, context, slice.danger) {}

  SlicedOutcome run(std::size_t lookback) {
    std::size_t steps = 0;
    for (Wire earlier = low; steps <= std::min(lookback + 1, most_copies); ++steps) {
      if (copies_.is_impossible(copies_.after(steps)))
        return by_copies(slice_.machine.circuit.either(earlier, copies_.after(steps)), steps);
      if (auto path = copies_.path_of(steps)) return {{}, std::move(path)};
      earlier = slice_.machine.circuit.either(earlier, copies_.from_start(steps));
    }
    const WorkLimit limit(context_,
                          slice_.is_exact ? context_.work_left() : work_on_an_inexact_slice);
    Reachability found = reach(slice_.machine, context_, slice_.danger, {});
    if (found.lemmas) return by_induction(*found.lemmas);
    for (; found.path && steps < std::min(found.path->steps.size(), most_copies); ++steps) {
      if (auto shorter = copies_.path_of(steps)) return {{}, std::move(shorter)};
    }
    return {{}, std::move(found.path)};
  }

 private:
  SlicedOutcome by_copies(Wire breach, std::size_t steps) {
    ObligationResult about{name_ + "/copies", "copies"};
    about.description = fmt::format(
        "{} holds in the first {} steps, and in the one after any {} steps", name_, steps, steps);
    return {Confirmation{{confirm_impossible(z3_, slice_.machine, breach, std::move(about))}}};
  }

  SlicedOutcome by_induction(const std::vector<Wire>& lemmas) {
    const std::vector<Goal> goals{{"claim", {slice_.danger}}};
    return {confirm(z3_, slice_.machine, goals, {lemmas, {lemmas}, {lemmas}}, name_ + "/")};
  }

  Context& context_;
  PropositionalSolver& z3_;
  Slice& slice_;
  const std::string& name_;
  Copies copies_;
};

}  // namespace

SlicedOutcome settle_by_slices(Context& context, PropositionalSolver& z3, const Machine& machine,
                               const std::string& name, Wire danger, const SliceLimits& limits) {
  for (std::size_t size = first_slice; size <= limits.largest_slice && !context.is_exhausted();
       size *= slice_growth) {
    Slice slice(machine, danger, size);
    SlicedOutcome outcome = SliceProver(context, z3, slice, name).run(limits.lookback);
    if (outcome.proof && !outcome.proof->holds()) outcome.proof.reset();
    if (outcome.path) outcome.path = slice.in_whole(std::move(*outcome.path));
    if (outcome.proof || outcome.path || slice.is_exact) return outcome;
  }
  return {};
}

}  // namespace railproof::bits
