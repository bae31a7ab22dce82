#include "logic/structure.h"

#include <cassert>

#include "support/collections.h"

namespace railproof {

std::size_t Structure::size_of(Sort sort) const {
  if (sort.is_enum()) return sort.values().size();
  const auto found = sizes.find(sort);
  return found == sizes.end() || found->second == 0 ? 1 : found->second;
}

std::vector<Value> Structure::values_of(const Type& type) const {
  assert(!type.sort.is_number());
  if (type.sort.is_bool()) return {false, true};
  std::vector<Value> values;
  for (std::size_t i = 0; i < size_of(type.sort); ++i) {
    values.emplace_back(Element{static_cast<int>(i)});
  }
  if (type.optional) values.emplace_back(Element{});
  return values;
}

std::vector<std::vector<Value>> Structure::domain_of(Symbol symbol) const {
  return mapped(symbol.parameters(), [&](const Type& type) { return values_of(type); });
}

bool Structure::is_well_typed() const {
  for (const auto& [symbol, function] : functions) {
    for (const auto& [arguments, value] : function.table) {
      if (!is_of_type(value, symbol.result())) return false;
      const auto* element = std::get_if<Element>(&value);
      if (element != nullptr && element->index >= static_cast<int>(size_of(symbol.result().sort))) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace railproof
