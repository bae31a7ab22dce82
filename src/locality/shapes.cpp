#include "locality/shapes.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "logic/polynomial.h"
#include "logic/print.h"

namespace railproof {
namespace {

struct Literal {
  Term atom;
  bool positive;
};

// The atoms with the signs under which they occur; those in conditions have both.
void collect_literals(Term term, bool positive, std::vector<Literal>& found) {
  const bool is_connective = term.is(Op::Not) || term.is(Op::And) || term.is(Op::Or) ||
                             term.is(Op::Implies) || term.is(Op::Ite);
  if (term.sort().is_bool() && !is_connective) found.push_back({term, positive});
  for (std::size_t i = 0; i < term.operands().size(); ++i) {
    if (term[i].is_closed()) continue;
    const bool flips = term.is(Op::Not) || (term.is(Op::Implies) && i == 0);
    const bool both = term[i].sort().is_bool() && (!is_connective || (term.is(Op::Ite) && i == 0));
    collect_literals(term[i], positive != flips, found);
    if (both) collect_literals(term[i], !positive, found);
  }
}

std::vector<Literal> literals_of(const Schema& schema) {
  std::vector<Literal> found;
  collect_literals(schema.body, true, found);
  return found;
}

std::vector<Term> open_applications(const Schema& schema) {
  return filtered(applications_in({schema.body}), [](Term term) { return !term.is_closed(); });
}

bool is_plain_bound(Term side) { return side.is(Op::Variable) || side.is_closed(); }

bool is_range_guard(Term part) {
  const Term atom = part.is(Op::Not) ? part[0] : part;
  return atom.is_closed() ||
         (is_comparison(atom) && std::ranges::all_of(atom.operands(), is_plain_bound));
}

bool uses_integer_variable_directly(Term term) {
  if (term.is(Op::Variable)) return term.sort().is_int();
  return !term.is(Op::Apply) && !term.sort().is_bool() &&
         std::ranges::any_of(term.operands(), uses_integer_variable_directly);
}

bool leads_to(Sort from, Sort to, const std::vector<Term>& applications, std::vector<Sort>& seen) {
  if (from == to) return true;
  if (contains(seen, from)) return false;
  seen.push_back(from);
  return std::ranges::any_of(applications, [&](Term step) {
    const auto starts_here = [&](Term t) { return !t.is_closed() && t.sort() == from; };
    return step.sort().is_uninterpreted() && std::ranges::any_of(step.operands(), starts_here) &&
           leads_to(step.sort(), to, applications, seen);
  });
}

}  // namespace

bool is_pointwise(const Schema& schema, Symbol function) {
  const auto uses =
      filtered(open_applications(schema), [&](Term t) { return t.symbol() == function; });
  return uses.size() == 1 && std::ranges::is_permutation(uses[0].operands(), schema.variables);
}

bool is_monotonicity(const Schema& schema, Symbol function) {
  std::vector<Term> parts = disjuncts(schema.body);
  std::erase_if(parts, is_range_guard);
  if (parts.size() != 1 || !parts[0].is(Op::LessEqual)) return false;
  return std::ranges::all_of(parts[0].operands(), [&](Term side) {
    return side.is(Op::Apply) && side.symbol() == function &&
           std::ranges::all_of(side.operands(), [](Term t) { return t.is(Op::Variable); });
  });
}

std::optional<std::string> why_not_index_clause(const Schema& schema) {
  for (const Term application : open_applications(schema)) {
    for (const Term argument : application.operands()) {
      if (argument.is(Op::Variable) && argument.sort().is_real()) {
        return fmt::format(
            "it ties {} to other values of the function, and is not plain monotonicity",
            to_string(application));
      }
      if (argument.sort().is_number() && !is_plain_bound(argument)) {
        return fmt::format("the index in {} is computed from a variable", to_string(application));
      }
    }
  }
  for (const auto& [atom, positive] : literals_of(schema)) {
    if (std::ranges::none_of(atom.operands(), uses_integer_variable_directly)) continue;
    if (atom.is(Op::Apply)) continue;
    if (!is_range_guard(atom)) return fmt::format("{} computes with an index", to_string(atom));
    // The guard of a clause is a negative literal, and between two indices must not be strict.
    const bool between_indices = !atom[0].is_closed() && !atom[1].is_closed();
    if (between_indices && positive != atom.is(Op::Less)) {
      return fmt::format("its guard keeps {} and {} strictly apart", to_string(atom[0]),
                         to_string(atom[1]));
    }
  }
  return std::nullopt;
}

std::optional<std::string> why_not_pointer_clause(const Schema& schema,
                                                  const std::unordered_map<Sort, Term>& nulls) {
  const auto null_for = [&](Term term) {
    const auto found = nulls.find(term.sort());
    return found == nulls.end() ? null_of(term.sort()) : found->second;
  };
  const auto is_pointer = [](Term term) {
    return term.is(Op::Apply) && !term.is_closed() && term.sort().is_uninterpreted();
  };
  for (const Term pointer : filtered(open_applications(schema), is_pointer)) {
    if (!pointer.type().optional && !nulls.contains(pointer.sort())) {
      const bool is_skolem = pointer.symbol().origin() == Symbol::Origin::Generated;
      return is_skolem ? fmt::format("it asks for ever more elements of {}", pointer.sort().name())
                       : fmt::format("{} can never be null", to_string(pointer));
    }
    // Either it is guarded, or it is only ever asked to equal something.
    const Term cut = replace(schema.body, {{pointer, null_for(pointer)}});
    const auto is_harmless = [&](const Literal& literal) {
      const auto uses_inside = [&](Term side) {
        return side != pointer && contains(subterms(side), pointer);
      };
      if (!contains(subterms(literal.atom), pointer)) return true;
      return literal.positive && literal.atom.is(Op::Equal) &&
             std::ranges::none_of(literal.atom.operands(), uses_inside);
    };
    if (!cut.is_true() && !std::ranges::all_of(literals_of(schema), is_harmless)) {
      return fmt::format("it demands something where {} is null", to_string(pointer));
    }
  }
  return std::nullopt;
}

std::optional<Term> sort_cycle_in(const Schema& schema, const std::vector<Schema>& schemas) {
  std::vector<Term> all;
  for (const Schema& other : schemas) append(all, open_applications(other));
  for (const Term application : open_applications(schema)) {
    if (!application.sort().is_uninterpreted()) continue;
    for (const Term argument : application.operands()) {
      std::vector<Sort> seen;
      if (!argument.is_closed() && leads_to(application.sort(), argument.sort(), all, seen)) {
        return application;
      }
    }
  }
  return std::nullopt;
}

}  // namespace railproof
