#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "logic/term.h"

// The way to make terms. Each function folds constants and flattens, but keeps the meaning in
// every structure. Where ints and reals meet, the ints are widened.

namespace railproof {

Term truth(bool value);
Term numeral(Number value, Sort sort);
Term null_of(Sort sort);
Term element_of(Sort sort, std::size_t index);
Term call(Symbol symbol, std::vector<Term> arguments = {});
/// Variables for the arguments of a symbol; always the same ones.
std::vector<Term> parameters_of(Symbol symbol);

Term negation(Term formula);
Term conjunction(const std::vector<Term>& formulas);
Term disjunction(const std::vector<Term>& formulas);
Term implication(Term premise, Term conclusion);
Term if_then_else(Term condition, Term then, Term otherwise);
/// Variables that the body does not use are left out.
Term for_all(const std::vector<Term>& variables, Term body);
Term exists(const std::vector<Term>& variables, Term body);

Term equal(Term a, Term b);
Term unequal(Term a, Term b);
/// The conjunction of the equalities of corresponding terms.
Term all_equal(const std::vector<Term>& a, const std::vector<Term>& b);
Term all_distinct(const std::vector<Term>& terms);
Term less(Term a, Term b);
Term less_equal(Term a, Term b);
/// `relation` is one of = != < <= > >=.
Term compared(Term a, std::string_view relation, Term b);
/// Simply true where the term's type excludes null.
Term not_null(Term term);

Term sum(const std::vector<Term>& terms);
Term product(const std::vector<Term>& factors);
Term negative(Term term);
Term difference(Term a, Term b);
Term quotient(Term a, Term b);
Term power(Term base, std::size_t exponent);
Term minimum(Term a, Term b);
Term maximum(Term a, Term b);
Term absolute(Term term);
Term to_real(Term term);
Term floor_of(Term term);
/// The term where a value of `sort` is needed: an int may stand for a real.
Term widened(Term term, Sort sort);

/// A term like `original` with other operands, simplified as above.
Term rebuild(Term original, std::vector<Term> operands);

}  // namespace railproof
