// Width-based search (Lipovetzky and Geffner, 2012): a state is worth going on from if it makes a
// pair of facts true for the first time. There are few pairs, so few states are kept, and yet they
// cover the ways in which two parties can get ahead of each other.

#include "engine/simulation/novelty.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/generator.h"
#include "logic/polynomial.h"

namespace railproof::simulation {
namespace {

const Generator open_arguments("open argument");

bool is_finite_variable(Term variable) { return !variable.sort().is_number(); }

// Those that are not simply a cell, unless all are wanted.
std::vector<Term> atoms_in(Term formula, bool with_cells) {
  std::vector<Term> atoms;
  for (const Term term : subterms(formula)) {
    const bool is_relation = term.is(Op::Apply) && term.sort().is_bool();
    const bool is_cell = (is_relation && !term.symbol().takes_numbers()) ||
                         (term.is(Op::Equal) && term[0].sort().has_elements());
    if (is_cell ? !with_cells : !is_relation && !is_comparison(term)) continue;
    const auto numbers = filtered(term.free_variables(), std::not_fn(is_finite_variable));
    if (std::ranges::any_of(symbols_in({term}), &Symbol::is_primed)) continue;
    if (numbers.empty() || is_relation) atoms.push_back(exists(numbers, term));
  }
  return atoms;
}

Term with_open_arguments(Term formula, const Transition& transition) {
  TermMap variables;
  for (const Symbol argument : transition.arguments)
    variables.emplace(call(argument), open_arguments.variable(argument.name(), argument.result()));
  return replace(formula, variables);
}

}  // namespace

Novelty::Novelty(Simulator& simulator, const std::vector<const Property*>& targets)
    : simulator_(simulator), partners_(budgets::most_features) {
  const System& system = simulator.instance().system();
  for (const Property* target : targets) {
    for (const Term clause : clauses_of({target->formula})) add_group(atoms_in(clause, true), true);
  }
  OrderedSet<Term> atoms;
  for (const Transition& transition : system.transitions) {
    for (const Term part : concatenated(transition.guards, transition.effects,
                                        mapped(transition.updates, &Definition::body))) {
      for (const Term atom : atoms_in(with_open_arguments(part, transition), false)) {
        if (mentions(atom, system.state_symbols()) && atoms.insert(atom)) add_group({atom}, false);
      }
    }
  }
  for (const Symbol symbol : concatenated(system.constants, system.state_symbols())) {
    const Table* table = simulator.instance().table_of(symbol);
    for (std::size_t i = 0;
         table != nullptr && !symbol.result().sort.is_number() && i < table->size; ++i)
      finite_cells_.push_back(table->first + i);
  }
}

void Novelty::add_group(const std::vector<Term>& atoms, bool is_target) {
  const std::vector<Term> variables = Term::compound(Op::And, atoms).free_variables();
  if (variables.size() > budgets::most_atom_variables) return;
  const Instance& instance = simulator_.instance();
  groups_.push_back({mapped(variables, [&](Term v) { return instance.range_of(v.type()); }),
                     mapped(atoms, [&](Term atom) { return instance.compile(atom, variables); }),
                     is_target});
}

Novelty::Degree Novelty::visit(const State& state) {
  std::vector<std::size_t> features;
  std::size_t combination = 0;
  bool is_new = false;
  const auto note = [&](Scalar value) {
    const std::size_t fact =
        combine_hashes(features.size() + 1,
                       static_cast<std::size_t>(value.numerator + 2 * value.denominator) << 20U);
    combination = combine_hashes(combination, fact);
    features.push_back(fact % budgets::most_features);
  };
  for (const std::size_t cell : finite_cells_) note(state.cells[cell]);
  simulator_.inspect(state, [&](Interpreter& interpreter) {
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      for_each_binding(interpreter, groups_[g].ranges, [&] {
        std::size_t view = g;
        for (const Code& atom : groups_[g].atoms) {
          const Scalar truth = interpreter.value(atom);
          note(truth);
          view = combine_hashes(view,
                                static_cast<std::size_t>(truth.numerator + 2 * truth.denominator));
        }
        is_new |= groups_[g].is_target && seen_.insert(view).second;
      });
    }
  });
  if (!seen_.insert(combination).second) return Degree::None;
  ever_seen_.insert(combination);
  Features all;
  for (const std::size_t feature : features) all.set(feature);
  for (const std::size_t feature : features) {
    is_new = is_new || (all & ~partners_[feature]).any();
    partners_[feature] |= all;
  }
  return is_new ? Degree::Pair : Degree::Combination;
}

void Novelty::forget() {
  seen_.clear();
  std::ranges::fill(partners_, Features());
}

}  // namespace railproof::simulation
