// Finite model finding by SAT, as in Paradox (Claessen and Sörensson, 2003): each term becomes a
// wire for each value that it may have. Numbers that are only compared with each other are as good
// as any others in the same order, so a few whole ones stand for all. The evaluator confirms each
// model.

#include "locality/small_worlds.h"

#include <map>

#include "logic/evaluator.h"
#include "logic/traverse.h"
#include "solver/sat_solver.h"
#include "support/budgets.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

/// For each value of a sort, whether a term has it: false and true, or the elements or numbers and
/// then null.
using Choice = std::vector<Wire>;
using Places = std::vector<std::size_t>;

class SmallWorld {
 public:
  SmallWorld(Context& context, std::size_t size) : context_(context), size_(size) {}

  std::optional<Structure> solve(const Problem& problem) {
    for (const Symbol symbol : symbols_in(formulas_of(problem))) {
      if (symbol.result().sort.is_number()) numbers_ = std::max(numbers_, cell_count(symbol));
    }
    for (const Premise& premise : problem) solver_.add_clause({holds(premise.formula)});
    if (solver_.check({}) != Answer::Sat) return std::nullopt;
    Valuation model(circuit_);
    solver_.read_model(model);
    std::vector<Wire> absent;
    for (const Sort sort : sorts_) {
      for (std::size_t i = size_; sort.is_uninterpreted() && i-- > 1;) {
        absent.push_back(!presence(sort)[i]);
        if (solver_.check(absent) != Answer::Sat) {
          absent.pop_back();
          break;
        }
        solver_.read_model(model);
      }
    }
    return structure_of(model);
  }

 private:
  std::size_t width(Sort sort) const {
    if (sort.is_bool()) return 2;
    if (sort.is_number()) return numbers_ + 1;
    return (sort.is_enum() ? sort.values().size() : size_) + 1;
  }

  const Choice& presence(Sort sort) {
    if (!sorts_.insert(sort)) return presence_.at(sort);
    Choice present(width(sort), high);
    for (std::size_t i = 1; sort.is_uninterpreted() && i < size_; ++i)
      present[i] = circuit_.both(present[i - 1], circuit_.variable());
    return presence_[sort] = present;
  }

  std::size_t count_of(const Type& type) const {
    return width(type.sort) - (type.sort.is_bool() || type.optional ? 0 : 1);
  }

  std::size_t cell_count(Symbol symbol) const {
    std::size_t cells = 1;
    for (const Type& type : symbol.parameters()) cells *= count_of(type);
    return cells;
  }

  Choice fixed(Sort sort, std::size_t place) const {
    Choice choice(width(sort), low);
    choice.at(place) = high;
    return choice;
  }

  Choice free_choice(const Type& type) {
    Choice choice(width(type.sort), low);
    Wire open = high;
    for (std::size_t i = 1; i < count_of(type); ++i) {
      choice[i] = circuit_.all({open, presence(type.sort)[i], circuit_.variable()});
      open = circuit_.both(open, !choice[i]);
    }
    choice[0] = open;
    return choice;
  }

  const Choice& cell(Symbol symbol, const Places& places) {
    const auto [found, is_new] = tables_[symbol].try_emplace(places);
    if (is_new) found->second = free_choice(symbol.result());
    return found->second;
  }

  Choice application(Term term) {
    const std::vector<Choice> arguments = mapped(term.operands(), [&](Term t) { return value(t); });
    const auto possible = mapped(arguments, [](const Choice& choice) {
      return filtered(indices_below(choice.size()),
                      [&](std::size_t i) { return choice[i] != low; });
    });
    Choice result(width(term.sort()), low);
    for_each_choice(possible, [&](const Places& places) {
      Wire hit = high;
      for (std::size_t i = 0; i < places.size(); ++i)
        hit = circuit_.both(hit, arguments[i][places[i]]);
      const Choice& entry = cell(term.symbol(), places);
      for (std::size_t i = 0; i < result.size(); ++i)
        result[i] = circuit_.either(result[i], circuit_.both(hit, entry[i]));
    });
    return term.sort().is_bool() ? Choice{!result[1], result[1]} : result;
  }

  std::size_t place_of(Term variable) const {
    return std::find_if(bound_.rbegin(), bound_.rend(),
                        [&](const auto& b) { return b.first == variable; })
        ->second;
  }

  // A subterm seldom has all the variables around it, so it comes up again and again.
  Choice value(Term term) {
    if (term.operands().empty() || term.free_variables().size() == bound_.size())
      return new_value(term);
    Choice& known =
        values_[term][mapped(term.free_variables(), [&](Term v) { return place_of(v); })];
    if (known.empty()) known = new_value(term);
    return known;
  }

  Choice new_value(Term term) {
    context_.charge(budgets::work_per_grounded_term);
    if (context_.work_left() <= 0) throw LimitExceeded("too large to spell out");
    if (term.is(Op::Variable)) return fixed(term.sort(), place_of(term));
    if (term.is(Op::Apply)) return application(term);
    if (term.is(Op::Ite)) {
      const Wire test = holds(term[0]);
      if (test == high || test == low) return value(term[test == high ? 1 : 2]);
      Choice result = value(term[1]);
      const Choice otherwise = value(term[2]);
      for (std::size_t i = 0; i < result.size(); ++i)
        result[i] = circuit_.choose(test, result[i], otherwise[i]);
      return result;
    }
    if (term.sort().is_bool()) {
      const Wire truth = formula(term);
      return {!truth, truth};
    }
    const auto element = std::get<Element>(term.value());
    return fixed(term.sort(),
                 element.is_null() ? width(term.sort()) - 1 : std::size_t(element.index));
  }

  Wire holds(Term term) { return value(term)[1]; }

  Wire formula(Term term) {
    const auto operands = [&] { return mapped(term.operands(), [&](Term t) { return holds(t); }); };
    switch (term.op()) {
      case Op::Literal: return term.is_true() ? high : low;
      case Op::Not: return !holds(term[0]);
      case Op::And: return circuit_.all(operands());
      case Op::Or: return circuit_.any(operands());
      case Op::Implies: {
        const Wire premise = holds(term[0]);
        return premise == low ? high : circuit_.either(!premise, holds(term[1]));
      }
      case Op::Equal: {
        const Choice a = value(term[0]);
        const Choice b = value(term[1]);
        return circuit_.any(mapped(indices_below(a.size()),
                                   [&](std::size_t i) { return circuit_.both(a[i], b[i]); }));
      }
      case Op::Less: return is_less(term[0], term[1]);
      case Op::LessEqual: return !is_less(term[1], term[0]);
      default: return quantified(term, 0);
    }
  }

  Wire is_less(Term left, Term right) {
    const Choice a = value(left);
    const Choice b = value(right);
    Wire less = low;
    Wire a_is_below = low;
    for (std::size_t i = 0; i < a.size(); ++i) {
      less = circuit_.either(less, circuit_.both(a_is_below, b[i]));
      a_is_below = circuit_.either(a_is_below, a[i]);
    }
    return less;
  }

  Wire quantified(Term term, std::size_t position) {
    if (position + 1 == term.operands().size()) return holds(term.body());
    const Term variable = term[position];
    const bool is_existential = term.is(Op::Exists);
    Wire always = high;
    for (std::size_t i = 0; i < count_of(variable.type()); ++i) {
      bound_.emplace_back(variable, i);
      const Wire body = quantified(term, position + 1).negated_if(is_existential);
      bound_.pop_back();
      always = circuit_.both(always, circuit_.either(!presence(variable.sort())[i], body));
    }
    return always.negated_if(is_existential);
  }

  Value value_at(Sort sort, std::size_t place) const {
    if (sort.is_bool()) return place == 1;
    if (sort.is_number()) return Number(Rational(place + 1));
    return place + 1 == width(sort) ? Element{} : Element{static_cast<int>(place)};
  }

  Structure structure_of(Valuation& model) {
    Structure structure;
    const auto is_true = [&](Wire wire) { return model[wire]; };
    for (const Sort sort : filtered(sorts_.items(), &Sort::is_uninterpreted))
      structure.sizes[sort] = filtered(presence(sort), is_true).size() - 1;
    for (const auto& [symbol, table] : tables_) {
      for (const auto& [places, choice] : table) {
        std::vector<Value> arguments;
        for (std::size_t i = 0; i < places.size(); ++i) {
          const Sort sort = symbol.parameters()[i].sort;
          if (places[i] < count_of(symbol.parameters()[i]) && model[presence(sort)[places[i]]])
            arguments.push_back(value_at(sort, places[i]));
        }
        if (arguments.size() < places.size()) continue;
        structure.functions[symbol].table[arguments] =
            value_at(symbol.result().sort, index_of(mapped(choice, is_true), true));
      }
    }
    return structure;
  }

  Context& context_;
  std::size_t size_;
  /// How many numbers there are: enough for any one function to take no value twice.
  std::size_t numbers_ = size_;
  Circuit circuit_;
  SatSolver solver_{circuit_, context_};
  OrderedSet<Sort> sorts_;
  std::unordered_map<Sort, Choice> presence_;
  std::unordered_map<Symbol, std::map<Places, Choice>> tables_;
  std::unordered_map<Term, std::map<Places, Choice>> values_;
  std::vector<std::pair<Term, std::size_t>> bound_;
};

}  // namespace

bool has_only_elements(const Problem& problem) {
  return std::ranges::all_of(subterms(formulas_of(problem)), [](Term term) {
    return term.is(Op::Apply) ? !term.symbol().takes_numbers()
                              : term.is(Op::Ite) || !term.sort().is_number();
  });
}

std::optional<Structure> find_small_world(Context& context, const Problem& problem,
                                          std::size_t size) {
  try {
    std::optional<Structure> model = SmallWorld(context, size).solve(problem);
    return model && is_model(*model, formulas_of(problem)) ? model : std::nullopt;
  } catch (const LimitExceeded&) {
    return std::nullopt;
  }
}

}  // namespace railproof
