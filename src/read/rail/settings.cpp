#include "read/rail/settings.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/expressions.h"
#include "support/diagnostic.h"

namespace railproof::spec {
namespace {

Scope::Aliases constants_of(const System& system) {
  Scope::Aliases names;
  for (const Symbol symbol : system.constants)
    names.emplace(symbol.name(), Entity{Function::of(symbol, Function::Role::Constant)});
  for (const Sort sort : system.sorts) {
    for (std::size_t i = 0; i < sort.values().size(); ++i)
      names.emplace(sort.values()[i], Entity{Function::fixed(element_of(sort, i))});
  }
  return names;
}

}  // namespace

void add_settings(System& system, const std::vector<std::string>& settings) {
  Scope scope;
  scope.aliases = constants_of(system);
  Expressions expressions(scope);
  const auto names = mapped(filtered(system.constants, &Symbol::is_constant), &Symbol::name);
  std::vector<Clause> axioms;
  for (const std::string& setting : settings) {
    const ast::Expression syntax = parse_expression(make_source("--set", setting));
    const auto* chain = as<ast::Chain>(syntax);
    if (chain == nullptr || chain->links.size() != 1 || chain->first->bare_name() == nullptr ||
        chain->links.front().op != ast::Infix(ast::Relation::Equal)) {
      throw InputError(syntax.span, "expected name=value");
    }
    const std::string& name = chain->first->bare_name()->text;
    if (!contains(names, name)) {
      throw InputError(chain->first->span, fmt::format("'{}' is not a constant without arguments{}",
                                                       name, spelling_hint(name, names)));
    }
    const Term constant = expressions.infer(*chain->first).term;
    const Checked value = expressions.read(chain->links.front().operand, constant.type());
    axioms.push_back(
        {"--set " + setting, equal(constant, value.term), syntax.span, value.conditions});
  }
  // First, so that they help to show the other axioms defined.
  system.axioms = concatenated(axioms, system.axioms);
}

}  // namespace railproof::spec
