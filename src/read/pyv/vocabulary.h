#pragma once

#include <map>
#include <string>

#include "logic/traverse.h"
#include "read/syntax.h"

namespace railproof::pyv {

/// The names that a model declares.
struct Vocabulary {
  std::map<std::string, Sort> sorts{{"int", Sort::integer()}, {"bool", Sort::boolean()}};
  /// A symbol is defined as itself, and a definition by its body.
  std::map<std::string, Definition> functions;
  /// Mutable and derived symbols, each with its primed form.
  SymbolMap primes;

  /// These throw a located error with a likely spelling.
  Sort sort(const Syntax& name) const;
  const Definition& function(const Syntax& name) const;
};

}  // namespace railproof::pyv
