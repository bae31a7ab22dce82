#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "logic/term.h"
#include "support/diagnostic.h"

// Differential dynamic logic (Platzer, JAR 2008). Program variables and parameters are real-valued
// variables of terms.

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
  /// Of a plain formula: that no divisor is zero and no radicand negative, as they are written.
  /// Its term cannot tell, since `0 * (1/m)` has become 0 there.
  std::optional<Term> defined;
  /// Of a plain implication or universal formula: the same with its parts kept apart.
  FormulaPtr opened;

  bool is(Kind other) const { return kind == other; }
};

struct Program {
  enum class Kind { Assign, Havoc, Test, Flow, Sequence, Choice, Loop };

  Kind kind;
  Span where;
  /// What is assigned, or what flows, and to which values or at which rates.
  std::vector<Term> variables;
  std::vector<Term> terms;
  /// That those terms have values, as in `Formula`.
  std::optional<Term> defined;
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
  /// Empty if the entry cannot be read or uses what is not supported; `obstacle` then says why.
  FormulaPtr claim;
  std::string obstacle;
  /// The parameters and program variables, in the order of their declaration.
  std::vector<Term> variables;
  /// What its tactics name: these are only ever tried. Their old values belong to no place yet.
  std::vector<Term> hints;
  std::vector<Term> cofactors;
  std::vector<Warning> warnings;
};

FormulaPtr plain(Term term, const Span& where, std::optional<Term> defined = {});
/// A connective or a quantifier. It is plain if all its parts are.
FormulaPtr compose(Formula::Kind kind, std::vector<FormulaPtr> parts, const Span& where,
                   std::optional<Term> variable = {});
FormulaPtr modality(Formula::Kind kind, ProgramPtr program, FormulaPtr post, const Span& where);
FormulaPtr box(ProgramPtr program, const FormulaPtr& post);
/// The same claim, in which the leading premises and universal quantifiers are parts of their own
/// even if it has no modality.
FormulaPtr with_premises_apart(const FormulaPtr& claim);
/// An implication, with its premises in one conjunction.
FormulaPtr with_premise(const FormulaPtr& premise, const FormulaPtr& claim);
/// The term for a connective or a quantifier over these parts.
Term connect(Formula::Kind kind, const std::vector<Term>& parts, Term variable);
/// The plain formulas in it, outside its programs.
std::vector<Term> plain_parts(const FormulaPtr& formula);
/// The program and all programs in it, or all that the modalities of the formula have.
std::vector<const Program*> programs_in(const Program& program);
std::vector<const Program*> programs_in(const FormulaPtr& formula);

/// Not negative, and its square is the argument, if that is not negative. Else any value.
Term square_root(Term radicand);
bool is_square_root(Term term);
/// The value that a variable had when the loop or flow at `place` began. Each place has its own, so
/// an invariant means the same wherever it is claimed or assumed.
Term old_value(Term variable, const Span& place);
bool is_old_value(Term term);
/// The term as an archive would have it.
std::string to_text(Term term);

}  // namespace railproof::hybrid
