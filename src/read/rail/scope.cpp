#include "read/rail/scope.h"

#include <fmt/core.h>

#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::spec {

std::string kind_of(const Entity& entity) {
  if (std::holds_alternative<Sort>(entity.meaning)) return "a type";
  if (std::holds_alternative<ProcessName>(entity.meaning)) return "a process";
  if (std::holds_alternative<TransitionName>(entity.meaning)) return "a transition";
  if (std::holds_alternative<ComponentName>(entity.meaning)) return "a component";
  const auto& function = std::get<Function>(entity.meaning);
  switch (function.role) {
    case Function::Role::Constant: return "a constant";
    case Function::Role::Variable: return "a variable";
    case Function::Role::Input: return "an input";
    case Function::Role::Timer: return "a part of a timing constraint";
    case Function::Role::Abbreviation: break;
  }
  return function.definition.body.is(Op::Literal) ? "a fixed value" : "a definition";
}

std::string signature_of(Symbol symbol) {
  const std::string domain = join(mapped(symbol.parameters(), &Type::name), ", ");
  return (domain.empty() ? "" : "(" + domain + "): ") + symbol.result().name();
}

Scope::Scope() {
  for (const Sort sort : {Sort::boolean(), Sort::integer(), Sort::real()}) {
    names_.emplace(sort.name(), Entity{sort});
  }
}

void Scope::declare(const ast::Name& name, Entity entity) {
  if (const Entity* earlier = find(name.text)) {
    const std::string place = earlier->declared.source ? " at " + earlier->declared.position() : "";
    throw InputError(name.span, fmt::format("'{}' is already declared as {}{}", name.text,
                                            kind_of(*earlier), place));
  }
  entity.declared = name.span;
  names_.emplace(name.text, std::move(entity));
}

void Scope::for_each_function(const std::function<void(Function&)>& visit) {
  for (auto& [name, entity] : names_) {
    if (auto* function = std::get_if<Function>(&entity.meaning)) visit(*function);
  }
}

const Entity* Scope::find(const std::string& name) const {
  for (const Names* names : {&aliases, &names_}) {
    if (const auto found = names->find(name); found != names->end()) return &found->second;
  }
  return nullptr;
}

template <class Meaning>
const Meaning& Scope::lookup(const ast::Name& name, const char* kind,
                             std::vector<std::string> known) const {
  if (const Entity* entity = find(name.text)) {
    if (const auto* meaning = std::get_if<Meaning>(&entity->meaning)) return *meaning;
    throw InputError(name.span,
                     fmt::format("'{}' is {}, not a {}", name.text, kind_of(*entity), kind));
  }
  for (const Names* names : {&aliases, &names_}) {
    for (const auto& [other, entity] : *names) {
      if (std::holds_alternative<Meaning>(entity.meaning)) known.push_back(other);
    }
  }
  const char* noun = std::is_same_v<Meaning, Sort> ? "type" : "name";
  throw InputError(name.span, fmt::format("unknown {} '{}'{}", noun, name.text,
                                          spelling_hint(name.text, known)));
}

const Function& Scope::function(const ast::Name& name, const std::vector<std::string>& more) const {
  return lookup<Function>(name, "value", more);
}

const Definition& Scope::location(const ast::Name& name) const {
  if (const Entity* entity = find("at " + name.text)) {
    if (const auto* test = std::get_if<Function>(&entity->meaning)) return test->definition;
    throw InputError(name.span, "'at' needs a 'run' declaration");
  }
  std::vector<std::string> known;
  for (const auto& [other, entity] : names_) {
    if (other.starts_with("at ")) known.push_back(other.substr(3));
  }
  throw InputError(
      name.span, fmt::format("unknown process '{}'{}", name.text, spelling_hint(name.text, known)));
}

Type Scope::type(const ast::Type& type) const {
  const Type result{lookup<Sort>(type.name, "type", {}), type.is_optional};
  if (result.optional && !result.sort.has_elements()) {
    throw InputError(type.span, "only sorts and enums can be optional");
  }
  return result;
}

}  // namespace railproof::spec
