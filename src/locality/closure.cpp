// Finitely many instances decide universal clauses if a model of them can be cut down to the values
// of the terms that were put in. This finds terms that are enough for that.
//
// Elements (Theorem 8 of Faber, Ihlemann, Jacobs and Sofronie-Stokkermans): a pointer that leads
// outside those values is cut to null. That does no harm to a clause which is true where the
// pointer is null, or which only asks it to equal something. Any other pointer term is a seed: its
// instances are put in too, so it is never cut.
//
// Numbers (the array properties of Bradley, Manna and Sipma): each function takes, between two
// indices, its value at one of them. That does no harm if variables are only used as indices, and
// compared with each other or with terms whose instances are indices too.
//
// The terms are finitely many unless seeds lead from a sort back to it (Ge and de Moura). So
// `nexts(segm(t))` may be a seed, though `nexts(s)` may not.

#include "locality/closure.h"

#include <fmt/core.h>

#include <algorithm>

#include "locality/ground_terms.h"
#include "logic/build.h"
#include "logic/generator.h"
#include "logic/polynomial.h"
#include "logic/print.h"
#include "logic/tautology.h"

namespace railproof {
namespace {

const Generator any_elements("any element of a closure");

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

bool is_open_pointer(Term term) {
  return term.is(Op::Apply) && !term.is_closed() && term.sort().is_uninterpreted();
}

// Whether it has one of the variables outside all applications and conditions.
bool computes_with(Term term, const std::vector<Term>& variables) {
  if (term.is(Op::Variable)) return term.sort().is_number() && contains(variables, term);
  return !term.is(Op::Apply) && term.sort().is_number() &&
         std::ranges::any_of(term.operands(), [&](Term t) { return computes_with(t, variables); });
}

/// Adds what one schema needs to a closure.
class SeedFinder {
 public:
  SeedFinder(const Schema& schema, const std::unordered_map<Sort, Term>& nulls, Closure& closure)
      : schema_(schema), nulls_(nulls), closure_(closure) {
    collect_literals(schema.body, true, literals_);
  }

  void run() {
    for (const Term application : schema_.open_applications()) {
      if (is_open_pointer(application)) keep_or_cut(application);
      for (std::size_t i = 0; i < application.operands().size(); ++i) note_index(application, i);
    }
    for (const Literal& literal : literals_) note_comparison(literal);
  }

 private:
  std::optional<Term> null_for(Term pointer) const {
    if (pointer.type().optional) return null_of(pointer.sort());
    const auto found = nulls_.find(pointer.sort());
    return found == nulls_.end() ? std::nullopt : std::optional(found->second);
  }

  bool is_guarded(Term pointer) const {
    const std::optional<Term> null = null_for(pointer);
    return null && is_tautology(replace(schema_.body, {{pointer, *null}}));
  }

  bool is_only_equated(Term pointer) const {
    const auto is_cut_alike = [&](Term side) {
      return side == pointer || (!contains(subterms(side), pointer) &&
                                 (!is_open_pointer(side) || null_for(side) == null_for(pointer)));
    };
    return null_for(pointer) && std::ranges::all_of(literals_, [&](const Literal& literal) {
             return !contains(subterms(literal.atom), pointer) ||
                    (literal.positive && literal.atom.is(Op::Equal) &&
                     std::ranges::all_of(literal.atom.operands(), is_cut_alike));
           });
  }

  std::string why_kept(Term pointer) const {
    if (null_for(pointer))
      return fmt::format("it demands something where {} is null", to_string(pointer));
    return pointer.symbol().origin() == Symbol::Origin::Generated
               ? fmt::format("it asks for ever more elements of {}", pointer.sort().name())
               : fmt::format("{} can never be null", to_string(pointer));
  }

  void keep_or_cut(Term pointer) {
    if (is_guarded(pointer) || is_only_equated(pointer)) {
      closure_.cuts_pointers = true;
      return;
    }
    // Where `next(n)` is guarded, `owner(next(n))` matters only at elements that are there anyway.
    TermMap any;
    for (const Term inner : filtered(subterms(pointer.operands()), is_open_pointer)) {
      if (contains(mapped(inner.free_variables(), &Term::sort), inner.sort()) && is_guarded(inner))
        any.emplace(inner, any_elements.variable(std::to_string(any.size()), {inner.sort()}));
    }
    for (const Term part : filtered(subterms(replace(pointer, any)), is_open_pointer))
      closure_.seeds.push_back({part, schema_.premise, why_kept(pointer)});
  }

  void note_index(Term application, std::size_t position) {
    const Term index = application[position];
    if (!index.sort().is_number() || index.is(Op::Variable) || index.is_closed()) return;
    const std::string complaint =
        fmt::format("the index in {} is computed from a variable", to_string(application));
    if (computes_with(index, schema_.variables)) {
      closure_.obstacles.emplace_back(schema_.premise, complaint);
    } else if (closure_.is_index(application.symbol(), position)) {
      closure_.seeds.push_back({index, schema_.premise, complaint});
    }
  }

  void note_comparison(const Literal& literal) {
    const auto& [atom, positive] = literal;
    const auto is_index = [&](Term t) { return t.is(Op::Variable) && contains(variables_, t); };
    const auto computes = [&](Term side) { return computes_with(side, variables_); };
    if (!is_comparison(atom) || std::ranges::none_of(atom.operands(), computes)) return;
    // Such a literal can become true as two numbers move to one index.
    const bool is_weak = positive != atom.is(Op::Less);
    const Term bound = atom[is_index(atom[0]) ? 1 : 0];
    const std::string complaint = fmt::format("{} computes with an index", to_string(atom));
    if (is_index(bound) && is_weak) {
      closure_.obstacles.emplace_back(schema_.premise,
                                      fmt::format("its guard keeps {} and {} strictly apart",
                                                  to_string(atom[0]), to_string(atom[1])));
    } else if (is_index(bound)) {
      return;
    } else if (std::ranges::none_of(atom.operands(), is_index) ||
               computes_with(bound, schema_.variables)) {
      closure_.obstacles.emplace_back(schema_.premise, complaint);
    } else {
      closure_.seeds.push_back(
          {bound, schema_.premise, complaint, is_weak && bound.sort().is_real()});
      for (const long step : is_weak ? std::vector{-1L, 1L} : std::vector<long>())
        closure_.seeds.push_back(
            {sum({bound, numeral(step, bound.sort())}), schema_.premise, complaint});
    }
  }

  const Schema& schema_;
  const std::vector<Term> variables_ = Closure::instantiated_in(schema_);
  const std::unordered_map<Sort, Term>& nulls_;
  Closure& closure_;
  std::vector<Literal> literals_;
};

bool is_made_from(const Closure::Seed& seed, Sort sort) {
  return contains(mapped(seed.term.free_variables(), &Term::sort), sort);
}

bool leads_back(const Closure::Seed& start, const std::vector<Closure::Seed>& seeds) {
  std::vector<Sort> reached{start.term.sort()};
  for (std::size_t i = 0; i < reached.size(); ++i) {
    if (is_made_from(start, reached[i])) return true;
    for (const Closure::Seed& seed : seeds) {
      if (is_made_from(seed, reached[i])) add_once(reached, seed.term.sort());
    }
  }
  return false;
}

// It leaves out the sorts on a cycle, and those behind one.
std::vector<Sort> in_order_of_seeds(std::vector<Sort> open,
                                    const std::vector<Closure::Seed>& seeds) {
  const auto is_ready = [&](Sort sort) {
    return std::ranges::none_of(seeds, [&](const Closure::Seed& seed) {
      return seed.term.sort() == sort &&
             std::ranges::any_of(open, [&](Sort other) { return is_made_from(seed, other); });
    });
  };
  std::vector<Sort> order;
  for (auto next = std::ranges::find_if(open, is_ready); next != open.end();
       next = std::ranges::find_if(open, is_ready)) {
    order.push_back(*next);
    open.erase(next);
  }
  return order;
}

}  // namespace

std::vector<Term> Closure::instantiated_in(const Schema& schema) {
  const std::vector<Term> arguments = subterms(schema.open_applications());
  return filtered(schema.variables, [&](Term variable) {
    return !variable.sort().is_number() || contains(arguments, variable);
  });
}

bool Closure::is_index(Symbol function, std::size_t position) const {
  return contains(indices, std::pair(function, position));
}

Closure::Closure(const std::vector<Schema>& schemas) {
  std::vector<Sort> sorts;
  for (const Schema& schema : schemas) {
    for (const Term variable : instantiated_in(schema)) add_once(sorts, variable.sort());
    for (const Term application : schema.open_applications()) {
      for (std::size_t i = 0; i < application.operands().size(); ++i) {
        if (application[i].is(Op::Variable) && application[i].sort().is_number())
          add_once(indices, std::pair(application.symbol(), i));
      }
    }
  }
  const std::unordered_map<Sort, Term> nulls = find_null_constants(schemas);
  for (const Schema& schema : schemas) SeedFinder(schema, nulls, *this).run();
  // A sort without variables keeps all its elements.
  std::erase_if(seeds, [&](const Seed& seed) { return !contains(sorts, seed.term.sort()); });
  for (const Seed& seed : seeds) {
    if (leads_back(seed, seeds)) obstacles.emplace_back(seed.premise, seed.complaint);
  }
  order = in_order_of_seeds(sorts, seeds);
}

}  // namespace railproof
