#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "logic/sort.h"

namespace railproof {

/// A function, constant or bound variable. Symbols with the same description are the same symbol.
class Symbol {
 public:
  /// Symbols of different origins or generators never collide, whatever their names.
  enum class Origin {
    Declared,   ///< by the user
    Argument,   ///< of a step
    Bound,      ///< by a quantifier or a definition
    Generated,  ///< by the prover
  };

  Symbol(std::string name, std::vector<Type> parameters, Type result,
         Origin origin = Origin::Declared);

  /// The name without the mark of a copy.
  const std::string& base_name() const { return data_->name; }
  /// The name with it: "pos", "pos'" or "pos@3".
  std::string name() const { return data_->name + data_->mark; }
  const std::vector<Type>& parameters() const { return data_->parameters; }
  const Type& result() const { return data_->result; }
  Origin origin() const { return data_->origin; }
  /// The purpose of the `Generator` that made it; empty if a user named it.
  const std::string& generator() const { return data_->generator; }
  bool is_constant() const { return parameters().empty(); }
  /// Whether some argument is a number, so that no table can list all values.
  bool takes_numbers() const;

  /// The symbol's value after a step.
  Symbol primed() const { return copy("'"); }
  bool is_primed() const { return data_->mark == "'"; }
  /// A separate symbol of the same signature for each mark; the empty mark gives the original.
  Symbol copy(std::string mark) const;
  /// One of the same origin and generator, with another name or signature.
  Symbol like(std::string name, std::vector<Type> parameters, Type result) const;

  std::size_t hash() const { return data_->hash; }
  friend bool operator==(Symbol, Symbol) = default;

 private:
  friend class Generator;
  friend class WireReader;

  struct Data {
    std::string name;
    std::string mark;
    std::vector<Type> parameters;
    Type result;
    Origin origin;
    std::string generator;
    std::size_t hash = 0;
    bool operator==(const Data&) const = default;
  };
  explicit Symbol(Data data);

  const Data* data_;
};

}  // namespace railproof

template <>
struct std::hash<railproof::Symbol> {
  std::size_t operator()(railproof::Symbol symbol) const noexcept { return symbol.hash(); }
};
