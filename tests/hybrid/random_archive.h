#pragma once

#include <array>
#include <random>
#include <string>
#include <vector>

// Random entries of archives, with a printer and an interpreter that use nothing of the prover.

namespace railproof::testing::archives {

inline constexpr std::size_t variable_count = 3;

/// A term, a formula or a program.
struct Node {
  enum class Kind {
    Number,
    Variable,
    Sum,
    Product,
    Half,
    Minimum,
    RootOfSize,
    AtMost,
    Below,
    Not,
    And,
    Or,
    Implies,
    Box,
    ForAll,
    Assign,
    Havoc,
    Test,
    Sequence,
    Choice,
    Loop,
    If,
    /// Variable `value` has the next for its rate, which changes at the first part's.
    Accelerate,
    /// Variable `value` has itself, negated, for its rate.
    Decay,
  };

  Kind kind;
  /// The number, or the variable that is read, bound or changed.
  int value = 0;
  std::vector<Node> parts;
};

/// Ways to write one entry that all mean the same.
struct Style {
  std::array<std::string, variable_count> names{"x", "y", "z"};
  /// Whether parts become definitions.
  bool factors = false;
  /// Whether declarations, conjuncts and branches stand in the opposite order.
  bool reverses = false;
};

Node random_claim(std::mt19937& random);
std::string entry_text(const std::string& title, const Node& claim, const Style& style);
/// Whether one of many random runs breaks the claim.
bool is_broken_by_simulation(const Node& claim, std::mt19937& random);

}  // namespace railproof::testing::archives
