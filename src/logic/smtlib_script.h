#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "logic/term.h"

namespace railproof {

/// Writes a commented SMT-LIB 2 script. Null and the values of enums become plain constants, so
/// the formulas must come with the facts of typing.h. Names are kept where SMT-LIB allows it.
class SmtLibScript {
 public:
  /// A comment, of any number of lines, above the declarations.
  void introduce(const std::string& text);
  /// A comment before the next assertion.
  void comment(const std::string& text);
  /// A comment that is set off by an empty line.
  void section(const std::string& text);
  void add(Term formula);
  /// As the script would write it, for use elsewhere. An optional type is `(Nullable Sort)`.
  std::string quote(Term term) { return print(term, false); }
  std::string quote(Symbol symbol) { return name_of(symbol, false); }
  std::string quote(const Type& type);
  /// Empties the script, but keeps its names.
  void start_again();
  /// The whole script; `status` is "sat", "unsat" or "unknown".
  std::string text(const std::string& status) const;

 private:
  const char* logic() const;
  std::string print(Term term, bool declare);
  std::string print_literal(Term literal, bool declare);
  std::string print_quantifier(Term quantifier, bool declare);
  const std::string& name_of(Sort sort, bool declare = true);
  const std::string& name_of(Symbol symbol, bool declare);
  std::string unused_name(const std::string& wish);

  std::vector<Term> formulas_;
  std::string introduction_;
  std::string sort_declarations_;
  std::string declarations_;
  std::string assertions_;
  std::unordered_map<Sort, std::string> sorts_;
  std::unordered_map<Symbol, std::string> symbols_;
  std::unordered_set<Sort> declared_sorts_;
  std::unordered_set<Symbol> declared_;
  std::unordered_set<std::string> taken_;
};

}  // namespace railproof
