// A randomised search with forward checking (Haralick and Elliott, 1980). The cells are drawn one
// after another, and a value is kept unless a constraint is already false. A number is drawn at or
// near the points where the constraints are tight, so equations are met too.

#include "engine/simulation/drawing.h"

#include <algorithm>
#include <cstdlib>

#include "logic/build.h"
#include "system/premises.h"

namespace railproof::simulation {

Dice::Dice(const System& system, unsigned seed) : random_(seed) {
  magnitudes_ = mapped(std::vector{1, 1, 1, 2, 2, 3, 5, 10}, Scalar::whole);
  std::vector<Term> formulas =
      formulas_of(concatenated(initial_state(system), premises_of(system.properties)));
  for (const Transition& transition : system.transitions)
    append(formulas, formulas_of(changes_of(transition)));
  for (const Term numeral : filtered(subterms(formulas), &Term::is_numeral)) {
    const Scalar number = Scalar::of(numeral.value());
    if (number.numerator != 0)
      add_once(magnitudes_, {std::abs(number.numerator), number.denominator});
  }
}

class Drawing::Search {
 public:
  Search(const Drawing& drawing, const State& state, State& next, const State* like, Dice& dice,
         Work& fuel)
      : drawing_(drawing),
        state_(state),
        cells_(next.cells),
        like_(like),
        dice_(dice),
        fuel_(fuel),
        interpreter_(state, next, fuel) {}

  Outcome run() {
    old_ = mapped(drawing_.unknowns_,
                  [&](const Unknown& u) { return std::exchange(cells_[u.cell], {}); });
    const auto is_false = [&](const Code& constraint) {
      return interpreter_.value(constraint).is(false);
    };
    if (!old_.empty() && std::ranges::any_of(drawing_.constraints_, is_false))
      return Outcome::Impossible;
    if (draw_from(0)) return Outcome::Drawn;
    return has_left_out_values_ || fuel_ < 0 ? Outcome::Missed : Outcome::Impossible;
  }

 private:
  bool draw_from(std::size_t position) {
    if (position == drawing_.unknowns_.size()) {
      return std::ranges::all_of(drawing_.constraints_,
                                 [&](const Code& c) { return interpreter_.value(c).is(true); });
    }
    const Unknown& unknown = drawing_.unknowns_[position];
    for (const Scalar value : candidates(unknown, old_[position])) {
      cells_[unknown.cell] = value;
      if (value.is_known() && is_consistent(unknown) && draw_from(position + 1)) return true;
      if (fuel_ < 0 || dead_ends_ > budgets::dead_ends_per_draw) break;
    }
    cells_[unknown.cell] = {};
    has_left_out_values_ |= ++dead_ends_ > budgets::dead_ends_per_draw || unknown.range.count == 0;
    return false;
  }

  bool is_consistent(const Unknown& unknown) {
    return std::ranges::none_of(drawing_.watches_[unknown.symbol], [&](std::size_t i) {
      return interpreter_.value(drawing_.constraints_[i]).is(false);
    });
  }

  std::vector<Scalar> candidates(const Unknown& unknown, Scalar old) {
    std::vector<Scalar> values;
    if (like_ != nullptr) values.push_back(like_->cells[unknown.cell]);
    if (old.is_known() && dice_.percent(40)) add_once(values, old);
    const auto [first, count] = unknown.range;
    if (count > 0) {
      const auto start = static_cast<std::int64_t>(dice_.below(static_cast<std::size_t>(count)));
      for (std::int64_t i = 0; i < count; ++i)
        add_once(values, Scalar::whole(first + (start + i) % count));
      return values;
    }
    std::vector<Scalar> bounds;
    constexpr Scalar drawn_number{1, 0};
    cells_[unknown.cell] = drawn_number;
    for (const std::size_t i : drawing_.watches_[unknown.symbol])
      interpreter_.add_bounds(drawing_.constraints_[i], drawn_number, bounds);
    const auto add = [&](Scalar value) {
      add_once(values, unknown.is_integer ? value.floor() : value);
    };
    for (std::size_t i = 0; i < budgets::values_per_unknown; ++i)
      add(bounds.empty() || dice_.percent(15) ? free_number() : number_near(bounds));
    for (const Scalar bound : bounds) add(bound);
    return values;
  }

  Scalar free_number() {
    const std::size_t kind = dice_.below(10);
    const Scalar seen =
        drawing_.numbers_.empty() ? Scalar() : state_.cells[dice_.one_of(drawing_.numbers_)];
    if (kind < 2 && seen.is_known()) return seen;
    if (kind == 2) return Scalar::whole(0);
    // A number that nothing bounds does its harm by being far too large.
    return dice_.magnitude() * Scalar::whole(kind == 3 ? -1 : kind >= 8 ? 50 : 1);
  }

  Scalar number_near(const std::vector<Scalar>& bounds) {
    const Scalar bound = dice_.one_of(bounds);
    const std::size_t kind = dice_.below(8);
    if (kind < 3) return bound;
    const Scalar other = dice_.one_of(bounds);
    if (kind < 5 && other != bound) return (bound + other) / Scalar::whole(2);
    const Scalar distance = dice_.percent(25) ? free_number() : dice_.magnitude();
    return dice_.percent(50) ? bound + distance : bound - distance;
  }

  const Drawing& drawing_;
  const State& state_;
  std::vector<Scalar>& cells_;
  const State* like_;
  Dice& dice_;
  Work& fuel_;
  Interpreter interpreter_;
  std::vector<Scalar> old_;
  std::size_t dead_ends_ = 0;
  bool has_left_out_values_ = false;
};

Drawing::Drawing(const Instance& instance, const std::vector<Symbol>& open,
                 const std::vector<Term>& constraints)
    : watches_(open.size()) {
  for (std::size_t k = 0; k < open.size(); ++k) {
    const Table* table = instance.table_of(open[k].is_primed() ? open[k].copy("") : open[k]);
    const Type& type = open[k].result();
    for (std::size_t i = 0; table != nullptr && i < table->size; ++i) {
      unknowns_.push_back({table->first + i,
                           type.sort.is_number() ? Range() : instance.range_of(type),
                           type.sort.is_int(), k});
    }
  }
  // Which bounds a number has depends on the elements, and seldom the other way round.
  std::stable_partition(unknowns_.begin(), unknowns_.end(),
                        [](const Unknown& u) { return u.range.count > 0; });
  for (const Term constraint : clauses_of(constraints)) {
    for (const Symbol symbol : symbols_in({constraint})) {
      if (contains(open, symbol)) watches_[index_of(open, symbol)].push_back(constraints_.size());
    }
    constraints_.push_back(instance.compile(constraint, {}, open));
  }
  for (const Symbol symbol :
       concatenated(instance.system().constants, instance.system().state_symbols())) {
    const Table* table = instance.table_of(symbol);
    for (std::size_t i = 0; table != nullptr && symbol.result().sort.is_number() && i < table->size;
         ++i)
      numbers_.push_back(table->first + i);
  }
}

Drawing::Outcome Drawing::draw(const State& state, State& next, const State* like, Dice& dice,
                               Work& fuel) const {
  return Search(*this, state, next, like, dice, fuel).run();
}

void Drawing::erase_from(State& state) const {
  for (const Unknown& unknown : unknowns_) state.cells[unknown.cell] = {};
}

std::vector<Term> clauses_of(const std::vector<Term>& formulas) {
  std::vector<Term> clauses;
  for (const Term part : conjuncts(conjunction(formulas))) {
    if (!part.is(Op::Forall) || !part.body().is(Op::And)) {
      clauses.push_back(part);
      continue;
    }
    for (const Term inner : part.body().operands())
      clauses.push_back(for_all(part.bound_variables(), inner));
  }
  return clauses;
}

}  // namespace railproof::simulation
