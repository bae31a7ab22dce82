#include "locality/completion.h"

#include "logic/build.h"
#include "logic/evaluator.h"

namespace railproof {

Completion::Completion(GroundSolver& solver, const GroundTerms& terms,
                       const std::vector<DefiningSchema>& definitions)
    : solver_(solver) {
  name_core(terms);
  for (const Term application : terms.applications()) record(application, terms);
  for (const auto& [schema, definition] : definitions) numeric_tables_.erase(definition.symbol);
  structure_ = extended(Extension::Interpolated);
  for (const auto& [schema, definition] : definitions) compute(definition);
}

void Completion::name_core(const GroundTerms& terms) {
  for (const Term term : terms.core()) {
    const Sort sort = term.sort();
    const Value value = solver_.value(term);
    if (value == Value(Element{})) continue;
    Term* name = nullptr;
    if (sort.is_number()) {
      name = &indices_[sort].try_emplace(value, term).first->second;
    } else {
      std::vector<Term>& names = names_[sort];
      const auto [entry, is_new] =
          elements_[sort].try_emplace(value, Element{static_cast<int>(names.size())});
      if (is_new) names.push_back(term);
      structure_.sizes[sort] = names.size();
      name = &names[static_cast<std::size_t>(entry->second.index)];
    }
    if (term.size() < name->size()) *name = term;
  }
}

std::optional<Value> Completion::value_of(Term term) const {
  Value value = solver_.value(term);
  if (!term.sort().is_uninterpreted() || value == Value(Element{})) return value;
  const auto elements = elements_.find(term.sort());
  if (elements == elements_.end()) return std::nullopt;
  const auto found = elements->second.find(value);
  if (found == elements->second.end()) return std::nullopt;
  return found->second;
}

void Completion::record(Term application, const GroundTerms& terms) {
  const Symbol symbol = application.symbol();
  const auto [entry, is_new] = structure_.functions.try_emplace(symbol);
  Interpretation& function = entry->second;
  if (is_new) function.otherwise = terms.null_for(symbol.result());

  std::vector<Value> arguments;
  for (const Term operand : application.operands()) {
    const std::optional<Value> argument = value_of(operand);
    if (!argument) return;
    arguments.push_back(*argument);
  }
  if (const std::optional<Value> value = value_of(application)) {
    (symbol.takes_numbers() ? numeric_tables_[symbol] : function).table[arguments] = *value;
  }
}

void Completion::compute(const Definition& definition) {
  const Symbol symbol = definition.symbol;
  const Term body = definition.at(parameters_of(symbol));
  Interpretation& function = structure_.functions[symbol];
  if (symbol.takes_numbers()) {
    function.otherwise = body;
    return;
  }
  Evaluator evaluator(structure_);
  for_each_choice(structure_.domain_of(symbol), [&](const std::vector<Value>& arguments) {
    if (function.table.contains(arguments)) return;
    const Value value = evaluator.value(definition.body, definition.parameters, arguments);
    if (is_of_type(value, symbol.result())) function.table[arguments] = value;
  });
}

Structure Completion::extended(Extension extension, const std::vector<Definition>& offsets) const {
  Structure result = structure_;
  Evaluator evaluator(structure_);
  for (const auto& [symbol, partial] : numeric_tables_) {
    const auto offset = std::ranges::find(offsets, symbol, &Definition::symbol);
    if (offset == offsets.end()) {
      result.functions[symbol].otherwise = extend(symbol, partial, extension);
      continue;
    }
    Interpretation rest = partial;
    for (auto& [point, value] : rest.table) {
      value = std::get<Number>(value) -
              std::get<Number>(evaluator.value(offset->body, offset->parameters, point));
    }
    result.functions[symbol].otherwise = sum(
        {evaluator.specialise(offset->at(parameters_of(symbol))), extend(symbol, rest, extension)});
  }
  return result;
}

Term Completion::name_of(const Value& value, Sort sort) const {
  if (!sort.is_uninterpreted() || value == Value(Element{})) return Term::literal(value, sort);
  return names_.at(sort).at(static_cast<std::size_t>(std::get<Element>(value).index));
}

std::vector<Term> Completion::index_names(Sort sort) const {
  const auto found = indices_.find(sort);
  if (found == indices_.end()) return {};
  return mapped(found->second, [](const auto& entry) { return entry.second; });
}

}  // namespace railproof
