#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

namespace railproof {

/// A set of values. Sorts with the same description are the same sort.
class Sort {
 public:
  enum class Kind { Bool, Int, Real, Uninterpreted, Enum };

  static Sort boolean();
  static Sort integer();
  static Sort real();
  static Sort uninterpreted(std::string name);
  static Sort enumeration(std::string name, std::vector<std::string> values);

  Kind kind() const { return data_->kind; }
  const std::string& name() const { return data_->name; }
  /// The names of an enum's values.
  const std::vector<std::string>& values() const { return data_->values; }
  bool is_bool() const { return kind() == Kind::Bool; }
  bool is_int() const { return kind() == Kind::Int; }
  bool is_real() const { return kind() == Kind::Real; }
  bool is_number() const { return is_int() || is_real(); }
  bool is_uninterpreted() const { return kind() == Kind::Uninterpreted; }
  bool is_enum() const { return kind() == Kind::Enum; }
  /// Whether its values are elements, beside which there is a `null`.
  bool has_elements() const { return is_uninterpreted() || is_enum(); }
  std::size_t hash() const { return data_->hash; }
  friend bool operator==(Sort, Sort) = default;

 private:
  struct Data {
    Kind kind;
    std::string name;
    std::vector<std::string> values;
    std::size_t hash;
    bool operator==(const Data&) const = default;
  };
  Sort(Kind kind, std::string name, std::vector<std::string> values);
  explicit Sort(const Data* data) : data_(data) {}

  const Data* data_;
};

/// A sort, with `null` if it is optional.
struct Type {
  Sort sort;
  bool optional = false;

  std::string name() const { return sort.name() + (optional ? "?" : ""); }
  friend bool operator==(const Type&, const Type&) = default;
};

}  // namespace railproof

template <>
struct std::hash<railproof::Sort> {
  std::size_t operator()(railproof::Sort sort) const noexcept { return sort.hash(); }
};
