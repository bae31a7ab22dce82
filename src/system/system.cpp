#include "system/system.h"

#include "logic/build.h"
#include "logic/print.h"
#include "logic/typing.h"

namespace railproof {

Term Clause::is_defined() const {
  return conjunction(mapped(side_conditions, &SideCondition::formula));
}

std::vector<Symbol> Transition::written() const {
  return concatenated(mapped(updates, &Definition::symbol), changed);
}

std::vector<Term> System::locations_after(const Transition& transition, Term location) const {
  const Term here = call(control.value());
  if (replace(conjunction(transition.guards), {{here, location}}).is_false()) return {};
  const auto update = std::ranges::find(transition.updates, here.symbol(), &Definition::symbol);
  const Term next =
      update == transition.updates.end() ? location : replace(update->body, {{here, location}});
  return next.is(Op::Literal) ? std::vector{next} : enum_values(here.sort());
}

std::string System::print(Term term, Dialect dialect) const {
  return to_string(
      term,
      [&](Term part) -> std::optional<std::string> {
        if (!control || !part.is(Op::Equal) || !contains(part.operands(), call(*control)))
          return {};
        const Term location = part[0] == call(*control) ? part[1] : part[0];
        if (!location.is(Op::Literal)) return {};
        return "at " + to_string(location);
      },
      dialect);
}

}  // namespace railproof
