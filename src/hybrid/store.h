#pragma once

#include <string>
#include <vector>

#include "logic/traverse.h"

namespace railproof::hybrid {

/// The value of each program variable in terms of unknowns.
class Store {
 public:
  /// The term in this state.
  Term operator()(Term term) const;
  void assign(Term variable, Term value) { values_.insert_or_assign(variable, value); }
  template <class Change>
  void change_all(const Change& change) {
    for (auto& [variable, value] : values_) value = change(value);
  }
  /// Lets `old(x)` be what each variable is now.
  void remember_as_old(const std::vector<Term>& variables);

 private:
  TermMap values_;
};

/// Makes unknowns that are all different.
class Unknowns {
 public:
  Term constant(const std::string& name);
  Term variable(const std::string& name);

 private:
  std::size_t count_ = 0;
};

/// When a term has a value: no divisor is zero, and no radicand negative.
Term has_value(Term term);

}  // namespace railproof::hybrid
