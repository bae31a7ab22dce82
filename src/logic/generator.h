#pragma once

#include <string>
#include <vector>

#include "logic/term.h"

namespace railproof {

/// The source of the symbols that railproof makes up for one purpose. A symbol's generator is part
/// of its identity, also in worker processes and the cache. So whatever its name, it is no user's
/// symbol and none of another generator's.
///
/// Each is a file-local constant. It gives the same symbol for the same name and type; use
/// `FreshSymbols` where each must be new.
class Generator {
 public:
  /// No two generators of the program may have the same purpose, or it stops at its start.
  explicit Generator(const char* purpose) noexcept;
  Generator(const Generator&) = delete;
  Generator& operator=(const Generator&) = delete;

  Symbol symbol(std::string name, std::vector<Type> parameters, Type result) const;
  Term constant(std::string name, Type type) const;
  Term variable(std::string name, Type type) const;
  bool made(Symbol symbol) const { return symbol.generator() == purpose_; }

 private:
  const char* purpose_;
};

/// Numbers a generator's symbols, so that each differs from all before it and from all in `taken`.
/// It cannot be copied, since two copies would hand out the same numbers.
class FreshSymbols {
 public:
  explicit FreshSymbols(const Generator& generator, const std::vector<Term>& taken = {});
  FreshSymbols(const FreshSymbols&) = delete;
  FreshSymbols& operator=(const FreshSymbols&) = delete;

  /// Each is named "stem!number".
  Symbol symbol(const std::string& stem, std::vector<Type> parameters, Type result);
  Term constant(const std::string& stem, Type type);
  Term variable(const std::string& stem, Type type);

 private:
  std::string next_name(const std::string& stem);

  const Generator& generator_;
  std::size_t count_ = 0;
};

}  // namespace railproof
