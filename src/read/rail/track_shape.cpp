#include "read/rail/track_shape.h"

#include <fmt/core.h>

#include "support/diagnostic.h"

namespace railproof::spec {

TrackShape read_track_shape(const ast::Network& network, const Scope& scope) {
  const Sort sort = scope.type(network.sort.name).head.sort;
  if (!sort.is_uninterpreted()) throw InputError(network.sort.span, "expected a sort");
  std::map<std::string, std::optional<Symbol>> roles{{"next", {}}, {"prev", {}}, {"id", {}}};
  for (const ast::Network::Link& link : network.links) {
    const auto role = roles.find(link.role.text);
    if (role == roles.end() || role->second)
      throw InputError(link.role.span, "expected 'next', 'prev' or 'id', each at most once");
    const Function& function = scope.function(link.function);
    const Function wanted = Function::of(
        Symbol("", {{sort}}, role->first == "id" ? Type{Sort::integer()} : Type{sort, true}),
        Function::Role::Constant);
    if (function.role != wanted.role || function.signature() != wanted.signature())
      throw InputError(link.function.span,
                       fmt::format("expected a constant of the type {}", wanted.signature()));
    role->second = function.body.head.symbol();
  }
  if (!roles["next"]) throw InputError(network.span, "say which link is 'next'");
  return {sort, *roles["next"], roles["prev"], roles["id"]};
}

}  // namespace railproof::spec
