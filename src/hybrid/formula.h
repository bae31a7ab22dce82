#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "logic/term.h"
#include "support/source.h"

// Differential dynamic logic. Program variables and parameters are real-valued variables of terms.

namespace railproof::hybrid {

struct Formula;
struct Program;
using FormulaPtr = std::shared_ptr<const Formula>;
using ProgramPtr = std::shared_ptr<const Program>;

struct Formula {
  enum class Kind { Plain, Not, And, Or, Implies, Iff, Forall, Exists, Box, Diamond };

  Kind kind;
  Span where;
  /// A plain formula has no modality and is this term. A quantifier binds this variable.
  Term term;
  std::vector<FormulaPtr> parts;
  ProgramPtr program;

  bool is(Kind other) const { return kind == other; }
};

struct Program {
  enum class Kind { Assign, Havoc, Test, Flow, Sequence, Choice, Loop };

  Kind kind;
  Span where;
  /// What is assigned, or what flows, and to which values or at which rates.
  std::vector<Term> variables;
  std::vector<Term> terms;
  /// A test, or the domain of a flow, which is plain.
  FormulaPtr condition;
  std::vector<ProgramPtr> parts;
  /// The annotations of a loop or a flow.
  std::vector<FormulaPtr> invariants;
  /// How a report names it as one branch of a choice.
  std::string label;

  /// The variables that it may change.
  std::vector<Term> written() const;
};

/// One claim of an archive.
struct Entry {
  std::string title;
  Span where;
  /// Empty if the entry uses what is not supported; `obstacle` then says what.
  FormulaPtr claim;
  std::string obstacle;
  /// The parameters and program variables, in the order of their declaration.
  std::vector<Term> variables;
  /// Whether it uses a function or a predicate that has no definition.
  bool has_open_symbols = false;
  /// What its tactics name: these are only ever tried.
  std::vector<FormulaPtr> hints;
  std::vector<Term> cofactors;
};

FormulaPtr plain(Term term, const Span& where);
/// A connective or a quantifier. It is plain if all its parts are.
FormulaPtr compose(Formula::Kind kind, std::vector<FormulaPtr> parts, const Span& where,
                   std::optional<Term> variable = {});
FormulaPtr modality(Formula::Kind kind, ProgramPtr program, FormulaPtr post, const Span& where);
/// An implication, with its premises in one conjunction.
FormulaPtr with_premise(const FormulaPtr& premise, const FormulaPtr& claim);
/// The term for a connective or a quantifier over these parts.
Term connect(Formula::Kind kind, const std::vector<Term>& parts, Term variable);
/// The plain formulas in it, outside its programs.
std::vector<Term> plain_parts(const FormulaPtr& formula);

/// Not negative, and its square is the argument, if that is not negative. Else any value.
Term square_root(Term radicand);
bool is_square_root(Term term);
/// The value that a variable had when the loop or flow began.
Term old_value(Term variable);

}  // namespace railproof::hybrid
