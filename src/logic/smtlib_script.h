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
  /// The term as the script would write it, for use in a comment.
  std::string quote(Term term) { return print(term, false); }
  /// The whole script; `status` is "sat", "unsat" or "unknown".
  std::string text(const std::string& status) const;

 private:
  const char* logic() const;
  std::string print(Term term, bool declare);
  std::string print_literal(Term literal);
  std::string print_quantifier(Term quantifier, bool declare);
  const std::string& name_of(Sort sort);
  const std::string& name_of(Symbol symbol, bool declare);
  std::string unused_name(const std::string& wish);

  std::vector<Term> formulas_;
  std::string introduction_;
  std::string sort_declarations_;
  std::string declarations_;
  std::string assertions_;
  std::unordered_map<Sort, std::string> sorts_;
  std::unordered_map<Symbol, std::string> symbols_;
  std::unordered_set<Symbol> declared_;
  std::unordered_set<std::string> taken_;
};

}  // namespace railproof
