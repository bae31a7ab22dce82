// IC3, or property directed reachability (Bradley, 2011; Eén, Mishchenko and Brayton, 2011). Frame
// k holds in all states within k steps. Each cube of states that leads into the danger is a proof
// obligation: it is either traced back to the start, or blocked by a clause that is inductive
// relative to the frame below. Two equal frames are an invariant. Z3 confirms that, and a run is
// replayed.

#include "engine/bits/ic3.h"

#include <algorithm>
#include <set>

#include "solver/sat_solver.h"
#include "support/collections.h"

namespace railproof::bits {
namespace {

/// Sorted literals of state bits.
using Cube = std::vector<Wire>;

bool holds_at_start(const Cube& cube) { return std::ranges::all_of(cube, &Wire::is_negated); }

class Ic3 {
 public:
  struct Exhausted {};

  Ic3(Machine& machine, Context& context, const std::vector<Wire>& known)
      : machine_(machine),
        circuit_(machine.circuit),
        solver_(circuit_, context),
        model_(circuit_),
        bits_(machine.state.begin(), machine.state.end()) {
    for (const Wire lemma : known) solver_.add_clause({lemma});
    for (std::size_t event = 0; event < machine.events.size(); ++event) {
      for (const auto& [bit, value] : machine.events[event].updates) {
        if (value != low) causes_[Wire::of(bit).code].push_back(event);
        if (value != high) causes_[(!Wire::of(bit)).code].push_back(event);
      }
    }
    add_frame();
    for (const Wire bit : machine.state) solver_.add_clause({!frames_[0].on, !bit});
  }

  Ic3Outcome run(Wire danger) {
    while (true) {
      const std::size_t top = frames_.size() - 1;
      while (is_possible({frames_[top].on, danger})) {
        obligations_.assign(1, obligation_from_model({danger}, 0, 0));
        if (const auto start = block(top)) return {std::nullopt, path_from(*start)};
      }
      add_frame();
      for (std::size_t level = 1; level <= top; ++level) {
        push_lemmas(level);
        if (frames_[level].cubes.empty()) return {lemmas_above(level)};
      }
    }
  }

 private:
  /// What is excluded within so many steps, and not known to be within more.
  struct Frame {
    Wire on;
    std::vector<Cube> cubes;
  };
  /// From these states the step leads to those of the obligation `next`. The first is the danger.
  struct ProofObligation {
    Cube cube;
    Path::Step step;
    std::size_t next;
  };

  void add_frame() {
    frames_.push_back({circuit_.variable()});
    if (frames_.size() > 1)
      solver_.add_clause({!frames_[frames_.size() - 2].on, frames_.back().on});
  }

  bool is_possible(const std::vector<Wire>& assumptions) {
    const Answer answer = solver_.check(assumptions);
    if (answer == Answer::Unknown) throw Exhausted{};
    return answer == Answer::Sat;
  }

  ProofObligation obligation_from_model(const std::vector<Wire>& facts, std::size_t event,
                                        std::size_t next) {
    solver_.read_model(model_);
    ProofObligation obligation{{}, {event}, next};
    for (const Wire literal : model_.reasons_for(facts))
      (bits_.contains(Wire::of(literal.node())) ? obligation.cube : obligation.step.inputs)
          .push_back(literal);
    return obligation;
  }

  static std::vector<Wire> before(const Cube& cube, const Machine::Event& event) {
    return mapped(cube, [&](Wire literal) {
      const auto update = event.updates.find(literal.node());
      return update == event.updates.end() ? literal
                                           : update->second.negated_if(literal.is_negated());
    });
  }

  // Either a part of the cube that no step enters from the frame below `level`, or else such a
  // step.
  std::optional<Cube> inductive_subcube(const Cube& cube, std::size_t level,
                                        ProofObligation* entry = nullptr) {
    std::set<std::size_t> events;
    for (const Wire literal : cube)
      events.insert(causes_[literal.code].begin(), causes_[literal.code].end());
    const Wire outside = !circuit_.all(cube);
    std::set<Wire> part{*std::ranges::find_if_not(cube, &Wire::is_negated)};
    for (const std::size_t index : events) {
      const Machine::Event& event = machine_.events[index];
      std::vector<Wire> facts = before(cube, event);
      if (contains(facts, low)) {
        part.insert(cube[index_of(facts, low)]);
        continue;
      }
      facts.push_back(event.guard);
      if (is_possible(
              concatenated(std::vector{frames_[level - 1].on}, facts, std::array{outside}))) {
        if (entry != nullptr) *entry = obligation_from_model(facts, index, entry->next);
        return std::nullopt;
      }
      for (std::size_t i = 0; i < cube.size(); ++i) {
        if (solver_.needed(facts[i])) part.insert(cube[i]);
      }
    }
    return Cube(part.begin(), part.end());
  }

  Cube generalised(Cube cube, std::size_t level) {
    for (const Wire literal : Cube(cube)) {
      const Cube smaller = without(cube, literal);
      if (smaller.size() == cube.size() || holds_at_start(smaller)) continue;
      if (auto part = inductive_subcube(smaller, level)) cube = std::move(*part);
    }
    return cube;
  }

  void exclude(const Cube& cube, std::size_t level) {
    for (std::size_t i = 1; i <= level; ++i) {
      std::erase_if(frames_[i].cubes,
                    [&](const Cube& other) { return std::ranges::includes(other, cube); });
    }
    frames_[level].cubes.push_back(cube);
    solver_.add_clause(
        concatenated(mapped(cube, [](Wire w) { return !w; }), std::array{!frames_[level].on}));
  }

  bool is_excluded(const Cube& cube, std::size_t level) const {
    return std::any_of(frames_.begin() + long(level), frames_.end(), [&](const Frame& frame) {
      return std::ranges::any_of(frame.cubes,
                                 [&](const Cube& c) { return std::ranges::includes(cube, c); });
    });
  }

  // The obligation that the start meets, if it comes to one.
  std::optional<std::size_t> block(std::size_t top) {
    if (holds_at_start(obligations_[0].cube)) return 0;
    // By level, then newest first.
    std::set<std::pair<std::size_t, long>> queue{{top, 0}};
    while (!queue.empty()) {
      auto [level, order] = *queue.begin();
      const auto index = static_cast<std::size_t>(-order);
      if (!is_excluded(obligations_[index].cube, level)) {
        ProofObligation entry{{}, {}, index};
        const std::optional<Cube> part = inductive_subcube(obligations_[index].cube, level, &entry);
        if (!part) {
          obligations_.push_back(std::move(entry));
          if (holds_at_start(obligations_.back().cube)) return obligations_.size() - 1;
          queue.emplace(level - 1, 1 - long(obligations_.size()));
          continue;
        }
        const Cube cube = generalised(*part, level);
        while (level < top && inductive_subcube(cube, level + 1)) ++level;
        exclude(cube, level);
      }
      queue.erase(queue.begin());
      if (level < top) queue.emplace(level + 1, order);
    }
    return std::nullopt;
  }

  void push_lemmas(std::size_t level) {
    for (const Cube& cube : std::vector(frames_[level].cubes)) {
      if (contains(frames_[level].cubes, cube) && inductive_subcube(cube, level + 1))
        exclude(cube, level + 1);
    }
  }

  std::vector<Wire> lemmas_above(std::size_t level) {
    std::vector<Wire> lemmas;
    for (std::size_t i = level + 1; i < frames_.size(); ++i) {
      for (const Cube& cube : frames_[i].cubes) lemmas.push_back(!circuit_.all(cube));
    }
    return lemmas;
  }

  Path path_from(std::size_t obligation) const {
    Path path{{}, obligations_[0].step.inputs};
    for (; obligation != 0; obligation = obligations_[obligation].next)
      path.steps.push_back(obligations_[obligation].step);
    return path;
  }

  Machine& machine_;
  Circuit& circuit_;
  SatSolver solver_;
  Valuation model_;
  std::set<Wire> bits_;
  /// The events that can make a literal true, by its code.
  std::unordered_map<std::uint32_t, std::vector<std::size_t>> causes_;
  std::vector<Frame> frames_;
  std::vector<ProofObligation> obligations_;
};

}  // namespace

Ic3Outcome run_ic3(Machine& machine, Context& context, Wire danger,
                   const std::vector<Wire>& known) {
  try {
    return Ic3(machine, context, known).run(danger);
  } catch (const Ic3::Exhausted&) {
    return {};
  }
}

}  // namespace railproof::bits
