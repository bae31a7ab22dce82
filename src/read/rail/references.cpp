// The names in `Expressions`, with their arguments, primes and fields.

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/expressions.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::spec {
namespace {

enum class BuiltIn { Min, Max, Abs, Floor };
const std::map<std::string, BuiltIn> built_ins{
    {"min", BuiltIn::Min}, {"max", BuiltIn::Max}, {"abs", BuiltIn::Abs}, {"floor", BuiltIn::Floor}};

void check_arity(const ast::Reference& reference, std::size_t wanted) {
  if (reference.arguments.size() == wanted) return;
  throw InputError(reference.span,
                   fmt::format("'{}' takes {}, but is given {}", reference.name.text,
                               counted(wanted, "argument"), reference.arguments.size()));
}

Span slice(const Span& span, std::size_t from, std::size_t to) {
  return {span.source, span.begin + from, span.begin + to};
}

}  // namespace

// The longest start of the name that is declared counts, and the rest are fields.
Expressions::Resolved Expressions::resolve(const ast::Reference& syntax, const Hint& hint) const {
  const std::string& text = syntax.name.text;
  const bool is_local = local(text.substr(0, text.find('.'))) != nullptr;
  std::optional<Sort> sort;
  if (hint) sort = (hint->is_optional() ? hint->fields.front() : *hint).head.sort;
  Resolved found{.fields = syntax.fields};
  for (std::size_t end = text.size();;) {
    const ast::Name start{text.substr(0, end), slice(syntax.name.span, 0, end)};
    found.local = is_local ? local(start.text) : nullptr;
    if (found.local != nullptr && scope_.outline != nullptr) {
      scope_.outline->uses.push_back({start.span,
                                      {start.text, "a bound name, " + found.local->type().name(),
                                       find_local(start.text)->name.span}});
    }
    found.entity = is_local ? nullptr : scope_.find(start, sort);
    const bool has_fields =
        found.local != nullptr || (found.entity != nullptr && as<Function>(*found.entity));
    if (has_fields || (found.entity != nullptr && end == text.size())) return found;
    const std::size_t dot = start.text.rfind('.');
    if (dot == std::string::npos) return {};
    found.fields.insert(found.fields.begin(),
                        {start.text.substr(dot + 1), slice(syntax.name.span, dot + 1, end)});
    end = dot;
  }
}

void Expressions::refuse_as_value(const ast::Name& name) const {
  std::vector<std::string> known{"true", "false", "null", "forall", "exists"};
  for (const auto& entry : locals_) known.push_back(entry.name.text);
  for (const auto& entry : built_ins) known.push_back(entry.first);
  scope_.function(name, known);
  throw InputError(name.span, "expected a value");
}

std::optional<Constructor> Expressions::constructor(const ast::Reference& syntax,
                                                    const Hint& hint) const {
  const Entity* entity = resolve(syntax, hint).entity;
  if (entity == nullptr) return {};
  if (const auto* value = as<Constructor>(*entity)) return *value;
  const auto* type = as<DataType>(*entity);
  if (type == nullptr || !type->cases || type->head.sort.values() != std::vector{type->name()})
    return {};
  return Constructor{*type, 0};
}

Evaluated Expressions::reference(const ast::Reference& syntax, const Hint& hint) {
  const Resolved found = resolve(syntax, hint);
  const Function* function = found.entity == nullptr ? nullptr : as<Function>(*found.entity);
  Evaluated value = [&]() -> Evaluated {
    if (function != nullptr) return applied(syntax, *function);
    if (const auto callee = constructor(syntax, hint)) return construction(syntax, *callee, hint);
    if (found.local != nullptr) {
      check_arity(syntax, 0);
      return {*found.local};
    }
    if (found.entity != nullptr || !built_ins.contains(syntax.name.text))
      refuse_as_value(syntax.name);
    Checked result = built_in(syntax);
    return {Datum(result.term), std::move(result.conditions)};
  }();
  const bool is_variable = function != nullptr && function->role == Function::Role::Variable;
  const std::vector<ast::Name>& fields =
      found.local != nullptr || function != nullptr ? found.fields : syntax.fields;
  if (syntax.prime) value.datum = primed(syntax, value.datum, is_variable);
  Place place{value, value.datum.type()};
  select(syntax, fields, place);
  for (const Term part : place.value.datum.parts()) {
    if (is_variable) reads.emplace_back(part, syntax.span);
  }
  return place.value;
}

Evaluated Expressions::applied(const ast::Reference& syntax, const Function& callee) {
  Conditions conditions;
  const std::vector<Term> values = arguments(syntax, callee.domain, conditions);
  for (const SideCondition& inner : callee.conditions) {
    const std::string complaint = inner.complaint.substr(0, inner.complaint.find(" inside "));
    merge(conditions, {{substitute(inner.formula, callee.parameters, values), syntax.span,
                        fmt::format("{} inside {}", complaint, syntax.name.text)}});
  }
  return {callee.at(values), conditions};
}

Evaluated Expressions::construction(const ast::Reference& syntax, const Constructor& callee,
                                    const Hint& hint) {
  const auto& [type, which] = callee;
  // To compare with a part such as "last.is".
  if (syntax.is_bare() && hint && hint->is_plain() && hint->head.sort == type.head.sort)
    return {Datum(element_of(type.head.sort, which))};
  const std::vector<std::size_t>& fields = type.cases->fields_of[which];
  check_arity(syntax, fields.size());
  std::vector<Datum> values;
  Conditions conditions;
  for (const ast::Expression& argument : syntax.arguments) {
    const Evaluated value = read(argument, type.fields[fields[values.size()]]);
    merge(conditions, value.conditions);
    values.push_back(value.datum);
  }
  return {constructed(type, which, values), conditions};
}

void Expressions::select(const ast::Reference& syntax, const std::vector<ast::Name>& fields,
                         Place& place) const {
  for (const auto& [name, where] : fields) {
    if (const std::optional<Term> part = part_in_slot(place.value.datum.head, name)) {
      place = {{Datum(*part), place.value.conditions}, DataType(part->type())};
      continue;
    }
    const Span owner{where.source, syntax.span.begin, where.begin - 1};
    if (place.type.is_optional()) place.type = DataType(place.type.fields.front());
    unwrap(place.value, owner);
    const auto names =
        place.type.cases ? place.type.cases->field_names : std::vector<std::string>();
    const std::size_t field = index_of(names, name);
    if (field == names.size()) {
      throw InputError(where, fmt::format("{} has no field '{}'{}", place.type.name(), name,
                                          spelling_hint(name, names)));
    }
    merge(place.value.conditions,
          {{place.value.datum.has_field(field), where,
            fmt::format("{} may have no field {}", single_spaced(owner.text()), name)}});
    place.type = DataType(place.type.fields[field]);
    place.value.datum = Datum(place.value.datum.fields[field]);
  }
}

Place Expressions::place(const ast::Reference& target, const char* action, bool may_be_whole) {
  const Resolved found = resolve(target);
  const Function* variable = found.entity == nullptr ? nullptr : as<Function>(*found.entity);
  if (variable == nullptr && found.local == nullptr) refuse_as_value(target.name);
  if (variable == nullptr || variable->role != Function::Role::Variable) {
    throw InputError(target.name.span, fmt::format("'{}' is not a 'var', so it cannot be {}",
                                                   target.name.text, action));
  }
  if (target.prime) throw InputError(*target.prime, "a prime is only allowed in 'ensure'");
  const bool is_whole = may_be_whole && !target.has_brackets;
  Place result{is_whole ? Evaluated{variable->body} : applied(target, *variable), variable->result};
  select(target, found.fields, result);
  return result;
}

bool Expressions::is_timer(Symbol symbol) const {
  bool found = false;
  scope_.for_each_function([&](const Function& function) {
    found =
        found || (function.role == Function::Role::Timer && function.body.head.symbol() == symbol);
  });
  return found;
}

Datum Expressions::primed(const ast::Reference& syntax, const Datum& value,
                          bool is_variable) const {
  if (!primable) {
    throw InputError(
        syntax.name.span,
        "a prime is only allowed in 'ensure'; to claim something of two states, keep the "
        "earlier value in a variable of its own");
  }
  const auto is_listed = [&](Term part) { return contains(*primable, part.symbol()); };
  if (!is_variable || !std::ranges::all_of(value.parts(), is_listed)) {
    throw InputError(syntax.name.span,
                     fmt::format("'{}' cannot be primed: it is not a variable that this "
                                 "transition lists under 'changes'",
                                 syntax.name.text));
  }
  return value.changed([](Term part) { return call(part.symbol().primed(), part.operands()); });
}

Checked Expressions::built_in(const ast::Reference& syntax) {
  const BuiltIn which = built_ins.at(syntax.name.text);
  const bool is_unary = which == BuiltIn::Abs || which == BuiltIn::Floor;
  if (is_unary || syntax.arguments.size() < 2) check_arity(syntax, is_unary ? 1 : 2);
  Checked result = number(syntax.arguments.front());
  if (is_unary) result.term = which == BuiltIn::Abs ? absolute(result.term) : floor_of(result.term);
  for (std::size_t i = 1; i < syntax.arguments.size(); ++i) {
    const Checked next = number(syntax.arguments[i]);
    result.term =
        which == BuiltIn::Min ? minimum(result.term, next.term) : maximum(result.term, next.term);
    merge(result.conditions, next.conditions);
  }
  return result;
}

std::vector<Term> Expressions::arguments(const ast::Reference& reference,
                                         const std::vector<DataType>& domain,
                                         Conditions& conditions) {
  check_arity(reference, domain.size());
  std::vector<Term> values;
  for (std::size_t i = 0; i < domain.size(); ++i) {
    const ast::Expression& argument = reference.arguments[i];
    const Evaluated value = read(argument, domain[i]);
    merge(conditions, value.conditions);
    merge(conditions, {{in_range(value.datum, domain[i]), argument.span,
                        single_spaced(argument.span.text()) + " may be out of range"}});
    append(values, value.datum.parts());
  }
  return values;
}

}  // namespace railproof::spec
