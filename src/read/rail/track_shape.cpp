#include "read/rail/track_shape.h"

#include <fmt/core.h>

#include "support/diagnostic.h"

namespace railproof::rail {

TrackShape read_track_shape(const Syntax& declaration, const Scope& scope) {
  const Sort sort = scope.type(declaration[1]).sort;
  if (!sort.is_uninterpreted()) throw InputError(declaration[1].span, "expected a sort");
  std::map<std::string, std::optional<Symbol>> roles{{"next", {}}, {"prev", {}}, {"id", {}}};
  for (const Syntax& binding : declaration[2].children) {
    const auto role = roles.find(binding[0].text);
    if (role == roles.end() || role->second)
      throw InputError(binding[0].span, "expected 'next', 'prev' or 'id', each at most once");
    const Function& function = scope.function(binding[1]);
    const Symbol wanted("", {{sort}},
                        role->first == "id" ? Type{Sort::integer()} : Type{sort, true});
    role->second = function.definition.symbol;
    if (function.role != Function::Role::Constant ||
        signature_of(*role->second) != signature_of(wanted))
      throw InputError(binding[1].span,
                       fmt::format("expected a constant of the type {}", signature_of(wanted)));
  }
  if (!roles["next"]) throw InputError(declaration[2].span, "say which link is 'next'");
  return {sort, *roles["next"], roles["prev"], roles["id"]};
}

}  // namespace railproof::rail
