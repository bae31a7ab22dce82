#include "read/kyx/declarations.h"

#include <fmt/core.h>

#include <array>

#include "support/collections.h"
#include "support/text.h"

namespace railproof::kyx {
namespace {

const char* noun_for(Category category) {
  switch (category) {
    case Category::Function: return "a term";
    case Category::Predicate: return "a formula";
    case Category::Program: break;
  }
  return "a program";
}

bool agree(const Declarations::Symbol& a, const Declarations::Symbol& b) {
  const auto text = [](const Declarations::Symbol& symbol) {
    return symbol.is_defined() ? single_spaced(symbol.declarator->span.text()) : "";
  };
  return a.category == b.category && a.is_constant == b.is_constant &&
         a.is_foreign == b.is_foreign && a.arity() == b.arity() && text(a) == text(b);
}

void check_form(const Declarator& declarator, const Declaration::Symbols& symbols) {
  const bool is_program = symbols.category == Category::Program;
  if (!symbols.is_implicit &&
      (is_program ? declarator.value.has_value() : declarator.program.has_value())) {
    throw InputError(declarator.span,
                     fmt::format("'{}' must be defined as {}", declarator.name.text,
                                 noun_for(symbols.category)));
  }
  std::vector<std::string> names;
  for (const auto& [name] : declarator.parameters) {
    if (name && contains(names, name->text))
      throw InputError(name->span, fmt::format("'{}' is already a parameter", name->text));
    if (name) names.push_back(name->text);
  }
}

}  // namespace

bool is_transcendental(const std::string& name) {
  return contains(
      std::array{"exp", "sin", "cos", "tan", "tanh", "e", "pi", "arctan", "arcsin", "arccos"},
      name);
}

void Declarations::add(const Name& name, const Symbol& symbol) {
  const auto [entry, is_new] = symbols_.try_emplace(name.text, symbol);
  if (!is_new && contains(own_, name.text))
    throw InputError(name.span, fmt::format("'{}' is already declared", name.text));
  if (is_new) order_.push_back(name.text);
  if (!agree(entry->second, symbol)) entry->second.is_contradictory = true;
  own_.push_back(name.text);
}

void Declarations::add(const Declaration::Import& import) {
  const bool is_mathematics = join(mapped(import.package, &Name::text), ".") == "kyx.math";
  if (import.names.empty()) (is_mathematics ? imports_mathematics_ : imports_unknown_names_) = true;
  for (const Name& name : import.names) {
    const bool is_built_in =
        is_mathematics && contains(std::array{"min", "max", "abs", "sqrt"}, name.text);
    if (!is_built_in) add(name, {.is_constant = true, .is_foreign = true});
  }
}

void Declarations::add(const std::vector<Declaration>& declarations, bool are_variables) {
  for (const Declaration& declaration : declarations) {
    syntax::match(
        declaration, [&](const Declaration::Import& import) { add(import); },
        [&](const Declaration::Symbols& symbols) {
          for (const Declarator& declarator : symbols.declarators) {
            check_form(declarator, symbols);
            add(declarator.name,
                {symbols.category, &declarator, !are_variables, symbols.is_implicit});
          }
        });
  }
}

const Declarations::Symbol* Declarations::find(const std::string& name) const {
  const auto found = symbols_.find(name);
  return found == symbols_.end() ? nullptr : &found->second;
}

Declarations::Symbol& Declarations::use(const Name& name, Category category) {
  const std::string& text = name.text;
  if (text.starts_with("__________")) throw Unsupported(name.span, "the blank of an exercise");
  const Symbol* known = find(text);
  const bool may_be_imported =
      imports_unknown_names_ || (imports_mathematics_ && is_transcendental(text));
  if (known != nullptr ? known->is_foreign : may_be_imported)
    throw Unsupported(name.span, fmt::format("the imported or implicit symbol '{}'", text));
  // Names that end in an underscore are those of tactics, which declare none.
  if (known == nullptr && category == Category::Function &&
      (allows_undeclared_ || text.ends_with('_'))) {
    add(name, {});
  } else if (known == nullptr) {
    throw InputError(name.span,
                     fmt::format("unknown name '{}'{}", text, spelling_hint(text, order_)));
  }
  Symbol& symbol = symbols_.at(text);
  symbol.is_used = true;
  if (symbol.is_contradictory) {
    throw InputError(name.span, fmt::format("this entry and the shared definitions declare '{}' "
                                            "in different ways",
                                            text));
  }
  if (symbol.category == category) return symbol;
  throw InputError(name.span, fmt::format("expected {}, but '{}' is {}", noun_for(category), text,
                                          noun_for(symbol.category)));
}

}  // namespace railproof::kyx
