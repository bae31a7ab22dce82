#include "engine/inference/ic3.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "support/budgets.h"

namespace railproof {
namespace {

const Generator cube_elements("element of a cube");

/// Some elements with these properties exist.
using Cube = std::vector<AtomUse>;

/// The search cannot go on.
struct Stuck : std::exception {};

Term with_constants(const AtomUse& use) {
  return use.atom->is(use.value, mapped(use.elements, [](Term variable) {
                        return cube_elements.constant("cube!" + variable.symbol().name(),
                                                      variable.type());
                      }));
}

class Ic3 {
 public:
  Ic3(Solver& solver, Oracle& oracle, const System& system, const std::vector<Atom>& atoms,
      const Goals& goals, const std::vector<Term>& known)
      : solver_(solver),
        oracle_(oracle),
        system_(system),
        atoms_(atoms),
        goals_(goals),
        always_(concatenated(goals.properties, known)) {}

  std::vector<Term> run() {
    for (frames_.resize(2);; frames_.emplace_back()) {
      const std::size_t last = frames_.size() - 1;
      while (const std::optional<Structure> bad = bad_state(last)) block(diagram_of(*bad), last);
      for (std::size_t level = 1; level < last; ++level) {
        for (const Term lemma : std::vector(frames_[level])) push_forward(lemma, level);
        if (frames_[level].empty()) return lemmas_from(level);
      }
    }
  }

 private:
  // `frames_[i]` has the lemmas that are known to hold for up to i steps, and no further.
  std::vector<Term> lemmas_from(std::size_t level) const {
    std::vector<Term> lemmas;
    for (std::size_t i = level; i < frames_.size(); ++i) append(lemmas, frames_[i]);
    return lemmas;
  }

  std::vector<Term> frame(std::size_t level) const {
    return concatenated(
        always_, level == 0 ? mapped(system_.initial, &Clause::formula) : lemmas_from(level));
  }

  Oracle::Reply decided(Oracle::Reply reply) const {
    if (reply.answer == Answer::Unknown || solver_.is_exhausted()) throw Stuck();
    return reply;
  }

  // A state before a step from the frame to the goals, else the goals that rule all such steps out.
  Oracle::Reply predecessor(const std::vector<Term>& hypotheses, const std::vector<Term>& goals) {
    Oracle::Reply none{Answer::Unsat};
    for (const Transition& transition : system_.transitions) {
      Oracle::Reply reply = decided(oracle_.step(transition, hypotheses, goals));
      if (reply.answer == Answer::Sat) return reply;
      append(none.core, reply.core);
    }
    return none;
  }

  std::optional<Structure> breaks(Term formula, std::size_t level) {
    for (const Transition& transition : system_.transitions) {
      if (!oracle_.touches(transition, formula)) continue;
      Oracle::Reply reply = decided(oracle_.step(transition, frame(level), {negation(formula)}));
      if (reply.answer == Answer::Sat) return std::move(reply.states.front());
    }
    return std::nullopt;
  }

  std::optional<Structure> bad_state(std::size_t level) {
    for (const Term property : goals_.properties) {
      if (auto state = breaks(property, level)) return state;
    }
    for (const Term consequence : goals_.consequences) {
      Oracle::Reply reply = decided(oracle_.within(frame(level), {negation(consequence)}));
      if (reply.answer == Answer::Sat) return std::move(reply.states.front());
    }
    return std::nullopt;
  }

  Cube diagram_of(const Structure& state) const {
    Evaluator evaluator(state);
    Cube cube;
    for (const Atom& atom : atoms_) {
      const auto domain = mapped(atom.variables, [&](Term v) { return state.values_of(v.type()); });
      for_each_choice(domain, [&](const std::vector<Value>& values) {
        const auto holds = [&](Term f) {
          return evaluator.value(f, atom.variables, values) == Value(true);
        };
        if (cube.size() == budgets::largest_diagram || !holds(atom.defined)) return;
        AtomUse use{&atom, holds(atom.formula)};
        for (std::size_t i = 0; i < values.size(); ++i) {
          const Sort sort = atom.variables[i].sort();
          const auto index = static_cast<std::size_t>(std::get<Element>(values[i]).index);
          use.elements.push_back(element_variable(sort, index));
        }
        if (!use.formula().is_true()) cube.push_back(std::move(use));
      });
    }
    return cube;
  }

  /// Shrinks the cube to what makes it unreachable within `level` steps, or gives a state before
  /// it. `core` is what keeps it from the initial states.
  std::optional<Structure> try_to_exclude(Cube& cube, std::size_t level, std::vector<Term> core) {
    const std::vector<Term> goals = mapped(cube, with_constants);
    std::vector<Term> hypotheses = frame(level - 1);
    if (cube.size() <= budgets::largest_self_excluding) hypotheses.push_back(exclusion_of(cube));
    Oracle::Reply reply = predecessor(hypotheses, goals);
    if (reply.answer == Answer::Sat) return std::move(reply.states.front());
    append(core, reply.core);
    std::erase_if(cube, [&](const AtomUse& use) { return !contains(core, with_constants(use)); });
    return std::nullopt;
  }

  void block(Cube cube, std::size_t level) {
    const Oracle::Reply initial = decided(oracle_.initially(mapped(cube, with_constants)));
    if (initial.answer == Answer::Sat || level == 0) throw Stuck();
    while (const std::optional<Structure> before = try_to_exclude(cube, level, initial.core)) {
      block(diagram_of(*before), level - 1);
    }
    // The most complicated atoms are the first to go.
    for (std::size_t i = cube.size(); i-- > 0;) {
      if (i >= cube.size()) continue;
      Cube smaller = cube;
      smaller.erase(smaller.begin() + static_cast<std::ptrdiff_t>(i));
      const Oracle::Reply start = decided(oracle_.initially(mapped(smaller, with_constants)));
      if (start.answer == Answer::Unsat && !try_to_exclude(smaller, level, start.core))
        cube = std::move(smaller);
    }
    const Term lemma = exclusion_of(cube);
    for (std::size_t i = 1; i <= level; ++i) std::erase(frames_[i], lemma);
    frames_[level].push_back(lemma);
    while (level + 1 < frames_.size() && push_forward(lemma, level)) ++level;
  }

  bool push_forward(Term lemma, std::size_t level) {
    if (breaks(lemma, level)) return false;
    std::erase(frames_[level], lemma);
    add_once(frames_[level + 1], lemma);
    return true;
  }

  Solver& solver_;
  Oracle& oracle_;
  const System& system_;
  const std::vector<Atom>& atoms_;
  const Goals& goals_;
  std::vector<Term> always_;
  std::vector<std::vector<Term>> frames_;
};

}  // namespace

std::optional<std::vector<Term>> strengthen_by_ic3(Solver& solver, Oracle& oracle,
                                                   const System& system,
                                                   const std::vector<Atom>& atoms,
                                                   const Goals& goals,
                                                   const std::vector<Term>& known) {
  try {
    return Ic3(solver, oracle, system, atoms, goals, known).run();
  } catch (const Stuck&) {
    return std::nullopt;
  }
}

}  // namespace railproof
