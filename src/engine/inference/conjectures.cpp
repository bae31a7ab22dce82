// Where the lemmas about numbers come from:
//
// - A guard that looks one cycle ahead says, with the cycle set to zero, what must hold now.
// - Two quantities of one dimension are often in order: the authority on board and the one that was
//   granted, a value in a message and what its sender knows, or the clocks of two processes.
// - Two clocks often differ by at most a parameter.
//
// These are only guesses. Simulation discards most, and induction decides about the rest.

#include "engine/inference/conjectures.h"

#include <algorithm>

#include "engine/inference/dimensions.h"
#include "engine/simulation/drawing.h"
#include "logic/build.h"
#include "logic/polynomial.h"
#include "system/premises.h"

namespace railproof {
namespace {

class Conjecturer {
 public:
  explicit Conjecturer(const System& system)
      : system_(system),
        dimensions_(system),
        symbols_(concatenated(system.constants, system.state_symbols())),
        formulas_(formulas_in(system)) {}

  std::vector<Atom> run() {
    add_guards_in_the_limit();
    const std::vector<Term> all = quantities();
    for (const Term quantity : filtered(all, [&](Term term) { return varies(term); })) {
      keep(less_equal(numeral(0, quantity.sort()), quantity));
      if (ranges_in_samples(system_, quantity.sort())) add_comparisons_with_index(quantity);
    }
    for (const Term a : all) {
      for (const Term b : all) {
        if (dimensions_.are_same(a, b)) add_comparisons(a, b);
      }
    }
    for (const Term quantity : all) {
      if (quantity.free_variables().size() == 1)
        keep(less_equal(quantity, renumbered(quantity, 1)));
    }
    add_differences_of_clocks(all);
    return mapped(found_.items(), [](Term formula) {
      Atom atom = canonical_atom(formula);
      atom.is_conjecture = true;
      return atom;
    });
  }

 private:
  bool varies(Term term) const { return mentions(term, system_.variables); }

  bool is_about_a_state(Term term) const {
    const auto can_range = [&](Term variable) {
      return ranges_in_samples(system_, variable.sort());
    };
    const auto is_known = [&](Symbol symbol) { return contains(symbols_, symbol); };
    return term.free_variables().size() <= 2 &&
           std::ranges::all_of(term.free_variables(), can_range) &&
           std::ranges::all_of(symbols_in({term}), is_known);
  }

  void keep(Term formula) {
    if (is_about_a_state(formula) && varies(formula))
      found_.insert(canonical_atom(formula).formula);
  }

  static Term with_zero_for(Term parameter, Term formula) {
    return rewrite(formula, [&](Term node, std::vector<Term> operands) {
      if (node == parameter) return numeral(0, parameter.sort());
      const Term term = rebuild(node, std::move(operands));
      const bool vanishes = term.is(Op::Divide) && term[0] == numeral(0, term.sort());
      return vanishes ? term[0] : term;
    });
  }

  // A parameter is a cycle if it bounds an argument of the step from above.
  void add_guards_in_the_limit() {
    for (const Transition& transition : system_.transitions) {
      const Term guard = with_arguments_open(conjunction(transition.guards), transition);
      for (const Term bound : filtered(subterms(guard), is_comparison)) {
        if (!bound[0].is(Op::Variable) || !bound[1].is(Op::Apply) || !bound[1].is_closed())
          continue;
        const auto is_factor = [&](Term term) {
          return term.is(Op::Multiply) && contains(term.operands(), bound[1]) && varies(term);
        };
        if (std::ranges::none_of(subterms(guard), is_factor)) continue;
        add_largest_parts(with_zero_for(bound[1], guard));
      }
    }
  }

  void add_largest_parts(Term formula) {
    if (formula.is(Op::And) || formula.is(Op::Not) || !is_about_a_state(formula)) {
      for (const Term part : formula.operands()) {
        if (part.sort().is_bool()) add_largest_parts(part);
      }
    } else if (formula.is(Op::Forall)) {
      add_largest_parts(formula.body());
    } else if (std::ranges::any_of(subterms(formula), is_comparison)) {
      keep(formula);
    }
  }

  // The numeric symbols, and the sums of them that the system uses.
  std::vector<Term> quantities() const {
    std::vector<Term> terms =
        mapped(symbols_, [](Symbol symbol) { return call(symbol, parameters_of(symbol)); });
    append(terms, mapped(system_.abbreviations, &Definition::body));
    const auto is_plain_sum = [&](Term term) {
      const auto is_field = [](Term part) {
        return part.is(Op::Apply) ||
               (part.is(Op::Multiply) && part.operands().back().is(Op::Apply));
      };
      return term.is(Op::Add) && varies(term) && std::ranges::all_of(term.operands(), is_field);
    };
    append(terms, filtered(subterms(formulas_), is_plain_sum));
    OrderedSet<Term> kept;
    for (const Term term : terms) {
      const auto is_optional = [](Term variable) { return variable.type().optional; };
      if (term.sort().is_number() && !term.is_nonlinear() &&
          (term.is(Op::Apply) || is_plain_sum(term)) && is_about_a_state(term) &&
          std::ranges::none_of(term.free_variables(), is_optional))
        kept.insert(renumbered(term, 0));
    }
    return kept.items();
  }

  // The first variable of each sort gets this number, the next one more.
  static Term renumbered(Term term, std::size_t first) {
    std::unordered_map<Sort, std::size_t> counts;
    return substitute(term, term.free_variables(),
                      mapped(term.free_variables(), [&](Term variable) {
                        return element_variable(variable.sort(), first + counts[variable.sort()]++);
                      }));
  }

  // The quantity for the element that another one points to, as a message does to its train.
  std::vector<Term> through_pointers(Term quantity, Term other) const {
    std::vector<Term> terms;
    if (quantity.free_variables().size() != 1 || other.free_variables().size() != 1) return terms;
    const Term target = quantity.free_variables()[0];
    const Term source = other.free_variables()[0];
    for (const Symbol pointer : symbols_) {
      if (pointer.parameters() == std::vector{source.type()} &&
          pointer.result().sort == target.sort())
        terms.push_back(substitute(quantity, {target}, {call(pointer, {source})}));
    }
    return terms;
  }

  // Without the summands that the sides share.
  void keep_order(Term a, Term b) {
    const auto summands = [](Term side) {
      return side.is(Op::Add) ? side.operands() : std::vector{side};
    };
    std::vector<Term> left = summands(a);
    std::vector<Term> right = summands(b);
    for (const Term shared : filtered(left, [&](Term part) { return contains(right, part); })) {
      std::erase(left, shared);
      std::erase(right, shared);
    }
    keep(less_equal(sum(left), sum(right)));
  }

  void add_comparisons(Term a, Term b) {
    const auto is_among = [](Term some, Term all) {
      return std::ranges::all_of(some.free_variables(),
                                 [&](Term v) { return contains(all.free_variables(), v); });
    };
    if (a != b && (is_among(a, b) || is_among(b, a))) keep_order(a, b);
    for (const Term pointed : through_pointers(b, a)) {
      if (!varies(a)) break;
      keep_order(a, pointed);
      keep_order(pointed, a);
    }
  }

  void add_comparisons_with_index(Term quantity) {
    const Term index = element_variable(quantity.sort(), 2);
    keep(less_equal(index, quantity));
    keep(less_equal(quantity, index));
  }

  // A clock gains an argument of a step, together with other variables.
  bool is_clock(Term quantity) const {
    const auto gains_argument = [](const Definition& update, const Transition& transition) {
      return std::ranges::any_of(subterms(update.body), [&](Term term) {
        return term.is(Op::Add) && term.operands().size() == 2 && mentions(term, {update.symbol}) &&
               std::ranges::any_of(transition.arguments,
                                   [&](Symbol a) { return contains(term.operands(), call(a)); });
      });
    };
    return quantity.is(Op::Apply) &&
           std::ranges::any_of(system_.transitions, [&](const Transition& t) {
             const auto clocks =
                 filtered(t.updates, [&](const Definition& u) { return gains_argument(u, t); });
             return clocks.size() > 1 &&
                    contains(mapped(clocks, &Definition::symbol), quantity.symbol());
           });
  }

  void add_differences_of_clocks(const std::vector<Term>& all) {
    const auto clocks = filtered(all, [&](Term term) { return is_clock(term); });
    const auto bounds = filtered(all, [&](Term term) { return term.is_closed() && !varies(term); });
    for (const Term clock : clocks) {
      for (const Term other : without(clocks, clock)) {
        for (const Term bound : bounds) {
          if (dimensions_.are_same(clock, bound)) keep(less_equal(clock, sum({other, bound})));
        }
      }
    }
  }

  const System& system_;
  Dimensions dimensions_;
  std::vector<Symbol> symbols_;
  std::vector<Term> formulas_;
  OrderedSet<Term> found_;
};

}  // namespace

std::vector<Atom> conjectures_about(const System& system) { return Conjecturer(system).run(); }

std::vector<Term> initial_facts(const System& system) {
  return filtered(simulation::clauses_of(formulas_of(premises_of(system.initial))),
                  [&](Term fact) { return mentions(fact, system.variables); });
}

}  // namespace railproof
