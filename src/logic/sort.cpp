#include "logic/sort.h"

#include "logic/interner.h"

namespace railproof {

Sort::Sort(Kind kind, std::string name, std::vector<std::string> values) {
  const std::size_t hash = std::hash<std::string>()(name);
  data_ = intern(Data{kind, std::move(name), std::move(values), hash});
}

Sort Sort::boolean() {
  static const Sort sort(Kind::Bool, "bool", {});
  return sort;
}

Sort Sort::integer() {
  static const Sort sort(Kind::Int, "int", {});
  return sort;
}

Sort Sort::real() {
  static const Sort sort(Kind::Real, "real", {});
  return sort;
}

Sort Sort::uninterpreted(std::string name) { return {Kind::Uninterpreted, std::move(name), {}}; }

Sort Sort::enumeration(std::string name, std::vector<std::string> values) {
  return {Kind::Enum, std::move(name), std::move(values)};
}

}  // namespace railproof
