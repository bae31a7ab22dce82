#include "locality/all_instances.h"

#include <algorithm>

#include "logic/build.h"
#include "logic/typing.h"
#include "support/budgets.h"
#include "support/diagnostic.h"
#include "support/progress.h"

namespace railproof {
namespace {

class Instantiator {
 public:
  Instantiator(const std::vector<Schema>& schemas, const Closure& closure) {
    for (const Term term : applications_in(mapped(schemas, &Schema::body))) {
      if (term.is_closed() && term.sort().is_uninterpreted()) terms_[term.sort()].insert(term);
      for (std::size_t i = 0; i < term.operands().size(); ++i) {
        if (term[i].is_closed() && closure.is_index(term.symbol(), i))
          terms_[term[i].sort()].insert(term[i]);
      }
    }
    for (const Sort sort : closure.order) close(sort, closure.seeds);
  }

  void add_instances(const Schema& schema, std::vector<Instance>& instances) {
    const std::vector<Term> variables = Closure::instantiated_in(schema);
    const Schema partial{schema.premise, variables, schema.body};
    for_each_tuple(variables, [&](const std::vector<Term>& terms) {
      Instance instance = partial.at(terms);
      instance.formula = for_all(instance.formula.free_variables(), instance.formula);
      if (!instance.formula.is_true() && made_.insert(instance.formula))
        instances.push_back(std::move(instance));
    });
  }

 private:
  template <class Visit>
  void for_each_tuple(const std::vector<Term>& variables, const Visit& visit) {
    const auto values = mapped(variables, [&](Term variable) {
      std::vector<Term> terms = terms_[variable.sort()].items();
      if (variable.type().optional) terms.push_back(null_of(variable.sort()));
      return terms;
    });
    for_each_choice(values, [&](const std::vector<Term>& terms) {
      if (is_interrupted()) throw LimitExceeded(why_interrupted());
      if (++choices_ > budgets::most_local_instances)
        throw LimitExceeded("it has too many instances to write");
      visit(terms);
    });
  }

  void close(Sort sort, const std::vector<Closure::Seed>& seeds) {
    OrderedSet<Term>& terms = terms_[sort];
    std::vector<Term> bounds;
    for (const Closure::Seed& seed : seeds) {
      if (seed.term.sort() != sort) continue;
      const std::vector<Term>& variables = seed.term.free_variables();
      for_each_tuple(variables, [&](const std::vector<Term>& values) {
        const Term term = substitute(seed.term, variables, values);
        terms.insert(term);
        if (seed.has_neighbours) add_once(bounds, term);
      });
    }
    for (const Term other : std::vector(terms.items())) {
      for (const Term bound : without(bounds, other))
        terms.insert(quotient(sum({bound, other}), numeral(2, sort)));
    }
    for (const Term term : needed_anyway(sort)) terms.insert(term);
  }

  // All values of a finite sort, and else one, since no sort is empty.
  std::vector<Term> needed_anyway(Sort sort) {
    if (sort.is_bool()) return {truth(false), truth(true)};
    if (sort.is_enum()) return enum_values(sort);
    if (std::ranges::any_of(terms_[sort], [](Term term) { return !term.type().optional; }))
      return {};
    return {sort.is_number() ? numeral(0, sort) : some_element(sort)};
  }

  std::unordered_map<Sort, OrderedSet<Term>> terms_;
  OrderedSet<Term> made_;
  std::size_t choices_ = 0;
};

}  // namespace

std::vector<Instance> all_instances(const std::vector<Schema>& schemas, const Closure& closure) {
  Instantiator instantiator(schemas, closure);
  std::vector<Instance> instances;
  for (const Schema& schema : schemas) {
    if (!schema.is_ground()) instantiator.add_instances(schema, instances);
  }
  return instances;
}

}  // namespace railproof
