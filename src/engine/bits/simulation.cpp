// Bit-parallel random simulation, with one run in each bit of a word. A candidate clause that is
// false in a state that was reached is no invariant, and a danger that was reached has a run.
// Neither needs to be trusted: survivors go on to Houdini, and runs are replayed.

#include "engine/bits/simulation.h"

#include <bit>
#include <random>

#include "engine/bits/bit_parallel.h"
#include "engine/bits/shortening.h"
#include "support/collections.h"
#include "support/progress.h"

namespace railproof::bits {
namespace {

using budgets::least_sweeps;
using budgets::paths_per_goal;
using budgets::sweeps_in_all;

class Simulator {
 public:
  Simulator(Machine& machine, const std::vector<Goal>& goals, const Templates& templates)
      : machine_(machine),
        goals_(goals),
        dangers_(mapped(goals, [&](const Goal& g) { return machine.circuit.any(g.dangers); })),
        observer_(gates_in_order(machine.circuit, concatenated(dangers_, templates.atoms))),
        simulator_(machine),
        paths_(goals.size()),
        tries_(goals.size()) {
    for (const Wire atom : templates.atoms)
      clauses_.insert(clauses_.end(), {{atom, atom}, {!atom, !atom}});
    for (const auto& [i, j] : templates.pairs) {
      const Wire a = templates.atoms[i];
      const Wire b = templates.atoms[j];
      clauses_.insert(clauses_.end(), {{a, b}, {a, !b}, {!a, b}, {!a, !b}});
    }
  }

  Simulation run(Allowance& allowance) {
    // Something must be able to travel through all of a long, thin system, so runs grow while they
    // come to events that are new.
    std::size_t sweeps = least_sweeps + machine_.state.size() / 3;
    for (std::size_t run = 0; run < std::max<std::size_t>(sweeps_in_all / sweeps, 2); ++run) {
      restart();
      for (std::size_t i = 0; i < sweeps && !allowance.is_exhausted(); ++i) {
        allowance.charge(static_cast<Work>(machine_.circuit.size() + clauses_.size()) /
                             budgets::simulated_gates_per_work +
                         1);
        const std::size_t known = fired_.size();
        sweep(run > 0 && i >= sweeps - sweeps / 4);
        if (run == 0 && fired_.size() > known)
          sweeps = std::max(sweeps, i + i / 2 + least_sweeps / 2);
      }
    }
    return {survivors(), std::move(paths_)};
  }

 private:
  void restart() {
    simulator_.restart();
    history_.clear();
    spent_.assign(dangers_.size(), 0);
    // In some patterns an event is slow, so that others get their turn.
    eager_ = mapped(machine_.events, [&](const auto&) { return Patterns{random_() | random_()}; });
    observe();
  }

  void sweep(bool drastic) {
    const std::size_t count = machine_.events.size();
    for (std::size_t k = 0; k < count; ++k) {
      const std::size_t index = random_() % count;
      const Machine::Event& event = machine_.events[index];
      if (event.is_drastic && !drastic) continue;
      Patterns fired = simulator_.enabled(index);
      if (fired == 0) continue;
      fired &= (event.is_drastic ? 0 : eager_[index] & (random_() | random_())) |
               (random_() & random_() & random_());
      if (fired == 0) continue;
      history_.emplace_back(index, fired);
      fired_.insert(index);
      simulator_.fire(index, fired);
    }
    observe();
  }

  void observe() {
    simulator_.evaluate(observer_);
    std::erase_if(clauses_, [&](const auto& clause) {
      return (simulator_[clause.first] | simulator_[clause.second]) != ~Patterns{0};
    });
    for (std::size_t goal = 0; goal < dangers_.size(); ++goal) {
      const Patterns fresh = simulator_[dangers_[goal]] & ~spent_[goal];
      if (fresh == 0 || tries_[goal] >= paths_per_goal) continue;
      record_path(goal, Patterns{1} << static_cast<unsigned>(std::countr_zero(fresh)));
    }
  }

  void record_path(std::size_t goal, Patterns pattern) {
    if (!goals_[goal].needs_path) {
      paths_[goal].emplace();
      tries_[goal] = paths_per_goal;
      return;
    }
    spent_[goal] |= pattern;
    std::vector<std::size_t> events;
    for (const auto& [event, patterns] : history_) {
      if ((patterns & pattern) != 0) events.push_back(event);
    }
    Path path = shortened(machine_, events, dangers_[goal]);
    tries_[goal] += 1 + path.steps.size() / 32;  // Long paths are costly to shorten.
    if (!paths_[goal] || path.steps.size() < paths_[goal]->steps.size())
      paths_[goal] = std::move(path);
  }

  std::vector<Wire> survivors() {
    std::unordered_set<std::uint32_t> units;
    for (const auto& [a, b] : clauses_) {
      if (a == b) units.insert(a.code);
    }
    OrderedSet<std::uint32_t> codes;
    for (const auto& [a, b] : clauses_) {
      const bool is_implied = a != b && (units.contains(a.code) || units.contains(b.code));
      const Wire clause = is_implied ? high : machine_.circuit.either(a, b);
      if (clause != high) codes.insert(clause.code);
    }
    return mapped(codes.items(), [](std::uint32_t code) { return Wire{code}; });
  }

  Machine& machine_;
  const std::vector<Goal>& goals_;
  std::vector<Wire> dangers_;
  GateOrder observer_;
  BitParallelSimulator simulator_;
  std::vector<std::pair<Wire, Wire>> clauses_;
  std::vector<std::optional<Path>> paths_;
  std::vector<std::size_t> tries_;
  /// For each goal, the patterns of this run that have given a path.
  std::vector<Patterns> spent_;
  std::vector<Patterns> eager_;
  std::vector<std::pair<std::size_t, Patterns>> history_;
  std::unordered_set<std::size_t> fired_;
  std::mt19937_64 random_;
};

}  // namespace

Simulation simulate(Machine& machine, const std::vector<Goal>& goals, const Templates& templates,
                    Allowance& allowance) {
  return Simulator(machine, goals, templates).run(allowance);
}

std::vector<bool> seen_in_random_runs(const Machine& machine, const std::vector<Wire>& wires) {
  constexpr std::size_t runs = budgets::random_program_runs;
  constexpr std::size_t steps = budgets::random_program_cycles;
  const GateOrder observer = gates_in_order(machine.circuit, wires);
  BitParallelSimulator simulator(machine);
  std::vector<bool> seen(wires.size());
  std::mt19937_64 random;
  // Inputs change seldom, so that slow sequences can run their course.
  const auto one_in_eight = [&] {
    auto bits = random();
    for (int i = 0; i < 2; ++i) bits &= random();
    return bits;
  };
  for (std::size_t step = 0; step < runs * steps && !is_interrupted(); ++step) {
    const bool restarts = step % steps == 0;
    if (restarts) simulator.restart();
    for (const Wire input : machine.inputs)
      simulator.set(input, restarts ? random() : simulator[input] ^ one_in_eight());
    simulator.evaluate(observer);
    for (std::size_t i = 0; i < wires.size(); ++i) seen[i] = seen[i] || simulator[wires[i]] != 0;
    simulator.fire(0, simulator.enabled(0));
  }
  return seen;
}

}  // namespace railproof::bits
