#include "read/rail/declarations.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "support/diagnostic.h"

namespace railproof::spec {
namespace {

// What is bound to a theory's symbol may promise more than the theory asks.
bool can_stand_for(const Function& given, const Function& wanted) {
  const Type& result = given.result.head;
  return given.domain == wanted.domain && result.sort == wanted.result.head.sort &&
         (!result.optional || wanted.result.head.optional) &&
         given.result.fields == wanted.result.fields;
}

Function::Role role_of(ast::Role role) {
  switch (role) {
    case ast::Role::Constant: return Function::Role::Constant;
    case ast::Role::Variable: return Function::Role::Variable;
    case ast::Role::Input: break;
  }
  return Function::Role::Input;
}

// The type of each of `Datum::parts`, with its range.
void list_part_types(const DataType& type, std::vector<DataType>& found) {
  if (!type.cases || type.cases->fields_of.size() > 1)
    found.push_back(type.is_plain() ? type : DataType(type.head));
  for (const DataType& field : type.fields) list_part_types(field, found);
}

}  // namespace

// The importer's entity for this name, if it bound one. It must be of the same kind.
template <class Form>
Form* Vocabulary::bound(const ast::Name& name, const char* kind) {
  const auto binding = undeclared.extract(name.text);
  if (binding.empty()) return nullptr;
  Entity& entity = scope_.aliases.at(name.text);
  if (auto* form = std::get_if<Form>(&entity.form)) return form;
  throw InputError(binding.mapped(), fmt::format("the theory's '{}' is {}, but this is {}",
                                                 name.text, kind, entity.kind()));
}

bool Vocabulary::match_binding(const ast::Name& name, const Function& wanted) {
  Function* given = bound<Function>(name, "a value");
  if (given == nullptr) return false;
  if (given->result.head.sort.is_int() && wanted.result.head.sort.is_real()) {
    given->result = wanted.result;
    given->body.head = to_real(given->body.head);
    given->role = Function::Role::Abbreviation;
  }
  if (can_stand_for(*given, wanted)) return true;
  throw InputError(scope_.aliases.at(name.text).declared,
                   fmt::format("the theory's '{}' has the type {}, but this has {}", name.text,
                               wanted.signature(), given->signature()));
}

void Vocabulary::declare(const ast::Sorts& sorts) {
  for (const ast::Name& name : sorts.names) {
    if (bound<DataType>(name, "a sort") != nullptr) continue;
    const Sort sort = Sort::uninterpreted(scope_.symbol_name(name.text));
    scope_.declare(name, {DataType({sort})});
    components_.system().sorts.push_back(sort);
  }
}

Bound Vocabulary::bind_domain(const ast::Signature& signature) {
  for (const ast::Binders& group : signature.domain) {
    // "f(Train, s: Section)" would otherwise take two sections.
    for (std::size_t i = 0; i + 1 < group.names.size(); ++i) {
      const Entity* entity = scope_.find(group.names[i]);
      if (entity != nullptr && as<DataType>(*entity) != nullptr)
        throw InputError(group.names[i].span, "this is a type; give this argument a name as well");
    }
  }
  return expressions_.bind(signature.domain);
}

void Vocabulary::declare(const ast::Symbols& symbols) {
  for (const ast::Symbols::Group& group : symbols.groups) {
    if (group.value && symbols.role == ast::Role::Input)
      throw InputError(group.value->span,
                       "an input has no value of its own; restrict it with 'assume'");
    for (const ast::Signature& signature : group.signatures)
      declare_symbol(symbols.role, signature, group);
  }
}

void Vocabulary::declare_symbol(ast::Role role, const ast::Signature& signature,
                                const ast::Symbols::Group& group) {
  const ast::Name& name = signature.name;
  const Expressions::Frame frame(expressions_);
  const DataType result = expressions_.type(group.type);
  const Bound domain = bind_domain(signature);
  if (!std::ranges::all_of(domain.types, &DataType::is_plain)) {
    throw InputError(name.span,
                     "an argument cannot have fields or be an optional number; take its fields as "
                     "arguments, or for a set of messages declare a channel");
  }
  const std::optional<Evaluated> value =
      group.value ? std::optional(expressions_.read(*group.value, result)) : std::nullopt;

  const bool is_bound = undeclared.contains(name.text);
  const std::string symbol_name = is_bound ? name.text : scope_.symbol_name(name.text);
  const std::vector<Type> types = mapped(domain.types, &DataType::head);
  const std::vector<Term> parameters = parameters_of(Symbol(symbol_name, types, result.head));
  const Datum body =
      datum_named(symbol_name, result, [&](const std::string& part, const Type& type) {
        return call(Symbol(part, types, type), parameters);
      });
  const Function declared{role_of(role), domain.types, result, parameters, body};
  if (!match_binding(name, declared)) add_symbols(name, symbol_name, declared);

  const Datum own = (is_bound ? scope_.function(name) : declared).at(domain.terms);
  const auto clause = [&](const char* suffix, Term formula, const Conditions& conditions) {
    return Clause{symbol_name + suffix, for_all(domain.terms, implication(domain.guard, formula)),
                  between(name.span, (group.value ? group.value->span : group.type.span)),
                  generalised(domain.terms, guarded(domain.guard, conditions))};
  };
  const bool is_constant = role == ast::Role::Constant;
  if (value) {
    Conditions conditions = value->conditions;
    if (is_constant)
      merge(conditions, {{in_range(value->datum, result), group.value->span,
                          "this value may be out of range"}});
    add_clause_(is_constant ? ast::ClauseKind::Axiom : ast::ClauseKind::Init,
                clause(is_constant ? ".value" : ".initial", same(own, value->datum), conditions));
  }
  if (const Term range = in_range(own, result); !range.is_true() && !(value && is_constant))
    add_range(role, clause(".range", range, {}));
}

void Vocabulary::add_symbols(const ast::Name& name, const std::string& symbol_name,
                             const Function& function) {
  scope_.declare(name, {function});
  System& system = components_.system();
  if (!function.result.is_plain()) system.compounds.push_back({symbol_name, function.result});
  std::vector<DataType> types;
  list_part_types(function.result, types);
  const std::vector<Term> parts = function.body.parts();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const Symbol symbol = parts[i].symbol();
    (function.role == Function::Role::Constant   ? system.constants
     : function.role == Function::Role::Variable ? system.variables
                                                 : system.inputs)
        .push_back(symbol);
    components_.own(symbol);
    // What the prover prints of the parts must read back.
    if (!function.result.is_plain()) {
      scope_.declare({name.text + symbol.name().substr(symbol_name.size()), name.span},
                     {Function{function.role, function.domain, types[i], function.parameters,
                               Datum(parts[i])}});
    }
  }
}

void Vocabulary::add_range(ast::Role role, const Clause& range) {
  switch (role) {
    case ast::Role::Constant: add_clause_(ast::ClauseKind::Axiom, range); return;
    case ast::Role::Input: add_clause_(ast::ClauseKind::Assume, range); return;
    case ast::Role::Variable: break;
  }
  add_clause_(ast::ClauseKind::Safety, range);
  components_.system().initial.push_back(components_.system().properties.back());
  initial_ranges_.push_back(components_.system().initial.back().label);
}

void Vocabulary::settle_initial_ranges(System& whole) const {
  const auto is_range = [&](const Clause& clause) {
    return contains(initial_ranges_, clause.label);
  };
  const Term written =
      conjunction(mapped(filtered(whole.initial, std::not_fn(is_range)), &Clause::formula));
  std::erase_if(whole.initial, [&](const Clause& clause) {
    const auto is_variable = [&](Symbol symbol) { return contains(whole.variables, symbol); };
    return is_range(clause) &&
           mentions(written, filtered(symbols_in({clause.formula}), is_variable));
  });
}

Function Vocabulary::abbreviation(const std::vector<ast::Binders>& parameters,
                                  const ast::Expression& body) {
  const Expressions::Frame frame(expressions_);
  const Bound bound = expressions_.bind(parameters);
  const Evaluated value = expressions_.evaluate(body);
  return {Function::Role::Abbreviation,
          bound.types,
          value.datum.type(),
          bound.terms,
          value.datum,
          value.conditions};
}

void Vocabulary::declare(const ast::Define& define) {
  this->define(define.name, abbreviation(define.parameters, define.body));
}

void Vocabulary::define(const ast::Name& name, const Function& function) {
  const std::string symbol_name = scope_.symbol_name(name.text);
  scope_.declare(name, {function});
  if (!function.body.is_plain() || !std::ranges::all_of(function.domain, &DataType::is_plain))
    return;
  const Symbol symbol(symbol_name, mapped(function.domain, &DataType::head), function.result.head);
  components_.system().abbreviations.push_back({symbol, function.parameters, function.body.head});
}

}  // namespace railproof::spec
