#pragma once

#include <string>
#include <variant>
#include <vector>

#include "system/system.h"

// What the names of a spec stand for.

namespace railproof::spec {

/// A symbol, an enum's value or a `define`: something that gives a value, perhaps from arguments.
struct Function {
  enum class Role { Constant, Variable, Input, Timer, ChannelPart, Abbreviation };

  Role role;
  std::vector<DataType> domain;
  DataType result;
  /// One for each part of each argument.
  std::vector<Term> parameters;
  /// For all but abbreviations, each part applies a symbol to the parameters.
  Datum body;
  std::vector<SideCondition> conditions;

  static Function of(Symbol symbol, Role role);
  static Function fixed(Term value);

  Datum at(const std::vector<Term>& arguments) const;
  /// For instance "(Train): real".
  std::string signature() const;
};

/// A value of an enum with fields, or the name of a record where it makes one.
struct Constructor {
  DataType type;
  std::size_t which;
};

struct ProcessName {
  /// Whether control is there. A spec without `run` has no such test.
  std::optional<Function> test;
};
struct TransitionName {};
struct ComponentName {};

struct Entity {
  std::variant<DataType, Function, Constructor, Channel*, ProcessName, TransitionName,
               ComponentName>
      form;
  Span declared;

  /// "a type", "a variable" and so on.
  std::string kind() const;
  /// That, and its type if it has one.
  std::string description() const;
  /// Its sort, if it is a value of an enum.
  std::optional<Sort> enumeration() const;
};

}  // namespace railproof::spec
