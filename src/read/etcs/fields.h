#pragma once

#include <optional>
#include <string>
#include <vector>

#include "etcs/case.h"
#include "read/json_tree.h"

namespace railproof::etcs {

/// The values that a number may have, in the unit in which it is written.
struct Range {
  const char* low;
  const char* high;
  const char* unit = "";
  bool excludes_low = false;
};

namespace range {
inline constexpr Range location{"-1e7", "1e7", "m"};
inline constexpr Range distance{"0", "1e7", "m"};
inline constexpr Range speed{"0", "600", "km/h"};
inline constexpr Range running_speed{"0", "600", "km/h", true};
inline constexpr Range gradient{"-254", "254", "per thousand"};
inline constexpr Range train_length{"0", "4095", "m", true};
}  // namespace range

/// A value of a case, with its name, such as "train.lambda". All functions throw an `InputError`
/// that has this name if the value is not what they read.
class Field {
 public:
  Field(const JsonTree& tree, std::string name) : tree_(&tree), name_(std::move(name)) {}

  Origin origin() const { return {name_, tree_->where}; }
  InputError error(const std::string& message) const;
  Warning unused(const std::string& reason) const;
  bool is(JsonTree::Kind kind) const { return tree_->kind == kind; }

  /// It must be an object with no keys but these, and those of comments.
  void allow_only(const std::vector<std::string>& keys) const;
  /// A member that is null counts as missing.
  std::optional<Field> find(const std::string& key) const;
  Field at(const std::string& key) const;
  /// These leave `value` alone if the member is missing.
  void read(const std::string& key, bool& value) const;
  void read(const std::string& key, const Range& range, Rational& value) const;
  void read(const std::string& key, const Range& range, std::optional<Rational>& value) const;

  /// In metres and seconds, so a speed is converted.
  Rational number(const Range& range) const;
  /// The position of its text among the words.
  std::size_t choice(const std::vector<std::string>& words) const;
  std::vector<Field> items(std::size_t most) const;
  /// A list of two, whose `form` is shown in an error.
  std::vector<Field> pair(const std::string& form) const;
  /// [[upper bound, value], ..., [null, value]], or one number.
  Steps steps(const Range& bounds, const Range& values, std::size_t most) const;
  /// [[start, value], ...], or one number. Before its start it is `before`, or else as at its
  /// start.
  Steps profile(const Range& values, std::size_t most, const std::optional<Rational>& before) const;

 private:
  InputError expected(const std::string& what) const;

  const JsonTree* tree_;
  std::string name_;
};

}  // namespace railproof::etcs
