#include "locality/pinning.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "support/collections.h"

namespace railproof {
namespace {

const Generator bounded_elements("element of a bounded sort");

}  // namespace

Term named_element(Sort sort, std::size_t index) {
  return bounded_elements.constant(fmt::format("{}!element{}", sort.name(), index + 1), {sort});
}

std::vector<Term> named_elements(const Structure& structure, Sort sort) {
  return mapped(indices_below(structure.size_of(sort)),
                [&](std::size_t i) { return named_element(sort, i); });
}

Term with_named_elements(Term term) {
  return rewrite(term, [](Term node, std::vector<Term> operands) {
    if (!node.is(Op::Literal) || !node.sort().is_uninterpreted() || node.is_null())
      return rebuild(node, std::move(operands));
    return named_element(node.sort(),
                         static_cast<std::size_t>(std::get<Element>(node.value()).index));
  });
}

Term pinned(const Structure& structure, Symbol symbol) {
  Evaluator evaluator(structure);
  if (symbol.takes_numbers()) {
    const std::vector<Term> parameters = parameters_of(symbol);
    const Definition definition{symbol, parameters, evaluator.specialise(call(symbol, parameters))};
    return with_named_elements(definition.as_formula());
  }
  std::vector<Term> rows;
  for_each_choice(structure.domain_of(symbol), [&](const std::vector<Value>& arguments) {
    const auto literals = mapped(indices_below(arguments.size()), [&](std::size_t i) {
      return Term::literal(arguments[i], symbol.parameters()[i].sort);
    });
    rows.push_back(equal(call(symbol, literals),
                         Term::literal(evaluator.value(symbol, arguments), symbol.result().sort)));
  });
  return with_named_elements(conjunction(rows));
}

}  // namespace railproof
