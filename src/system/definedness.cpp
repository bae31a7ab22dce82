#include "system/definedness.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/traverse.h"
#include "support/collections.h"

namespace railproof {

Term definedness(Term term, const std::function<Term(Term)>& domain_of) {
  if (term.is_quantifier())
    return for_all(term.bound_variables(), definedness(term.body(), domain_of));
  std::vector<Term> conditions;
  std::vector<Term> reached;
  for (std::size_t i = 0; i < term.operands().size(); ++i) {
    if (term.is(Op::Ite) && i > 0) reached = {i == 1 ? term[0] : negation(term[0])};
    const std::vector<Term> facts = concatenated(conjuncts(conjunction(reached)), conditions);
    for (const Term condition : conjuncts(definedness(term[i], domain_of))) {
      if (!contains(facts, condition))
        conditions.push_back(implication(conjunction(reached), condition));
    }
    if (term.is(Op::And) || term.is(Op::Implies)) reached.push_back(term[i]);
    if (term.is(Op::Or)) reached.push_back(negation(term[i]));
    if (term.is(Op::Apply) && !term.symbol().parameters()[i].optional)
      conditions.push_back(not_null(term[i]));
  }
  if (term.is(Op::Divide)) conditions.push_back(unequal(term[1], numeral(0, Sort::real())));
  if (term.is(Op::Apply) && domain_of) conditions.push_back(domain_of(term));
  return conjunction(conditions);
}

}  // namespace railproof
