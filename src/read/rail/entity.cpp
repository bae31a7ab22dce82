#include "read/rail/entity.h"

#include "logic/build.h"
#include "read/tree.h"
#include "support/text.h"

namespace railproof::spec {
namespace {

const char* kind_of(const Function& function) {
  switch (function.role) {
    case Function::Role::Constant: return "a constant";
    case Function::Role::Variable: return "a variable";
    case Function::Role::Input: return "an input";
    case Function::Role::Timer: return "a part of a timing constraint";
    case Function::Role::ChannelPart: return "a part of a channel";
    case Function::Role::Abbreviation: break;
  }
  return function.body.head.is(Op::Literal) ? "a fixed value" : "a definition";
}

}  // namespace

Function Function::of(Symbol symbol, Role role) {
  const std::vector<Term> parameters = parameters_of(symbol);
  return {role, mapped(symbol.parameters(), [](const Type& type) { return DataType(type); }),
          DataType(symbol.result()), parameters, Datum(call(symbol, parameters))};
}

Function Function::fixed(Term value) {
  return {Role::Abbreviation, {}, DataType(value.type()), {}, Datum(value)};
}

Datum Function::at(const std::vector<Term>& arguments) const {
  return body.changed([&](Term part) { return substitute(part, parameters, arguments); });
}

std::string Function::signature() const {
  const std::string types = join(mapped(domain, &DataType::name), ", ");
  return (types.empty() ? "" : "(" + types + "): ") + result.name();
}

std::string Entity::kind() const {
  return syntax::match(
      *this, [](const DataType&) { return "a type"; },
      [](const Function& function) { return kind_of(function); },
      [](const Constructor&) { return "a value of an enum"; }, [](Channel*) { return "a channel"; },
      [](const ProcessName&) { return "a process"; }, [](TransitionName) { return "a transition"; },
      [](ComponentName) { return "a component"; });
}

std::string Entity::description() const {
  if (const auto* function = syntax::as<Function>(*this))
    return kind() + ", " + function->signature();
  if (const auto* value = syntax::as<Constructor>(*this)) return "a value of " + value->type.name();
  if (const auto* channel = syntax::as<Channel*>(*this))
    return "a channel of " + (*channel)->message.name();
  return kind();
}

std::optional<Sort> Entity::enumeration() const {
  if (const auto* constructor = syntax::as<Constructor>(*this)) return constructor->type.head.sort;
  const auto* function = syntax::as<Function>(*this);
  if (function == nullptr || !function->domain.empty() || !function->body.is_plain()) return {};
  const Term value = function->body.head;
  return value.is(Op::Literal) && value.sort().is_enum() ? std::optional(value.sort())
                                                         : std::nullopt;
}

}  // namespace railproof::spec
