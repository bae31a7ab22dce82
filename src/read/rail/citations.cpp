#include "read/rail/citations.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "read/kyx/reader.h"
#include "support/text.h"

namespace railproof::spec {
namespace {

/// The archive's constants, and what the spec puts for them.
struct Substitution {
  std::vector<Term> constants;
  std::vector<Term> values;
  std::vector<SideCondition> conditions;
};

Substitution substitution_for(const ast::Import& import, const std::vector<Entity>& values) {
  Substitution result;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const ast::Name& name = import.bindings[i].name;
    const Term constant = Term::variable(name.text, {Sort::real()});
    if (contains(result.constants, constant))
      throw InputError(name.span, fmt::format("'{}' is bound twice", name.text));
    const auto* value = as<Function>(values[i]);
    if (value == nullptr || !value->domain.empty() || !value->body.is_plain() ||
        !value->body.head.sort().is_number() || !value->body.head.is_closed())
      throw InputError(values[i].declared, "expected a number that is the same everywhere");
    result.constants.push_back(constant);
    result.values.push_back(widened(value->body.head, Sort::real()));
    append(result.conditions, value->conditions);
  }
  return result;
}

Function as_function(const kyx::SharedDefinition& definition, const Substitution& substitution,
                     const ast::Name& name) {
  const auto bound = [&](Term term) {
    return substitute(term, substitution.constants, substitution.values);
  };
  const Term body = bound(definition.body);
  std::vector<SideCondition> conditions = substitution.conditions;
  if (const Term defined = bound(definition.defined); !defined.is_true())
    conditions.push_back({defined, name.span, "a divisor in it may be zero"});
  return {Function::Role::Abbreviation,
          mapped(definition.parameters, [](Term parameter) { return DataType(parameter.type()); }),
          DataType(body.type()),
          definition.parameters,
          Datum(body),
          conditions};
}

}  // namespace

std::vector<std::pair<ast::Name, Function>> definitions_from(const SourcePtr& archive,
                                                             const ast::Import& import,
                                                             const std::vector<Entity>& values) {
  if (import.definitions.empty())
    throw InputError(import.file.span, "name the definitions to take from it, as in 'for margin'");
  if (!import.kinds.empty())
    throw InputError(import.file.span,
                     "an archive gives definitions and no clauses; write 'import'");
  const Substitution substitution = substitution_for(import, values);
  std::vector<Term> unused = substitution.constants;
  std::vector<std::pair<ast::Name, Function>> functions;
  for (const ast::Name& name : import.definitions) {
    const kyx::SharedDefinition definition = kyx::shared_definition(archive, name.text, name.span);
    std::vector<std::string> unbound;
    for (const Term constant : definition.constants) {
      std::erase(unused, constant);
      if (!contains(substitution.constants, constant)) unbound.push_back(constant.symbol().name());
    }
    if (!unbound.empty())
      throw InputError(name.span, fmt::format("it uses {}; give each a value, as in 'with {} = 1'",
                                              in_prose(unbound), unbound[0]));
    const std::string prefix = import.prefix ? import.prefix->text + "_" : "";
    functions.emplace_back(ast::Name{prefix + name.text, name.span},
                           as_function(definition, substitution, name));
  }
  if (unused.empty()) return functions;
  const ast::Name& idle = import.bindings[index_of(substitution.constants, unused[0])].name;
  throw InputError(idle.span, fmt::format("none of these definitions uses '{}'", idle.text));
}

}  // namespace railproof::spec
