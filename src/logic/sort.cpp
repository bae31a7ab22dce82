#include "logic/sort.h"

#include "logic/interner.h"

namespace railproof {

Sort::Sort(Kind kind, std::string name, std::vector<std::string> values) {
  const std::size_t hash = std::hash<std::string>()(name);
  data_ = intern(Data{kind, std::move(name), std::move(values), hash});
}

// These three are shared by all sessions.
Sort Sort::boolean() {
  static const Data data{Kind::Bool, "bool", {}, std::hash<std::string>()("bool")};
  return Sort(&data);
}

Sort Sort::integer() {
  static const Data data{Kind::Int, "int", {}, std::hash<std::string>()("int")};
  return Sort(&data);
}

Sort Sort::real() {
  static const Data data{Kind::Real, "real", {}, std::hash<std::string>()("real")};
  return Sort(&data);
}

Sort Sort::uninterpreted(std::string name) { return {Kind::Uninterpreted, std::move(name), {}}; }

Sort Sort::enumeration(std::string name, std::vector<std::string> values) {
  return {Kind::Enum, std::move(name), std::move(values)};
}

}  // namespace railproof
