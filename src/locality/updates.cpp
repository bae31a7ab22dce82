// Theorem 5 of Faber, Ihlemann, Jacobs and Sofronie-Stokkermans: clauses that bound each value of a
// function apart from all others are local, provided that the bounds can always be met. Here that
// side condition is shown by a witness: a term that meets them whatever the lower levels are. A
// model of the instances then extends by taking the witness at all other arguments.
//
// A definition is its own witness. Where other clauses use a defined function, it is expanded there
// first.

#include "locality/updates.h"

#include <algorithm>

#include "locality/definitions.h"
#include "logic/build.h"
#include "logic/tautology.h"

namespace railproof {
namespace {

std::vector<Term> uses_of(Symbol function, const Schema& schema) {
  return filtered(schema.open_applications(), [&](Term t) { return t.symbol() == function; });
}

bool is_at_distinct_variables(Term application) {
  return application.free_variables() == application.operands();
}

bool can_be_value_of(Symbol function, Term term) {
  return term.sort() == function.result().sort &&
         (function.result().optional || !term.type().optional) && !mentions(term, {function});
}

// What the value is compared with, and what it was before the step.
std::vector<Term> witnesses_for(Term value, Term bounds) {
  const Symbol function = value.symbol();
  const Sort sort = value.sort();
  std::vector<Term> found;
  for (const Term atom : subterms(bounds)) {
    const bool compares = atom.is(Op::Equal) || atom.is(Op::Less) || atom.is(Op::LessEqual);
    if (!compares || !contains(atom.operands(), value)) continue;
    const Term other = atom[atom[0] == value ? 1 : 0];
    add_once(found,
             atom.is(Op::Less) ? sum({other, numeral(atom[0] == value ? -1 : 1, sort)}) : other);
  }
  if (value.type().optional) add_once(found, null_of(sort));
  if (sort.is_bool()) append(found, std::vector{truth(false), truth(true)});
  if (function.is_primed()) add_once(found, call(function.copy(""), value.operands()));
  return filtered(found, [&](Term term) {
    const auto is_argument = [&](Term variable) { return contains(value.operands(), variable); };
    return can_be_value_of(function, term) &&
           std::ranges::all_of(term.free_variables(), is_argument);
  });
}

bool can_always_be_met(Symbol function, const std::vector<Schema>& clauses) {
  const std::vector<Term> arguments = parameters_of(function);
  std::vector<Term> parts;
  for (const Schema& clause : clauses) {
    const std::vector<Term> uses = uses_of(function, clause);
    const auto is_taken = [&](Term variable) {
      return contains(arguments, variable) && !contains(uses[0].operands(), variable);
    };
    if (uses.size() != 1 || !is_at_distinct_variables(uses[0]) ||
        std::ranges::any_of(clause.variables, is_taken))
      return false;
    parts.push_back(substitute(clause.body, uses[0].operands(), arguments));
  }
  const Term value = call(function, arguments);
  const Term bounds = conjunction(parts);
  const auto cases = mapped(witnesses_for(value, bounds), [&](Term witness) {
    return replace(bounds, {{value, witness}});
  });
  // The choice of a witness may depend on the arguments, but on no further variable.
  return bounds.free_variables().size() == arguments.size()
             ? is_tautology(disjunction(cases))
             : std::ranges::any_of(cases, is_tautology);
}

PointwiseExtension take(Symbol function, std::vector<Schema>& schemas) {
  const auto is_own = [&](const Schema& schema) { return !uses_of(function, schema).empty(); };
  const std::vector<Schema> clauses = filtered(schemas, is_own);
  const auto points = filtered(applications_in(mapped(schemas, &Schema::body)), [&](Term term) {
    return term.symbol() == function && term.is_closed();
  });
  std::erase_if(schemas, is_own);
  PointwiseExtension extension{function, mapped(clauses, &Schema::premise)};
  for (const Schema& clause : clauses) {
    const std::vector<Term> arguments = uses_of(function, clause)[0].operands();
    for (const Term point : points) {
      const Instance instance = clause.at(mapped(clause.variables, [&](Term variable) {
        return substitute(variable, arguments, point.operands());
      }));
      if (instance.formula.is_true()) continue;
      schemas.push_back({clause.premise, instance.formula.free_variables(), instance.formula});
      if (instance.formula.is_closed()) extension.instances.push_back(instance);
    }
  }
  return extension;
}

// A definition says nothing of null, so there the function keeps a value of its own.
std::optional<Term> expanded_at(Term use, const Definition& definition) {
  const Term body = definition.at(use.operands());
  if (std::ranges::none_of(use.operands(), [](Term t) { return t.type().optional; })) return body;
  if (use.operands().size() > 1) return std::nullopt;
  return if_then_else(not_null(use[0]), body, call(use.symbol(), {null_of(use[0].sort())}));
}

// Whether it could, in all other schemas.
bool expand_in_others(const DefiningSchema& defining, std::vector<Schema>& schemas) {
  const Definition& definition = defining.definition;
  if (disjuncts(schemas[defining.schema].body).size() > 1 ||
      !can_be_value_of(definition.symbol, definition.body))
    return false;
  std::vector<Schema> expanded = schemas;
  bool is_complete = true;
  for (std::size_t i = 0; i < schemas.size(); ++i) {
    if (i == defining.schema) continue;
    expanded[i].body = rewrite(schemas[i].body, [&](Term node, std::vector<Term> operands) {
      const Term term = rebuild(node, std::move(operands));
      if (!term.is(Op::Apply) || term.symbol() != definition.symbol || term.is_closed())
        return term;
      const std::optional<Term> body = expanded_at(term, definition);
      is_complete = is_complete && body;
      return body.value_or(term);
    });
    expanded[i].variables = expanded[i].body.free_variables();
  }
  if (is_complete) schemas = std::move(expanded);
  return is_complete;
}

}  // namespace

std::optional<PointwiseExtension> take_pointwise_extension(std::vector<Schema>& schemas) {
  const std::vector<DefiningSchema> definitions = find_definitions(schemas);
  const auto defined = mapped(definitions, [](const auto& d) { return d.definition.symbol; });
  OrderedSet<Symbol> candidates;
  std::unordered_map<Symbol, std::vector<Schema>> clauses;
  for (const Schema& schema : schemas) {
    for (const Symbol symbol : mapped(schema.open_applications(), &Term::symbol)) {
      if (!symbol.is_primed() && !symbol.takes_numbers() && !contains(defined, symbol)) continue;
      candidates.insert(symbol);
      clauses[symbol].push_back(schema);
    }
  }
  for (const Symbol function : candidates) {
    if (can_always_be_met(function, clauses.at(function))) return take(function, schemas);
  }
  for (const DefiningSchema& defining : definitions) {
    if (expand_in_others(defining, schemas)) return take(defining.definition.symbol, schemas);
  }
  return std::nullopt;
}

}  // namespace railproof
