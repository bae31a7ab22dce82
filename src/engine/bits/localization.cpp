// Localization reduction (Kurshan, 1994). A requirement mostly depends on a small part of its cone
// of influence, so ever larger parts are tried, with what lies beyond as free inputs. Such a part
// has every run of the whole, so a proof on it holds; a run counts only if it needs none of the
// free inputs. On each part, bounded model checking finds short runs, an unrolling from any state
// is Fokkink's proof over copies in time, and IC3 does the rest.

#include "engine/bits/localization.h"

#include <fmt/core.h>

#include "engine/bits/cone.h"
#include "engine/bits/ic3.h"
#include "solver/sat_solver.h"

namespace railproof::bits {
namespace {

/// The danger as a formula over ever earlier states, each step with its own copy of the inputs.
class Unrolling {
 public:
  Unrolling(Machine& machine, Context& context, Wire danger)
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

class ConeProver {
 public:
  ConeProver(Context& context, Solver& z3, BoundedCone& cone, const std::string& name)
      : context_(context),
        z3_(z3),
        cone_(cone),
        name_(name),
        unrolling_(cone.machine, context, cone.danger) {}

  Outcome run(std::size_t lookback) {
    std::size_t steps = 0;
    for (Wire earlier = low; steps <= std::min(lookback + 1, budgets::most_unrolled_cycles);
         ++steps) {
      if (unrolling_.is_impossible(unrolling_.after(steps)))
        return by_unrolling(cone_.machine.circuit.either(earlier, unrolling_.after(steps)), steps);
      if (auto path = unrolling_.path_of(steps)) return {{}, std::move(path)};
      earlier = cone_.machine.circuit.either(earlier, unrolling_.from_start(steps));
    }
    const WorkLimit limit(context_,
                          cone_.is_exact ? context_.work_left() : budgets::ic3_on_partial_cone);
    Ic3Outcome found = run_ic3(cone_.machine, context_, cone_.danger, {});
    if (found.lemmas) return by_induction(*found.lemmas);
    for (; found.path && steps < std::min(found.path->steps.size(), budgets::most_unrolled_cycles);
         ++steps) {
      if (auto shorter = unrolling_.path_of(steps)) return {{}, std::move(shorter)};
    }
    return {{}, std::move(found.path)};
  }

 private:
  Outcome by_unrolling(Wire breach, std::size_t steps) {
    ObligationResult about{name_ + "/copies", "copies"};
    about.description = fmt::format(
        "{} holds in the first {} steps, and in the one after any {} steps", name_, steps, steps);
    return {Confirmation{
        {confirm_impossible(z3_, cone_.machine, breach, std::move(about))}, {}, {.depth = steps}}};
  }

  Outcome by_induction(const std::vector<Wire>& lemmas) {
    const std::vector<Goal> goals{{"claim", {cone_.danger}}};
    return {confirm(z3_, cone_.machine, goals, {lemmas, {lemmas}, {lemmas}}, name_ + "/")};
  }

  Context& context_;
  Solver& z3_;
  BoundedCone& cone_;
  const std::string& name_;
  Unrolling unrolling_;
};

}  // namespace

Outcome decide_by_localization(Context& context, Solver& z3, const Machine& machine,
                               const std::string& name, Wire danger, const ConeLimits& limits) {
  for (std::size_t size = budgets::first_cone;
       size <= limits.largest_cone && !context.is_exhausted(); size *= budgets::cone_growth) {
    BoundedCone cone(machine, danger, size);
    Outcome outcome = ConeProver(context, z3, cone, name).run(limits.lookback);
    if (outcome.proof && !outcome.proof->holds()) outcome.proof.reset();
    if (outcome.proof) outcome.proof->argument = cone.in_whole(std::move(outcome.proof->argument));
    if (outcome.path) outcome.path = cone.in_whole(std::move(*outcome.path));
    if (outcome.proof || outcome.path || cone.is_exact) return outcome;
  }
  return {};
}

}  // namespace railproof::bits
