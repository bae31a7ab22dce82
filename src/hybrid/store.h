#pragma once

#include <string>
#include <vector>

#include "logic/generator.h"
#include "logic/traverse.h"
#include "support/collections.h"
#include "support/source.h"

namespace railproof::hybrid {

/// The symbolic state: the value of each program variable in terms of unknowns.
class Store {
 public:
  /// The term in this state. Throws `LimitExceeded` if that would be huge.
  Term operator()(Term term) const;
  void assign(Term variable, Term value) { values_.insert_or_assign(variable, value); }
  /// Those that have a value, in no order.
  std::vector<Term> variables() const { return mapped(values_, &TermMap::value_type::first); }
  /// Lets the old values at `place` be what the variables are now.
  void remember_as_old(const std::vector<Term>& variables, const Span& place);

 private:
  TermMap values_;
};

/// Makes unknowns that are all different.
class Unknowns {
 public:
  Unknowns();
  Term constant(const std::string& name) { return fresh_.constant(name, {Sort::real()}); }
  Term variable(const std::string& name) { return fresh_.variable(name, {Sort::real()}); }

 private:
  FreshSymbols fresh_;
};

/// The unknown for a variable's value at the start.
Term initial_value(Term variable);

/// The size of a term, in which each binary digit of a long coefficient counts as a node.
std::size_t weight_of(Term term);
/// Throws `LimitExceeded` beyond the limit on the size of a term.
void check_weight(std::size_t weight);

}  // namespace railproof::hybrid
