#include "system/system.h"

#include "logic/build.h"
#include "logic/print.h"
#include "logic/typing.h"
#include "system/wording.h"

namespace railproof {

Term Clause::is_defined() const {
  return conjunction(mapped(side_conditions, &SideCondition::formula));
}

std::vector<Symbol> Transition::written() const {
  return concatenated(mapped(updates, &Definition::symbol), changed);
}

std::vector<Symbol> Transition::declared_arguments() const {
  return filtered(arguments, [](Symbol a) { return a.origin() == Symbol::Origin::Argument; });
}

std::optional<Symbol> System::main_control() const {
  const auto found = std::ranges::find_if(controls, &Symbol::is_constant);
  return found == controls.end() ? std::nullopt : std::optional(*found);
}

std::vector<Term> System::locations_after(const Transition& transition, Term location) const {
  const Term here = call(main_control().value());
  if (replace(conjunction(transition.guards), {{here, location}}).is_false()) return {};
  const auto update = std::ranges::find(transition.updates, here.symbol(), &Definition::symbol);
  const Term next =
      update == transition.updates.end() ? location : replace(update->body, {{here, location}});
  return next.is(Op::Literal) ? std::vector{next} : enum_values(here.sort());
}

std::string System::print(Term term, Dialect dialect) const {
  return to_string(
      term, [&](Term part) { return wording_in(*this, part); }, dialect);
}

}  // namespace railproof
