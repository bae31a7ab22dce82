#include "read/rail/track_shape.h"

#include <fmt/core.h>

#include "support/diagnostic.h"

namespace railproof::spec {

TrackShape read_track_shape(const ast::Network& network, const Scope& scope) {
  const Sort sort = scope.type(network.sort.name).head.sort;
  if (!sort.is_uninterpreted()) throw InputError(network.sort.span, "expected a sort");
  const std::map<std::string, Symbol> shapes{
      {"next", Symbol("", {{sort}}, {sort, true})},
      {"prev", Symbol("", {{sort}}, {sort, true})},
      {"id", Symbol("", {{sort}}, {Sort::integer()})},
      {"link", Symbol("", {{sort}, {sort}}, {Sort::boolean()})}};
  std::map<std::string, std::optional<Symbol>> roles;
  for (const ast::Network::Link& link : network.links) {
    const auto shape = shapes.find(link.role.text);
    if (shape == shapes.end() || roles.contains(link.role.text))
      throw InputError(link.role.span,
                       "expected 'next', 'prev', 'id' or 'link', each at most once");
    const Function& function = scope.function(link.function);
    const Function wanted = Function::of(shape->second, Function::Role::Constant);
    if (function.role != wanted.role || function.signature() != wanted.signature())
      throw InputError(link.function.span,
                       fmt::format("expected a constant of the type {}", wanted.signature()));
    roles[link.role.text] = function.body.head.symbol();
  }
  if (roles.contains("link")) {
    if (roles.size() > 1)
      throw InputError(network.span, "'link' is for any graph, and stands alone");
    return {sort, roles["link"].value()};
  }
  if (!roles["next"]) throw InputError(network.span, "say which constant is 'next', or 'link'");
  return {sort, roles["next"].value(), roles["prev"], roles["id"]};
}

}  // namespace railproof::spec
