#pragma once

#include <map>
#include <optional>
#include <string>

#include "logic/traverse.h"
#include "read/pyv/syntax.h"

namespace railproof::pyv {

/// What is written like a function.
enum class BuiltIn { New, Old, Distinct };

/// The names that a model declares.
struct Vocabulary {
  /// A symbol is defined as itself, and a definition by its body.
  struct Function : Definition {
    bool is_definition = false;
    /// The parameters that a definition reads in another state than that of its call.
    std::vector<Term> shifted_parameters;
  };

  std::map<std::string, Sort> sorts{{"int", Sort::integer()}, {"bool", Sort::boolean()}};
  std::map<std::string, Function> functions;
  /// Mutable and derived symbols, each with its primed form.
  SymbolMap primes;
  /// What `init` and `safety` stand for, once all clauses have been read.
  std::map<Expression::Clauses, Term> clauses;
  /// The model uses `old`, or `new` and primes, to tell the two states of a step apart.
  bool uses_old = false;
  bool uses_new = false;

  /// These throw a located error with a likely spelling.
  Sort sort(const Name& name) const;
  const Function& function(const Name& name) const;
  std::optional<BuiltIn> built_in(const Expression::Reference& reference) const;
  /// Whether it has a mutable symbol, primed or not.
  bool depends_on_state(Term term) const;
};

bool has_prime(Term term);

}  // namespace railproof::pyv
