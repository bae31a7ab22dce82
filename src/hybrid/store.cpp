#include "hybrid/store.h"

#include <fmt/core.h>

#include "hybrid/formula.h"
#include "logic/build.h"
#include "support/collections.h"
#include "system/definedness.h"

namespace railproof::hybrid {

Term Store::operator()(Term term) const {
  const auto known =
      filtered(term.free_variables(), [&](Term variable) { return values_.contains(variable); });
  return substitute(term, known,
                    mapped(known, [&](Term variable) { return values_.at(variable); }));
}

void Store::remember_as_old(const std::vector<Term>& variables) {
  for (const Term variable : variables) assign(old_value(variable), (*this)(variable));
}

Term Unknowns::constant(const std::string& name) {
  return generated_constant(fmt::format("{}#{}", name, ++count_), {Sort::real()});
}

Term Unknowns::variable(const std::string& name) {
  return Term::variable(fmt::format("{}#{}", name, ++count_), {Sort::real()});
}

Term has_value(Term term) {
  return definedness(term, [](Term application) {
    return is_square_root(application) ? less_equal(numeral(0, Sort::real()), application[0])
                                       : truth(true);
  });
}

}  // namespace railproof::hybrid
