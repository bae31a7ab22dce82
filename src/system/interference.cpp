#include "system/interference.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "support/diagnostic.h"
#include "system/premises.h"

namespace railproof {
namespace {

StepClaim::Case keeps_enabled(const System& system, std::size_t first, const Transition& other) {
  const Transition& event = system.transitions[first];
  SymbolMap apart;
  std::vector<Symbol> arguments;
  for (const Symbol argument : other.arguments) {
    // Runs show these as arguments. A field of one of the event's own may have the same name.
    std::string name = other.name + "." + argument.name();
    while (contains(mapped(concatenated(event.arguments, arguments), &Symbol::name), name))
      name += "_";
    arguments.push_back(argument.like(name, {}, argument.result()));
    apart.emplace(argument, arguments.back());
  }
  std::vector<Term> concurrent;
  for (const Term owner : event.owners) {
    for (const Term theirs : other.owners) {
      if (owner.sort() == theirs.sort())
        concurrent.push_back(unequal(owner, rename_symbols(theirs, apart)));
    }
  }
  const Term guard = rename_symbols(conjunction(other.guards), apart);
  const Term later = after_step(event, guard);
  concurrent.push_back(guard);
  return {event.name + "/" + other.name,
          first,
          later == guard ? truth(true) : implication(conjunction(concurrent), later),
          fmt::format("{} leaves {} of other owners enabled", event.name, other.name),
          fmt::format("{}, which has other owners and was enabled, is not", other.name),
          arguments};
}

}  // namespace

void claim_non_interference(System& system) {
  const std::vector<Transition>& events = system.transitions;
  const auto owned = filtered(indices_below(events.size()),
                              [&](std::size_t i) { return !events[i].owners.empty(); });
  if (owned.empty()) return;
  for (const Transition& event : events) {
    if (event.owners.empty() != event.by_environment) {
      throw InputError(
          event.where,
          fmt::format("since {} names its owner, {} needs either owners after 'by', or "
                      "'by environment'",
                      events[owned[0]].name, event.name));
    }
  }
  StepClaim claim{StepClaim::Kind::NonInterference, "non_interference", events[owned[0]].where};
  for (const std::size_t first : owned) {
    for (const std::size_t second : owned)
      claim.cases.push_back(keeps_enabled(system, first, events[second]));
  }
  system.claims.push_back(std::move(claim));
}

}  // namespace railproof
