#include "read/rail/expressions.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "read/limits.h"
#include "read/rail/conditions.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::spec {
namespace {

constexpr std::size_t most_bound_names = 500;

// Whether only the context can tell its sort.
bool is_only_null(const ast::Expression& syntax) {
  const auto* choice = as<ast::IfThenElse>(syntax);
  return as<ast::Null>(syntax) != nullptr ||
         (choice != nullptr && is_only_null(*choice->then) && is_only_null(*choice->otherwise));
}

Checked numeral_of(const ast::Numeral& syntax) {
  const bool is_whole = syntax.text.find('.') == std::string::npos;
  return {numeral(parse_rational(syntax.text).value(), is_whole ? Sort::integer() : Sort::real())};
}

Checked null_for(std::optional<Sort> hint, const Span& where) {
  if (hint && hint->has_elements()) return {null_of(*hint)};
  throw InputError(where, hint ? fmt::format("expected {}, found null", hint->name())
                               : "nothing here tells which sort this null is of");
}

void check_arity(const ast::Reference& reference, std::size_t wanted) {
  if (reference.arguments.size() == wanted) return;
  throw InputError(reference.span,
                   fmt::format("'{}' takes {}, but is given {}", reference.name.text,
                               counted(wanted, "argument"), reference.arguments.size()));
}

}  // namespace

Checked Expressions::read(const ast::Expression& syntax, const Type& type) {
  Checked checked = infer(syntax, type.sort);
  const Term term = checked.term;
  if (term.sort() != type.sort && !(term.sort().is_int() && type.sort.is_real())) {
    throw InputError(syntax.span,
                     fmt::format("expected {}, found {}", type.name(), term.type().name()));
  }
  if (!type.optional) {
    merge(checked.conditions,
          {{not_null(term), syntax.span, single_spaced(syntax.span.text()) + " may be null"}});
  }
  return {widened(term, type.sort), std::move(checked.conditions)};
}

Checked Expressions::infer(const ast::Expression& syntax, std::optional<Sort> hint) {
  return within_limits(syntax.span, [&] {
    Checked checked = match(
        syntax, [](bool value) { return Checked{truth(value)}; },
        [&](ast::Null) { return null_for(hint, syntax.span); },
        [](const ast::Numeral& form) { return numeral_of(form); },
        [&](const ast::Reference& form) { return reference(form); },
        [&](const ast::AtProcess& form) { return location(form.process); },
        [&](const ast::Quantified& form) { return quantified(form); },
        [&](const ast::IfThenElse& form) { return conditional(form, hint); },
        [&](const ast::Prefixed& form) { return prefixed(form); },
        [&](const ast::Chain& form) { return chain(form); });
    of_bounded_size(checked.term);
    of_bounded_size(conjunction(mapped(checked.conditions, &SideCondition::formula)));
    return checked;
  });
}

Checked Expressions::prefixed(const ast::Prefixed& syntax) {
  const bool is_not = syntax.op == ast::Prefix::Not;
  const Checked operand = is_not ? formula(*syntax.operand) : number(*syntax.operand);
  return {is_not ? negation(operand.term) : negative(operand.term), operand.conditions};
}

Checked Expressions::number(const ast::Expression& syntax) {
  Checked checked = infer(syntax);
  if (checked.term.sort().is_number()) return checked;
  throw InputError(syntax.span, "expected a number, found " + checked.term.type().name());
}

Checked Expressions::quantified(const ast::Quantified& syntax) {
  const std::vector<Term> variables = bind(syntax.binders);
  const Checked body = formula(*syntax.body);
  unbind(variables.size());
  return {syntax.is_universal ? for_all(variables, body.term) : exists(variables, body.term),
          generalised(variables, body.conditions)};
}

std::pair<Checked, Checked> Expressions::alike(const ast::Expression& a, const ast::Expression& b,
                                               std::optional<Sort> hint) {
  if (is_only_null(a) && !is_only_null(b)) {
    auto [second, first] = alike(b, a, hint);
    return {std::move(first), std::move(second)};
  }
  Checked first = infer(a, hint);
  Checked second = infer(b, first.term.sort());
  check_alike(first.term, second.term, b.span);
  return {std::move(first), std::move(second)};
}

Checked Expressions::conditional(const ast::IfThenElse& syntax, std::optional<Sort> hint) {
  auto [condition, conditions] = formula(*syntax.condition);
  const auto [then, otherwise] = alike(*syntax.then, *syntax.otherwise, hint);
  merge(conditions, guarded(condition, then.conditions));
  merge(conditions, guarded(negation(condition), otherwise.conditions));
  return {if_then_else(condition, then.term, otherwise.term), conditions};
}

Checked Expressions::reference(const ast::Reference& syntax) {
  const ast::Name& name = syntax.name;
  if (const std::optional<Term> bound = local(name.text)) {
    if (syntax.prime)
      throw InputError(syntax.span, "only a variable under 'changes' can be primed");
    check_arity(syntax, 0);
    return {*bound};
  }
  const bool is_built_in = name.text == "min" || name.text == "max" || name.text == "abs";
  if (is_built_in && scope_.find(name.text) == nullptr && !syntax.prime) return built_in(syntax);

  const Function& callee = function(name);
  const Definition& definition = callee.definition;
  Conditions conditions;
  const std::vector<Term> values = arguments(syntax, definition.symbol.parameters(), conditions);
  for (const SideCondition& inner : callee.conditions) {
    const std::string complaint = inner.complaint.substr(0, inner.complaint.find(" inside "));
    merge(conditions, {{substitute(inner.formula, definition.parameters, values), syntax.span,
                        fmt::format("{} inside {}", complaint, name.text)}});
  }
  return {syntax.prime ? call(primed(name, callee), values) : definition.at(values), conditions};
}

Checked Expressions::location(const ast::Reference& syntax) {
  const Definition& test = scope_.location(syntax.name);
  Conditions conditions;
  const Term term = test.at(arguments(syntax, test.symbol.parameters(), conditions));
  return {term, conditions};
}

bool Expressions::is_timer(Symbol symbol) const {
  const Entity* entity = scope_.find(symbol.name());
  const auto* function = entity == nullptr ? nullptr : std::get_if<Function>(&entity->meaning);
  return function != nullptr && function->role == Function::Role::Timer;
}

Symbol Expressions::primed(const ast::Name& name, const Function& variable) const {
  if (!primable) throw InputError(name.span, "a prime is only allowed in 'ensure'");
  const Symbol symbol = variable.definition.symbol;
  if (variable.role == Function::Role::Variable && contains(*primable, symbol))
    return symbol.primed();
  throw InputError(name.span, fmt::format("'{}' cannot be primed: it is not a variable that this "
                                          "transition lists under 'changes'",
                                          name.text));
}

Checked Expressions::built_in(const ast::Reference& syntax) {
  const std::string& name = syntax.name.text;
  const std::vector<ast::Expression>& operands = syntax.arguments;
  if (name == "abs" || operands.size() < 2) check_arity(syntax, name == "abs" ? 1 : 2);
  Checked result = number(operands.front());
  if (name == "abs") result.term = absolute(result.term);
  for (std::size_t i = 1; i < operands.size(); ++i) {
    const Checked next = number(operands[i]);
    result.term = name == "min" ? minimum(result.term, next.term) : maximum(result.term, next.term);
    merge(result.conditions, next.conditions);
  }
  return result;
}

std::vector<Term> Expressions::arguments(const ast::Reference& reference,
                                         const std::vector<Type>& parameters,
                                         Conditions& conditions) {
  check_arity(reference, parameters.size());
  std::vector<Term> values;
  for (const ast::Expression& argument : reference.arguments) {
    const Checked checked = read(argument, parameters[values.size()]);
    merge(conditions, checked.conditions);
    values.push_back(checked.term);
  }
  return values;
}

std::vector<std::pair<std::string, Type>> Expressions::binders(
    const std::vector<ast::Binders>& list) const {
  std::vector<std::pair<std::string, Type>> found;
  for (const ast::Binders& group : list) {
    for (const ast::Name& name : group.names) {
      if (std::ranges::any_of(found, [&](const auto& b) { return b.first == name.text; })) {
        throw InputError(name.span, fmt::format("'{}' is bound twice", name.text));
      }
      if (found.size() + locals_.size() >= most_bound_names) {
        throw InputError(name.span,
                         fmt::format("more than {} names are bound here", most_bound_names));
      }
      found.emplace_back(name.text, scope_.type(group.type));
    }
  }
  return found;
}

std::vector<Term> Expressions::bind(const std::vector<ast::Binders>& list) {
  return mapped(binders(list), [&](const auto& binder) {
    const std::vector<Term> taken = mapped(locals_, [](const auto& entry) { return entry.second; });
    const Term variable = fresh_variable(Term::variable(binder.first, binder.second), taken);
    bind(binder.first, variable);
    return variable;
  });
}

void Expressions::unbind(std::size_t count) {
  locals_.erase(locals_.end() - static_cast<std::ptrdiff_t>(count), locals_.end());
}

std::optional<Term> Expressions::local(const std::string& name) const {
  for (std::size_t i = locals_.size(); i-- > 0;) {
    if (locals_[i].first == name) return locals_[i].second;
  }
  return std::nullopt;
}

const Function& Expressions::function(const ast::Name& name) const {
  std::vector<std::string> known = mapped(locals_, [](const auto& entry) { return entry.first; });
  return scope_.function(
      name, concatenated(known, std::vector<std::string>{"min", "max", "abs", "true", "false",
                                                         "null", "forall", "exists"}));
}

}  // namespace railproof::spec
