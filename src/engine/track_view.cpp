#include "engine/track_view.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/polynomial.h"
#include "system/premises.h"

namespace railproof {
namespace {

bool has_elements(Sort sort) { return sort.is_uninterpreted() || sort.is_enum(); }

bool maps_elements(Symbol symbol) {
  return symbol.parameters().size() == 1 && symbol.parameters()[0].sort.is_uninterpreted() &&
         symbol.result().sort.is_uninterpreted();
}

bool is_link(Symbol symbol) {
  const std::vector<Type>& ends = symbol.parameters();
  if (ends.empty() || !has_elements(ends[0].sort)) return false;
  if (ends.size() == 1) return ends[0].sort == symbol.result().sort;
  return ends.size() == 2 && ends[0] == ends[1] && symbol.result().sort.is_bool();
}

// The candidate that the first of these lists of formulas speaks of, or else any.
std::optional<Symbol> most_relevant(const std::vector<Symbol>& candidates,
                                    const std::vector<std::vector<Term>>& formulas) {
  for (const std::vector<Term>& some : formulas) {
    const std::vector<Symbol> used = symbols_in(some);
    const auto found = std::ranges::find_first_of(used, candidates);
    if (found != used.end()) return *found;
  }
  return candidates.empty() ? std::nullopt : std::optional(candidates[0]);
}

// A bound such as "pos(t) <= length(segm(t))" says how far along its section a train is.
void find_offset(const System& system, Symbol place, Run::Track& track) {
  for (const Term bound : filtered(subterms(formulas_of(invariant_state(system))), is_comparison)) {
    const auto is_field = [](Term side) {
      return side.is(Op::Apply) && side.operands().size() == 1;
    };
    if (bound.is(Op::Equal) || !std::ranges::all_of(bound.operands(), is_field)) continue;
    const Term section = bound[1][0];
    if (!is_field(section) || section.symbol() != place || section[0] != bound[0][0]) continue;
    // A speed is bounded like this too, but only an offset decides when the section changes.
    const auto decides_move = [&](const Transition& transition) {
      const auto move = std::ranges::find(transition.updates, place, &Definition::symbol);
      if (move == transition.updates.end()) return false;
      return mentions(move->body, {bound[1].symbol()}) && mentions(move->body, {bound[0].symbol()});
    };
    if (std::ranges::none_of(system.transitions, decides_move)) continue;
    track.offset = bound[0].symbol().name();
    track.length = bound[1].symbol().name();
  }
}

// A constant that numbers the elements of a sort.
bool is_numbering(Symbol symbol) {
  return symbol.parameters().size() == 1 && has_elements(symbol.parameters()[0].sort) &&
         symbol.result().sort.is_number();
}

Sort section_sort(Symbol link) { return link.parameters()[0].sort; }

bool relates_to(Symbol symbol, Sort section) {
  const std::vector<Type>& ends = symbol.parameters();
  return symbol.result().sort.is_bool() && ends.size() == 2 && has_elements(ends[0].sort) &&
         ends[0].sort != section && ends[1].sort == section;
}

// As in "rear(t) <= s <= front(t)": it puts the section between two places of a train.
bool is_stretch(const Definition& definition, Symbol link, const System& system) {
  const Sort section = section_sort(link);
  if (!relates_to(definition.symbol, section) || definition.body.has_quantifier()) return false;
  const auto ends = filtered(symbols_in({definition.body}), [&](Symbol symbol) {
    return symbol.result().sort == section && contains(system.variables, symbol);
  });
  return ends.size() == 2 && mentions(definition.body, {link});
}

std::vector<Definition> stretches_along(Symbol link, const System& system) {
  return filtered(system.abbreviations,
                  [&](const Definition& d) { return is_stretch(d, link, system); });
}

std::optional<Symbol> link_in(const System& system) {
  if (system.track) return system.track->next;
  for (const Symbol order : system.constants) {
    if ((is_numbering(order) || is_link(order)) && !stretches_along(order, system).empty())
      return order;
  }
  std::vector<Term> moves;
  for (const Transition& transition : system.transitions) {
    for (const Definition& update : transition.updates) {
      if (maps_elements(update.symbol)) moves.push_back(update.body);
    }
  }
  const auto links = filtered(system.constants, [](Symbol symbol) {
    return is_link(symbol) && section_sort(symbol).is_uninterpreted();
  });
  return most_relevant(links, {moves});
}

// The symbols that give each section an element of another sort.
std::vector<Symbol> attributes(const std::vector<Symbol>& symbols, Sort section) {
  return filtered(symbols, [&](Symbol symbol) {
    const Type& result = symbol.result();
    return symbol.parameters() == std::vector{Type{section}} && has_elements(result.sort) &&
           result.sort != section && !result.optional;
  });
}

Run::Track track_along(Symbol link, const System& system) {
  Run::Track track{link.name()};
  const Sort section = section_sort(link);
  const auto places = filtered(system.variables, [&](Symbol symbol) {
    return maps_elements(symbol) &&
           (symbol.result().sort == section) != (symbol.parameters()[0].sort == section);
  });
  const auto claims = mapped(filtered(system.properties, &Property::is_safety), &Clause::formula);
  if (const std::optional<Symbol> place = most_relevant(places, {claims})) {
    track.place = place->name();
    find_offset(system, *place, track);
  }
  const auto states = filtered(attributes(system.variables, section),
                               [](Symbol symbol) { return symbol.result().sort.is_enum(); });
  if (!states.empty()) track.state = states[0].name();
  const std::vector<Symbol> groups = attributes(system.constants, section);
  if (!groups.empty()) track.group = groups[0].name();
  return track;
}

// Only the pairs that it holds of.
Run::Field field_of_stretch(const Definition& stretch, const Structure& state) {
  const std::vector<Type>& ends = stretch.symbol.parameters();
  Run::Field field{stretch.symbol.name(), false, mapped(ends, &Type::name)};
  Evaluator evaluator(state);
  for_each_choice(state.domain_of(stretch.symbol), [&](const std::vector<Value>& pair) {
    if (evaluator.value(stretch.body, stretch.parameters, pair) == Value(true))
      field.entries.push_back(
          {{to_string(pair[0], ends[0].sort), to_string(pair[1], ends[1].sort)}, "true"});
  });
  return field;
}

// Each value of the enum then has its own colour, the same in all runs.
void number_states(const std::string& name, const System& system, Run::Frame& frame) {
  const auto symbol = std::ranges::find(system.variables, name, &Symbol::name);
  if (symbol == system.variables.end()) return;
  for (Run::Field::Entry& entry : std::ranges::find(frame.state, name, &Run::Field::name)->entries)
    entry.number = double(index_of(symbol->result().sort.values(), entry.value));
}

}  // namespace

void add_track_view(const System& system, const std::vector<Structure>& states, Run& run) {
  const std::optional<Symbol> link = link_in(system);
  if (!link) return;
  run.track = track_along(*link, system);
  const std::vector<Definition> stretches = stretches_along(*link, system);
  for (std::size_t i = 0; i < states.size(); ++i) {
    run.frames[i].stretches =
        mapped(stretches, [&](const Definition& d) { return field_of_stretch(d, states[i]); });
    number_states(run.track->state, system, run.frames[i]);
  }
}

}  // namespace railproof
