#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "logic/term.h"

namespace railproof {

/// A total function: the table, and elsewhere `otherwise`, a term over `parameters_of(symbol)`.
/// Without that term it takes the default value of its type elsewhere.
struct Interpretation {
  std::map<std::vector<Value>, Value> table;
  std::optional<Term> otherwise;

  bool operator==(const Interpretation&) const = default;
};

using SortSizes = std::unordered_map<Sort, std::size_t>;

/// Finitely many elements for each sort, and a total function for each symbol. A sort that was
/// given no size has one element.
struct Structure {
  SortSizes sizes;
  std::unordered_map<Symbol, Interpretation> functions;

  std::size_t size_of(Sort sort) const;
  /// All values of a type that is not a number, with null last.
  std::vector<Value> values_of(const Type& type) const;
  /// The values of each argument of a symbol that takes no numbers.
  std::vector<std::vector<Value>> domain_of(Symbol symbol) const;
  /// Whether every table entry lies within the type of its symbol.
  bool is_well_typed() const;
  bool operator==(const Structure&) const = default;
};

}  // namespace railproof
