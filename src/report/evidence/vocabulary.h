#pragma once

#include <string>
#include <vector>

#include "logic/smtlib_script.h"
#include "logic/traverse.h"
#include "report/json.h"
#include "support/collections.h"

namespace railproof::evidence {

/// Writes terms in SMT-LIB, with one name for each symbol in all the files on one input. It notes
/// the sorts and symbols that it has written, for their declaration.
class Vocabulary {
 public:
  std::string text(Term term);
  /// "(lambda (parameters) body)".
  std::string text(const Definition& definition);
  std::string text(const Type& type);
  std::string name(Symbol symbol);
  Json names(const std::vector<Symbol>& symbols);
  Json texts(const std::vector<Term>& terms);
  /// The types of its arguments, and last that of its values.
  Json signature(Symbol symbol);
  /// Keeps a symbol out of the declarations, since each file that has it declares it itself.
  void keep_local(Symbol symbol) { local_.insert(symbol); }

  /// An empty script that uses these names.
  SmtLibScript& new_script();
  /// The keys "sorts", "symbols" and "copies", for all that was written so far.
  Json declarations();

 private:
  SmtLibScript script_;
  OrderedSet<Sort> sorts_;
  OrderedSet<Symbol> symbols_;
  std::unordered_set<Symbol> local_;
  std::unordered_map<Term, std::string> texts_;
};

}  // namespace railproof::evidence
