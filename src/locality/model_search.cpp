#include "locality/model_search.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "locality/rounding.h"
#include "logic/build.h"
#include "logic/generator.h"
#include "support/budgets.h"

namespace railproof {
namespace {

const Generator coefficients("coefficient of a closed form");

using Outcome = Reduction::Outcome;
using TermPicker = std::vector<Term> (*)(const Reduction&);

// A polynomial with unknown coefficients in each numeric argument.
Premise polynomial_form(Symbol function, std::size_t degree) {
  const Sort sort = function.result().sort;
  const auto coefficient = [&](std::size_t argument, std::size_t exponent) {
    return coefficients.constant(fmt::format("{}!{}^{}", function.name(), argument, exponent),
                                 {sort});
  };
  const std::vector<Term> parameters = parameters_of(function);
  std::vector<Term> summands;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (!parameters[i].sort().is_int() && parameters[i].sort() != sort) continue;
    for (std::size_t exponent = degree; exponent > 0; --exponent) {
      summands.push_back(product({coefficient(i, exponent), power(parameters[i], exponent)}));
    }
  }
  summands.push_back(coefficient(0, 0));
  return {"closed form", Definition{function, parameters, sum(summands)}.as_formula()};
}

// The undefined functions from numbers to numbers that the clauses over numbers speak of.
std::vector<Symbol> functions_to_shape(const Reduction& reduction) {
  const auto bodies =
      mapped(filtered(reduction.schemas(), &Schema::ranges_over_numbers), &Schema::body);
  std::vector<Symbol> functions = filtered(symbols_in(bodies), [](Symbol symbol) {
    return symbol.takes_numbers() && symbol.result().sort.is_number();
  });
  for (const DefiningSchema& defined : reduction.definitions()) {
    std::erase(functions, defined.definition.symbol);
  }
  return functions;
}

// Values that fail still leave instances behind, which improve the next choice.
std::optional<Structure> with_round_values(Reduction& reduction, TermPicker pick, Budget budget) {
  for (std::size_t attempt = 0; attempt < budgets::choices_of_values; ++attempt) {
    const std::size_t known = reduction.instances().size();
    const std::vector<Term> values = choose_round_values(reduction.solver(), pick(reduction));
    const Outcome outcome = reduction.run(
        {budget, budgets::rounds_per_search, budgets::widenings_per_search, true, 0}, values);
    if (outcome == Outcome::Sat) return reduction.model();
    if (outcome != Outcome::Unsat || reduction.instances().size() == known) break;
  }
  return std::nullopt;
}

std::optional<Structure> search(Reduction& reduction, TermPicker pick, Budget budget) {
  const Outcome outcome = reduction.run({budget, budgets::rounds_per_search, 0, true, 0});
  if (outcome != Outcome::Sat && outcome != Outcome::Unextended) return std::nullopt;
  std::optional<Structure> unrounded;
  if (outcome == Outcome::Sat) unrounded = reduction.model();
  if (unrounded && pick == shape_parameters) return unrounded;
  std::optional<Structure> rounded = with_round_values(reduction, pick, budget);
  return rounded ? rounded : unrounded;
}

// Degree 0 is free-form pieces. Lines read best, but arrays are rarely lines.
std::optional<Structure> search_all_forms(const Reduction& start, TermPicker pick, Budget budget) {
  const std::vector<Symbol> functions = functions_to_shape(start);
  const bool has_array = std::ranges::any_of(functions, [](Symbol function) {
    return contains(function.parameters(), Type{Sort::integer()});
  });
  for (const std::size_t degree : has_array ? std::array{0U, 1U, 2U} : std::array{1U, 0U, 2U}) {
    if (degree > 0 && functions.empty()) continue;
    Problem forms;
    if (degree > 0) forms = mapped(functions, [&](Symbol f) { return polynomial_form(f, degree); });
    const WorkLimit limit(start.context(), budgets::budgets_per_form * Work{budget});
    Reduction shaped(start, forms);
    if (auto model = search(shaped, pick, budget)) return model;
  }
  return std::nullopt;
}

std::optional<Structure> find_bounded_model(Context& context, const Problem& problem,
                                            const SortSizes& bounds, TermPicker pick,
                                            Budget budget) {
  Reduction reduction(context, problem, bounds);
  if (reduction.run({budget, budgets::rounds_per_search, 0, false, 0}) != Outcome::Unextended)
    return std::nullopt;
  return search_all_forms(reduction, pick, budget);
}

// Settles the conditions of piecewise functions, in all functions at once, while that does no harm.
Structure with_fewer_pieces(Structure model, const std::vector<Term>& formulas) {
  const std::vector<Symbol> functions = filtered(symbols_in(formulas), [&](Symbol symbol) {
    return symbol.takes_numbers() && model.functions.contains(symbol) &&
           model.functions.at(symbol).otherwise;
  });
  OrderedSet<Term> conditions;
  for (const Term term :
       subterms(mapped(functions, [&](Symbol f) { return *model.functions.at(f).otherwise; }))) {
    if (term.is(Op::Ite) && conditions.size() < budgets::most_settled_conditions)
      conditions.insert(term[0]);
  }
  for (const Term condition : conditions) {
    for (const bool value : {true, false}) {
      Structure simpler = model;
      for (const Symbol function : functions) {
        std::optional<Term>& body = simpler.functions.at(function).otherwise;
        body = replace(*body, {{condition, truth(value)}});
      }
      if (simpler != model && is_model(simpler, formulas)) model = std::move(simpler);
    }
  }
  return model;
}

std::vector<Sort> uninterpreted_sorts(const Problem& problem) {
  return filtered(element_sorts_in(formulas_of(problem)), &Sort::is_uninterpreted);
}

}  // namespace

std::optional<Structure> find_closed_form_model(const Reduction& start, Budget budget) {
  return search_all_forms(start, shape_parameters, budget);
}

std::optional<Structure> find_finite_model(Context& context, const Problem& problem, Budget budget,
                                           std::size_t size) {
  SortSizes bounds;
  for (const Sort sort : uninterpreted_sorts(problem)) bounds[sort] = size;
  if (bounds.empty()) return std::nullopt;
  return find_bounded_model(context, problem, bounds, shape_parameters, budget);
}

Structure simplify_model(Context& context, const Problem& problem, Structure model) {
  const std::vector<Sort> sorts = uninterpreted_sorts(problem);
  const auto current_sizes = [&] {
    SortSizes sizes;
    for (const Sort sort : sorts) sizes[sort] = model.size_of(sort);
    return sizes;
  };
  for (const Sort sort : sorts) {
    const WorkLimit limit(context, budgets::fewer_elements);
    while (model.size_of(sort) > 1) {
      SortSizes bounds = current_sizes();
      --bounds[sort];
      auto smaller = find_bounded_model(context, problem, bounds, shape_parameters,
                                        budgets::simplifying_query);
      if (!smaller) break;
      model = std::move(*smaller);
    }
  }
  auto rounded = find_bounded_model(context, problem, current_sizes(), numeric_terms,
                                    budgets::simplifying_query);
  return with_fewer_pieces(rounded.value_or(std::move(model)), formulas_of(problem));
}

}  // namespace railproof
