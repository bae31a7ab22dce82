// A definition means its body with the arguments put for the parameters, as by uniform substitution
// (Platzer, JAR 2017). Programs have no parameters: they read and change the declared variables,
// and a quantifier binds those too. Where a program changes what an argument speaks of, putting the
// argument in and passing its value would differ, so that is refused, as KeYmaera X refuses it.

#include "read/kyx/scope.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "logic/build.h"
#include "logic/generator.h"

namespace railproof::kyx {
namespace {

constexpr std::size_t deepest_expansion = 30;

const Generator renamed_binders("renamed variables of archives");

Term declared_variable(const std::string& name) { return Term::variable(name, {Sort::real()}); }

InputError changed_constant(const Name& name) {
  return {name.span,
          fmt::format("'{}' is a constant, so no program may change it; declare it under "
                      "ProgramVariables, and write it without brackets",
                      name.text)};
}

}  // namespace

const Scope::Local* Scope::find_local(const std::string& name) const {
  const auto found = std::find_if(locals_.rbegin(), locals_.rend(),
                                  [&](const Local& local) { return local.name == name; });
  return found == locals_.rend() ? nullptr : &*found;
}

const Value* Scope::local(const std::string& name) const {
  const Local* found = find_local(name);
  return found == nullptr ? nullptr : &found->value;
}

Term Scope::read(const Name& name, bool has_brackets) {
  Declarations::Symbol& symbol = declarations.use(name, Category::Function);
  if (symbol.is_defined() || symbol.arity() > 0)
    throw InputError(name.span, fmt::format("'{}' is a function, not a variable", name.text));
  const Term variable = declared_variable(name.text);
  symbol.is_constant = symbol.is_constant || has_brackets;
  if (symbol.is_constant && changed_.contains(variable)) throw changed_constant(name);
  const bool is_hidden =
      !expansions_.empty() && expansions_.back().definition->category != Category::Program;
  uses_.push_back({variable, name.span, false, is_hidden ? expansions_.size() : 0});
  keep(variable);
  return variable;
}

Term Scope::change(const Name& name) {
  const Local* local = find_local(name.text);
  const Term variable = local == nullptr ? read(name, false) : local->value.term;
  if (local != nullptr && local->is_parameter && variable != declared_variable(name.text))
    throw Unsupported(name.span,
                      "changing a parameter whose argument is not the variable of its name");
  const Declarations::Symbol* symbol = declarations.find(name.text);
  if (symbol != nullptr && symbol->is_constant) throw changed_constant(name);
  uses_.push_back({variable, name.span, true, 0});
  changed_.insert(variable);
  return variable;
}

Term Scope::bind(const Name& name) {
  const Declarations::Symbol* symbol = declarations.find(name.text);
  if (symbol != nullptr && symbol->is_constant)
    throw Unsupported(name.span, "a bound variable with the name of a constant");
  Term variable = declared_variable(name.text);
  const bool would_capture = std::ranges::any_of(locals_, [&](const Local& other) {
    return other.name != name.text && contains(other.value.term.free_variables(), variable);
  });
  if (would_capture)
    variable =
        renamed_binders.variable(fmt::format("{}_{}", name.text, ++renamed_), variable.type());
  changed_.insert(variable);
  locals_.push_back({name.text, {variable, truth(true)}, false});
  return variable;
}

void Scope::unbind(const Mark& start, const Span& where) {
  OrderedSet<Term> bound;
  for (; locals_.size() > start.locals; locals_.pop_back()) {
    const Term declared = declared_variable(locals_.back().name);
    bound.insert(declared);
    if (locals_.back().value.term == declared) continue;
    for (std::size_t i = start.uses; i < uses_.size(); ++i) {
      if (uses_[i].variable == declared)
        throw Unsupported(where, "binding a variable that both an argument and a definition use");
    }
  }
  warn_of_hidden_reads(bound, start.uses);
}

void Scope::end_modality(const Mark& start) {
  warn_of_hidden_reads(changed_since(start.uses), start.uses);
}

OrderedSet<Term> Scope::changed_since(std::size_t first_use) const {
  OrderedSet<Term> changed;
  for (std::size_t i = first_use; i < uses_.size(); ++i) {
    if (uses_[i].is_change) changed.insert(uses_[i].variable);
  }
  return changed;
}

void Scope::warn_of_hidden_reads(const OrderedSet<Term>& bound, std::size_t first_use) {
  for (std::size_t i = first_use; i < uses_.size(); ++i) {
    const Use& use = uses_[i];
    if (use.depth <= expansions_.size() || !bound.contains(use.variable) ||
        !warned_.insert(use.variable))
      continue;
    warnings.push_back(
        {"missing-parameter",
         fmt::format(
             "this definition is used where '{}' changes, and stands for its value there, not "
             "for its initial value; KeYmaera X wants it as a parameter",
             use.variable.symbol().name()),
         use.where});
  }
}

void Scope::enter(const Declarations::Symbol& definition, const std::vector<Value>& arguments,
                  const Span& use) {
  const Declarator& declarator = *definition.declarator;
  if (contains(mapped(expansions_, &Expansion::definition), &definition))
    throw InputError(use, fmt::format("'{}' is defined in terms of itself", declarator.name.text));
  if (expansions_.size() == deepest_expansion)
    throw InputError(use,
                     fmt::format("definitions are expanded more than {} deep", deepest_expansion));
  expansions_.push_back({&definition, std::exchange(locals_, {}), uses_.size()});
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (const auto& name = declarator.parameters[i].name)
      locals_.push_back({name->text, arguments[i], true});
  }
}

void Scope::leave(const Span& use) {
  const OrderedSet<Term> changed = changed_since(expansions_.back().first_use);
  for (const Local& parameter : locals_) {
    const Term namesake = declared_variable(parameter.name);
    if (parameter.value.term == namesake) continue;
    for (const Term variable :
         concatenated(parameter.value.term.free_variables(), std::vector{namesake})) {
      if (!changed.contains(variable)) continue;
      throw Unsupported(use,
                        fmt::format("a predicate that changes '{}' and has it in an argument, or "
                                    "as a parameter with another argument,",
                                    variable.symbol().name()));
    }
  }
  locals_ = std::move(expansions_.back().outer_locals);
  expansions_.pop_back();
}

std::vector<Term> Scope::variables() const {
  OrderedSet<Term> ordered;
  for (const Term variable : mapped(declarations.in_order(), declared_variable)) {
    if (variables_.contains(variable)) ordered.insert(variable);
  }
  for (const Term variable : variables_) ordered.insert(variable);
  return ordered.items();
}

}  // namespace railproof::kyx
