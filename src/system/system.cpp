#include "system/system.h"

#include "logic/build.h"
#include "logic/print.h"

namespace railproof {

Term Clause::is_defined() const {
  return conjunction(mapped(side_conditions, &SideCondition::formula));
}

std::vector<Symbol> Transition::written() const {
  return concatenated(mapped(updates, &Definition::symbol), changed);
}

std::string System::print(Term term) const {
  return to_string(term, [&](Term part) -> std::optional<std::string> {
    if (!control || !part.is(Op::Equal) || !contains(part.operands(), call(*control))) return {};
    const Term location = part[0] == call(*control) ? part[1] : part[0];
    return "at " + to_string(location);
  });
}

}  // namespace railproof
