#pragma once

#include <map>
#include <memory>

#include "engine/simulation/drawing.h"
#include "engine/solver.h"

namespace railproof::simulation {

/// Makes random runs of one instance of a system. It draws what the system leaves open, and asks
/// the solver for what drawing does not hit. All its work is charged to the solver's allowance.
class Simulator {
 public:
  /// Throws `LimitExceeded` if the instance is too large. `parameters` has those that the solver
  /// has chosen for any instance, and gets more.
  Simulator(const System& system, const SortSizes& sizes, Solver& solver, Dice& dice,
            std::vector<Structure>& parameters);

  const Instance& instance() const { return instance_; }
  /// Whether neither drawing nor the solver has found any initial state.
  bool seems_empty() const { return !has_started_ && has_asked_solver_; }

  /// These give nothing where they find no state. With `like`, they keep to its choices where they
  /// can, and do not ask the solver.
  StatePtr start(const State* like = nullptr);
  StatePtr step(const StatePtr& state, const Transition& transition, const State* like = nullptr);
  /// By any transition that it finds enabled.
  StatePtr any_step(const StatePtr& state);

  /// Runs the visitor with an interpreter of the state, and charges for it.
  template <class Visit>
  auto inspect(const State& state, const Visit& visit) {
    const Fuel fuel(solver_);
    Interpreter interpreter(state, state, fuel.left);
    return visit(interpreter);
  }

 private:
  /// For one draw. What is used of it is charged at its end.
  struct Fuel {
    explicit Fuel(Solver& payer) : solver(payer) {}
    Fuel(const Fuel&) = delete;
    Fuel& operator=(const Fuel&) = delete;
    ~Fuel() {
      solver.charge(1 + (budgets::terms_per_draw - left) / budgets::simulated_terms_per_work);
    }
    Solver& solver;
    mutable Work left = budgets::terms_per_draw;
  };
  struct Update {
    std::size_t first_cell;
    std::vector<Range> ranges;
    Code value;
  };
  struct CompiledTransition {
    Drawing choice;
    Code is_defined;
    std::vector<Update> updates;
    std::shared_ptr<const Definitions> definitions;
    /// Draws that missed since one last hit, and after how many the solver is asked.
    std::size_t misses = 0;
    std::size_t patience = budgets::draws_before_solving;
    std::size_t times_taken = 0;
  };

  CompiledTransition compile(const Transition& transition) const;
  Drawing::Outcome draw_step(const State& state, State& next, const CompiledTransition& compiled,
                             const State* like);
  StatePtr next_seed();
  StatePtr start_from(const std::optional<Structure>& model) const;
  StatePtr solve_step(const StatePtr& state, const Transition& transition);
  std::optional<Structure> solve(Problem problem, const std::vector<Symbol>& varied);

  Instance instance_;
  Solver& solver_;
  Dice& dice_;
  /// Only the solver can meet clauses about all numbers. It settles their symbols, in `seed_`.
  std::vector<Symbol> solved_;
  Problem solved_clauses_;
  StatePtr seed_;
  std::vector<Structure>& parameters_;
  std::size_t parameters_taken_ = 0;
  std::size_t starts_from_seed_ = 0;
  std::size_t starts_per_seed_ = budgets::draws_before_solving;
  std::optional<Drawing> start_;
  Drawing inputs_;
  std::vector<CompiledTransition> transitions_;
  std::size_t failed_starts_ = 0;
  bool has_started_ = false;
  /// The solver has been asked for a start.
  bool has_asked_solver_ = false;
};

/// A simulator for each choice of sizes that is asked for.
class Simulators {
 public:
  Simulators(const System& system, Solver& solver, unsigned seed = 0)
      : system_(system), solver_(solver), dice_(system, seed) {}

  Dice& dice() { return dice_; }
  /// The uninterpreted ones.
  std::vector<Sort> sorts() const { return filtered(system_.sorts, &Sort::is_uninterpreted); }
  /// A channel needs several slots for each element of the other sorts.
  std::size_t elements_per_party(Sort sort) const;
  /// With a size for each of those. Null if it is too large.
  Simulator* of(const std::vector<std::size_t>& sizes);
  Simulator* of(const Structure& state);

 private:
  const System& system_;
  Solver& solver_;
  Dice dice_;
  std::vector<Structure> parameters_;
  std::map<std::vector<std::size_t>, std::unique_ptr<Simulator>> by_sizes_;
};

}  // namespace railproof::simulation
