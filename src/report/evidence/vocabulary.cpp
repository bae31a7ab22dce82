#include "report/evidence/vocabulary.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/typing.h"
#include "support/text.h"

namespace railproof::evidence {

std::string Vocabulary::text(Term term) {
  if (const auto known = texts_.find(term); known != texts_.end()) return known->second;
  for (const Sort sort : element_sorts_in({term})) sorts_.insert(sort);
  for (const Symbol symbol : symbols_in({term})) name(symbol);
  return texts_[term] = script_.quote(term);
}

std::string Vocabulary::text(const Definition& definition) {
  const auto binders = mapped(definition.parameters, [&](Term parameter) {
    return fmt::format("({} {})", text(parameter), text(parameter.type()));
  });
  return fmt::format("(lambda ({}) {})", join(binders, " "),
                     text(widened(definition.body, definition.symbol.result().sort)));
}

std::string Vocabulary::text(const Type& type) {
  if (type.sort.has_elements()) sorts_.insert(type.sort);
  return script_.quote(type);
}

std::string Vocabulary::name(Symbol symbol) {
  if (symbol.name() != symbol.base_name()) name(symbol.copy(""));
  symbols_.insert(symbol);
  return script_.quote(symbol);
}

Json Vocabulary::names(const std::vector<Symbol>& symbols) {
  return mapped(symbols, [&](Symbol symbol) { return name(symbol); });
}

Json Vocabulary::texts(const std::vector<Term>& terms) {
  return mapped(terms, [&](Term term) { return text(term); });
}

Json Vocabulary::signature(Symbol symbol) {
  return mapped(concatenated(symbol.parameters(), std::vector{symbol.result()}),
                [&](const Type& type) { return text(type); });
}

SmtLibScript& Vocabulary::new_script() {
  script_.start_again();
  return script_;
}

Json Vocabulary::declarations() {
  Json all{{"sorts", Json::object()}, {"symbols", Json::object()}, {"copies", Json::object()}};
  for (const Symbol symbol : symbols_) {
    const std::string mark = symbol.name().substr(symbol.base_name().size());
    if (local_.contains(symbol)) continue;
    if (mark.empty()) {
      all["symbols"][script_.quote(symbol)] = signature(symbol);
    } else {
      all["copies"][script_.quote(symbol)] = {{"of", script_.quote(symbol.copy(""))},
                                              {"mark", mark}};
    }
  }
  for (const Sort sort : sorts_) {
    Json& entry = all["sorts"][text(Type{sort})] = {{"null", text(null_of(sort))}};
    if (sort.is_enum()) entry["values"] = texts(enum_values(sort));
  }
  return all;
}

}  // namespace railproof::evidence
