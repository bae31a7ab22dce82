#pragma once

#include <compare>
#include <cstddef>
#include <string>
#include <variant>

#include "logic/sort.h"
#include "support/number.h"

namespace railproof {

/// A member of an uninterpreted sort or an enum, numbered from 0, or its `null`.
struct Element {
  static constexpr int null_index = -1;
  int index = null_index;

  bool is_null() const { return index == null_index; }
  friend auto operator<=>(Element, Element) = default;
};

/// What a term evaluates to. The term's sort tells which alternative it is.
using Value = std::variant<bool, Element, Number>;

/// False, zero, null or the first element.
Value default_value(const Type& type);
bool is_of_type(const Value& value, const Type& type);
/// "true", "2.5", "null", "Red" or "Train1".
std::string to_string(const Value& value, Sort sort);
std::size_t hash_of(const Value& value);

}  // namespace railproof
