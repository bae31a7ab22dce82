#include "engine/track_view.h"

#include <algorithm>

#include "logic/polynomial.h"
#include "system/premises.h"

namespace railproof {
namespace {

bool maps_elements(Symbol symbol) {
  return symbol.parameters().size() == 1 && symbol.parameters()[0].sort.is_uninterpreted() &&
         symbol.result().sort.is_uninterpreted();
}

bool is_link(Symbol symbol) {
  const std::vector<Type>& ends = symbol.parameters();
  if (maps_elements(symbol)) return ends[0].sort == symbol.result().sort;
  return ends.size() == 2 && ends[0] == ends[1] && ends[0].sort.is_uninterpreted() &&
         symbol.result().sort.is_bool();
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

}  // namespace

std::optional<Run::Track> track_in(const System& system) {
  std::vector<Term> moves;
  for (const Transition& transition : system.transitions) {
    for (const Definition& update : transition.updates) {
      if (maps_elements(update.symbol)) moves.push_back(update.body);
    }
  }
  const std::optional<Symbol> link =
      system.track ? system.track->next
                   : most_relevant(filtered(system.constants, is_link), {moves});
  if (!link) return std::nullopt;
  Run::Track track{link->name()};
  const Sort section = link->parameters()[0].sort;
  const auto places = filtered(system.variables, [&](Symbol symbol) {
    return maps_elements(symbol) &&
           (symbol.result().sort == section) != (symbol.parameters()[0].sort == section);
  });
  const auto claims = mapped(filtered(system.properties, &Property::is_safety), &Clause::formula);
  if (const std::optional<Symbol> place = most_relevant(places, {claims})) {
    track.place = place->name();
    find_offset(system, *place, track);
  }
  return track;
}

}  // namespace railproof
