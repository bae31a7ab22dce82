#include "logic/value.h"

#include <cctype>

#include "support/collections.h"

namespace railproof {

Value default_value(const Type& type) {
  if (type.sort.is_bool()) return false;
  if (type.sort.is_number()) return Number();
  return type.optional ? Element{} : Element{0};
}

bool is_of_type(const Value& value, const Type& type) {
  if (const auto* number = std::get_if<Number>(&value)) {
    return type.sort.is_real() || (type.sort.is_int() && number->is_integer());
  }
  if (const auto* element = std::get_if<Element>(&value)) {
    return type.sort.has_elements() && (type.optional || !element->is_null());
  }
  return type.sort.is_bool();
}

std::string to_string(const Value& value, Sort sort) {
  if (const auto* number = std::get_if<Number>(&value)) return number->to_string();
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? "true" : "false";
  const Element element = std::get<Element>(value);
  if (element.is_null()) return "null";
  if (sort.is_enum()) return sort.values().at(static_cast<std::size_t>(element.index));
  const bool ends_in_digit =
      !sort.name().empty() && std::isdigit(static_cast<unsigned char>(sort.name().back())) != 0;
  return sort.name() + (ends_in_digit ? "_" : "") + std::to_string(element.index + 1);
}

std::size_t hash_of(const Value& value) {
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? 1 : 0;
  if (const auto* element = std::get_if<Element>(&value)) {
    return static_cast<std::size_t>(element->index);
  }
  const auto& number = std::get<Number>(value);
  // Equal irrationals may have different polynomials and bounds.
  // Telling two irrationals apart is costly, so those that are close should not share a hash.
  if (!number.is_rational()) return hash_of(Number((number * Number(1L << 20U)).floor()));
  return combine_hashes(static_cast<std::size_t>(number.rational().get_num().get_si()),
                        number.rational().get_den().get_ui());
}

}  // namespace railproof
