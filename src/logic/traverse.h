#pragma once

#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "logic/term.h"

namespace railproof {

using TermMap = std::unordered_map<Term, Term>;
using SymbolMap = std::unordered_map<Symbol, Symbol>;

/// A symbol's value as a term over parameters.
struct Definition {
  Symbol symbol;
  std::vector<Term> parameters;
  Term body;

  Term at(const std::vector<Term>& arguments) const;
  /// "For all parameters, the symbol equals the body."
  Term as_formula() const;
};

/// The ways in which a closed formula gives the value of a function at all arguments.
std::vector<Definition> readings_as_definition(Term formula);

/// Each distinct subterm once, operands before the terms that use them.
std::vector<Term> subterms(const std::vector<Term>& terms);
inline std::vector<Term> subterms(Term term) { return subterms(std::vector{term}); }
/// The applications among the subterms.
std::vector<Term> applications_in(const std::vector<Term>& terms);
std::vector<Symbol> symbols_in(const std::vector<Term>& terms);
bool mentions(Term term, const std::vector<Symbol>& symbols);
/// Such a numeral has no form in a solver's input.
bool has_irrational(Term term);
/// The uninterpreted sorts and enums of the subterms.
std::vector<Sort> element_sorts_in(const std::vector<Term>& terms);

/// The parts of a formula read as a conjunction or a disjunction, seeing through negations.
std::vector<Term> conjuncts(Term formula);
std::vector<Term> disjuncts(Term formula);

/// Gives the replacement of a subterm from the subterm and the replacements of its operands.
using RewriteStep = std::function<Term(Term, std::vector<Term>)>;
/// Rewrites from the leaves up. `rebuild` is the step that changes nothing.
Term rewrite(Term term, const RewriteStep& step);
/// Replaces whole subterms, outermost first, by terms that no quantifier in it captures. A
/// quantifier that binds a variable of one of those subterms is left alone.
Term replace(Term term, const TermMap& replacements);
/// Replaces free variables, renaming bound ones that would capture a replacement.
Term substitute(Term term, const std::vector<Term>& variables, const std::vector<Term>& values);
Term rename_symbols(Term term, const SymbolMap& renaming);
/// Replaces each application of a defined symbol by the body of its definition, once.
Term expand(Term term, const std::vector<Definition>& definitions);

/// A variable like `variable` whose name none of `taken` has.
Term fresh_variable(Term variable, const std::vector<Term>& taken);

}  // namespace railproof
