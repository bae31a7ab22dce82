#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "hybrid/formula.h"
#include "read/syntax.h"

namespace railproof::kyx {

/// The input is legal, but goes beyond what railproof can prove things about.
class Unsupported : public std::runtime_error {
 public:
  Unsupported(const Span& where, const std::string& what)
      : std::runtime_error(what + " at " + where.position() + " is not supported") {}
};

/// Turns the formulas and programs of one entry into those of hybrid/, expanding its definitions
/// where they are used. Its functions throw `InputError` or `Unsupported`.
class Translator {
 public:
  /// A list of definitions; later ones hide those of an earlier list. The trees must stay alive.
  void declare(const Syntax& definitions, bool are_variables);
  /// Takes unknown names as program variables, for an entry that declares none.
  void allow_undeclared() { allows_undeclared_ = true; }

  hybrid::FormulaPtr formula(const Syntax& syntax);
  Term term(const Syntax& syntax);
  hybrid::ProgramPtr program(const Syntax& syntax);

  /// Those that have been used so far, in the order of their declaration.
  std::vector<Term> variables() const;
  bool has_open_symbols() const { return has_open_symbols_; }
  /// Whether `old` may be used.
  bool in_annotation = false;

 private:
  struct Declared {
    std::string kind;
    const Syntax* name;
    std::vector<std::string> parameters;
    const Syntax* body;
    bool is_constant = false;
  };
  /// While it lives, a definition is being expanded.
  class Expansion;

  void declare(Declared declared, std::vector<std::string>& own);
  const Declared& lookup(const Syntax& name, const std::string& kind);
  Term variable(const Syntax& name);
  Term reference(const Syntax& syntax);
  std::optional<Term> built_in(const Syntax& syntax);
  Term arithmetic(const Syntax& syntax);
  Term raised(Term base, const Syntax& exponent);
  hybrid::FormulaPtr chain(const Syntax& syntax);
  hybrid::FormulaPtr phrase(const Syntax& syntax);
  hybrid::FormulaPtr predicate(const Syntax& syntax);
  hybrid::ProgramPtr statement(const Syntax& syntax);
  hybrid::ProgramPtr named_statement(const Syntax& syntax);
  hybrid::ProgramPtr conditional(const Syntax& syntax);
  hybrid::ProgramPtr braced(const Syntax& syntax);
  hybrid::Program flow(const Syntax& syntax);
  std::vector<hybrid::FormulaPtr> invariants(const Syntax& annotations);

  std::map<std::string, Declared> declared_;
  std::vector<std::string> order_;
  std::vector<std::string> used_;
  /// The quantified variables, and the parameters of the definition that is being expanded.
  std::vector<std::pair<std::string, Term>> locals_;
  std::vector<const Declared*> expanding_;
  std::size_t expansions_ = 0;
  bool allows_undeclared_ = false;
  bool has_open_symbols_ = false;
};

class Translator::Expansion {
 public:
  Expansion(Translator& translator, const Declared& definition, const Syntax& use);
  Expansion(const Expansion&) = delete;
  Expansion& operator=(const Expansion&) = delete;
  ~Expansion();

  /// The variables that stand for the parameters, which no other expansion has.
  std::vector<Term> parameters;

 private:
  Translator& translator_;
  std::vector<std::pair<std::string, Term>> outer_;
};

}  // namespace railproof::kyx
