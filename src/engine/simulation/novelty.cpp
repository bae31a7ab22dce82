// Width-based search (Lipovetzky and Geffner, 2012): a state is worth going on from if it makes a
// pair of facts true for the first time. There are few pairs, so few states are kept, and yet they
// cover the ways in which two parties can get ahead of each other. A fact about a message goes by
// what the message is, not by the slot in which it happens to lie.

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

std::size_t hash_of(std::size_t key, Scalar value) {
  return combine_hashes(key + 1, static_cast<std::size_t>(value.numerator + 2 * value.denominator)
                                     << 20U);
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
  std::vector<Symbol> symbols = concatenated(system.constants, system.state_symbols());
  for (const Channel& channel : system.channels) {
    const Instance& instance = simulator.instance();
    Messages messages{instance.universe().size_of(channel.slots), instance.table_of(channel.holds)};
    for (const Symbol part : symbols_in(channel.content.parts())) {
      if (!part.result().sort.is_number())
        messages.finite_fields.push_back(instance.table_of(part));
    }
    channels_.push_back(std::move(messages));
    for (const Symbol part : channel.variables()) std::erase(symbols, part);
  }
  for (const Symbol symbol : symbols) {
    const Table* table = simulator.instance().table_of(symbol);
    for (std::size_t i = 0;
         table != nullptr && !symbol.result().sort.is_number() && i < table->size; ++i)
      finite_cells_.push_back(table->first + i);
  }
}

void Novelty::add_group(const std::vector<Term>& atoms, bool is_target) {
  std::vector<Term> variables = Term::compound(Op::And, atoms).free_variables();
  const Instance& instance = simulator_.instance();
  const std::vector<Sort> slots = mapped(instance.system().channels, &Channel::slots);
  const auto is_slot = [&](Term variable) { return contains(slots, variable.sort()); };
  const auto messages = std::ranges::count_if(variables, is_slot);
  if (variables.size() > budgets::most_atom_variables || messages > 1) return;
  std::stable_partition(variables.begin(), variables.end(), std::not_fn(is_slot));
  groups_.push_back({mapped(variables, [&](Term v) { return instance.range_of(v.type()); }),
                     mapped(atoms, [&](Term atom) { return instance.compile(atom, variables); }),
                     is_target});
  if (messages == 1) groups_.back().channel = index_of(slots, variables.back().sort());
}

std::vector<std::size_t> Novelty::kinds_of(const Messages& messages, const State& state) {
  std::vector<std::size_t> kinds(messages.slots);
  for (std::size_t i = 0; messages.holds != nullptr && i < messages.holds->size; ++i) {
    if (!state.cells[messages.holds->first + i].is(true)) continue;
    std::size_t kind = combine_hashes(messages.holds->first + 1, i / messages.slots);
    for (const Table* field : messages.finite_fields)
      kind = hash_of(kind, state.cells[field->first + i]);
    kinds[i % messages.slots] += kind;
  }
  return kinds;
}

Novelty::Degree Novelty::visit(const State& state) {
  std::vector<std::size_t> features;
  Features all;
  std::size_t combination = 0;
  bool is_new = false;
  const auto note = [&](std::size_t fact) {
    const std::size_t feature = fact % budgets::most_features;
    if (all[feature]) return;
    all.set(feature);
    features.push_back(feature);
    combination += fact;
  };
  for (const std::size_t cell : finite_cells_) note(hash_of(cell, state.cells[cell]));
  const auto kinds = mapped(channels_, [&](const Messages& m) { return kinds_of(m, state); });
  for (const std::vector<std::size_t>& in_flight : kinds) std::ranges::for_each(in_flight, note);
  simulator_.inspect(state, [&](Interpreter& interpreter) {
    for (std::size_t g = 0; g < groups_.size(); ++g) {
      const Group& group = groups_[g];
      std::size_t bindings = 0;
      for_each_binding(interpreter, group.ranges, [&] {
        std::size_t subject = bindings++;
        if (group.channel) {
          const std::vector<std::size_t>& in_flight = kinds[*group.channel];
          const std::size_t kind = in_flight[subject % in_flight.size()];
          if (kind == 0) return;
          subject = kind + subject / in_flight.size();
        }
        std::size_t view = g;
        std::size_t key = combine_hashes(g + state.cells.size(), subject);
        for (const Code& atom : group.atoms) {
          const Scalar truth = interpreter.value(atom);
          note(hash_of(key++, truth));
          view = hash_of(view, truth);
        }
        is_new |= group.is_target && seen_.insert(view).second;
      });
    }
  });
  if (!seen_.insert(combination).second) return Degree::None;
  ever_seen_.insert(combination);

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
