#include "system/timing.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

using Piece = Pattern::Piece;
using Bound = Piece::Bound;

Term no_time() { return numeral(0, Sort::real()); }

/// What is remembered of the points at which a phase may have begun. Of those, a lower bound needs
/// only the earliest and an upper bound only the latest.
struct Memory {
  /// There is such a point.
  Term on = truth(true);
  /// The time since it.
  Term clock = no_time();
  /// False if there is no earliest or latest point, but points come ever closer to that time.
  Term exact = truth(true);
  /// For an upper bound with a state, where a start just now does not count: the phase can end.
  Term done = truth(false);
};

Term meets_bound(const Piece& phase, Term clock, Term exact) {
  const Term length = phase.length.value();
  const Term low = phase.has_lower_bound() ? length : clock;
  const Term high = phase.has_lower_bound() ? clock : length;
  return phase.includes_bound() ? if_then_else(exact, less_equal(low, high), less(low, high))
                                : less(low, high);
}

/// Whether the pattern up to and with this phase has just happened.
Term can_end(const Piece& phase, const Memory& memory) {
  if (phase.bound == Bound::None) return memory.on;
  if (phase.has_upper_bound() && phase.state) return memory.done;
  return conjunction({memory.on, meets_bound(phase, memory.clock, memory.exact),
                      phase.state ? less(no_time(), memory.clock) : truth(true)});
}

/// The memory once the present is a further point of beginning, if `begins`.
Memory with_beginning(const Piece& phase, const Memory& old, Term begins) {
  const Term keeps = phase.has_upper_bound() ? conjunction({old.on, negation(begins)}) : old.on;
  return {disjunction({old.on, begins}), if_then_else(keeps, old.clock, no_time()),
          implication(keeps, old.exact), old.done};
}

/// A phase over one delay, within which no earlier phase starts or stops being able to end.
struct Passage {
  Memory after;
  /// The phase can end at the points inside the delay.
  Term ends_inside;
  /// The delay is short enough for that to be the same at all of them.
  Term is_uniform = truth(true);
};

Passage pass_time(const Piece& phase, const Memory& before, Term begins_inside, Term duration) {
  const Term holds = phase.state.value_or(truth(true));
  const Term old = conjunction({before.on, holds});
  const Term fresh = conjunction({begins_inside, holds});
  const Term on = disjunction({old, fresh});
  if (phase.bound == Bound::None) return {{on}, on};

  const Term length = *phase.length;
  const Term counts_on = phase.has_lower_bound() ? old : conjunction({old, negation(fresh)});
  const Term exact = conjunction({counts_on, before.exact});
  if (phase.has_lower_bound()) {
    const Term start = if_then_else(old, before.clock, no_time());
    const Term clock = sum({start, duration});
    return {{on, clock, exact},
            conjunction({on, less_equal(length, start)}),
            implication(conjunction({on, less(start, length)}), less_equal(clock, length))};
  }
  const Term clock = sum({before.clock, duration});
  const Term has_room = less(before.clock, length);
  const Term fits_fresh = conjunction({fresh, less(no_time(), length)});
  const Term fits_empty = conjunction({begins_inside, can_end(phase, {})});
  return {{on, if_then_else(counts_on, clock, no_time()), exact,
           disjunction({fits_fresh, conjunction({old, meets_bound(phase, clock, before.exact)})})},
          disjunction({fits_fresh, fits_empty, conjunction({old, has_room})}),
          implication(conjunction({counts_on, has_room}), less_equal(clock, length))};
}

std::vector<Piece> normalised(const std::vector<Piece>& written) {
  const auto is_free = [](const Piece& p) {
    return !p.is_event() && !p.state && p.bound == Bound::None;
  };
  std::vector<Piece> pieces;
  for (Piece piece : written) {
    if (pieces.empty() && is_free(piece)) continue;
    if (piece.is_event() && !pieces.empty() && pieces.back().is_event())
      pieces.push_back({.bound = Bound::AtMost, .length = no_time()});
    if (piece.state && piece.bound == Bound::None) {
      piece.bound = Bound::Above;
      piece.length = no_time();
    }
    pieces.push_back(std::move(piece));
  }
  while (!pieces.empty() && is_free(pieces.back())) pieces.pop_back();
  return pieces;
}

class AutomatonBuilder {
 public:
  explicit AutomatonBuilder(Pattern pattern) : pattern_(std::move(pattern)) {}

  Component build() {
    for (std::size_t i = 0; i < pieces().size(); ++i) memories_.push_back(declare_memory(i));
    add_start();
    OrderedSet<std::string> events;
    for (const Piece& piece : pieces()) {
      for (const std::string& event : concatenated(piece.events, piece.forbidden))
        events.insert(event);
    }
    for (const std::string& event : events) add_event(event);
    add_delay();
    add_lemma();
    return std::move(result_);
  }

 private:
  const std::vector<Piece>& pieces() const { return pattern_.pieces; }

  Memory declare_memory(std::size_t i) {
    const Piece& piece = pieces()[i];
    const auto is_phase = std::not_fn(&Piece::is_event);
    const auto earlier = std::count_if(pieces().begin(), pieces().begin() + long(i), is_phase);
    const std::string number =
        std::ranges::count_if(pieces(), is_phase) == 1 ? "" : std::to_string(earlier + 1);
    const auto declare = [&](const char* role, Sort sort) {
      return call(result_.system.variables.emplace_back(
          fmt::format("{}_{}{}", pattern_.label, role, number), std::vector<Type>(), Type{sort}));
    };
    Memory memory;
    if (piece.is_event()) return memory;
    if (i > 0) memory.on = declare("on", Sort::boolean());
    if (piece.bound != Bound::None) memory.clock = declare("clock", Sort::real());
    if (piece.includes_bound() && i > 0 && !pieces()[i - 1].is_event())
      memory.exact = declare("exact", Sort::boolean());
    if (piece.has_upper_bound() && piece.state) memory.done = declare("done", Sort::boolean());
    return memory;
  }

  static void assign(std::vector<Definition>& updates, const Memory& places, const Memory& values) {
    for (const auto field : {&Memory::on, &Memory::clock, &Memory::exact, &Memory::done}) {
      if ((places.*field).is(Op::Apply) && places.*field != values.*field)
        updates.push_back({(places.*field).symbol(), {}, values.*field});
    }
  }

  void add_start() {
    std::vector<Definition> values;
    Term reached = truth(true);
    for (std::size_t i = 0; i < pieces().size(); ++i) {
      const Memory first{reached};
      assign(values, memories_[i], first);
      reached = pieces()[i].is_event() ? truth(false) : can_end(pieces()[i], first);
    }
    const Term start = conjunction(mapped(values, &Definition::as_formula));
    result_.system.initial.push_back(
        {"start of " + pattern_.label, conjunction({start, negation(reached)}), pattern_.where});
  }

  void add_event(const std::string& name) {
    Transition event{name, pattern_.where};
    Term reached_before = truth(true);
    Term reached = truth(true);
    for (std::size_t i = 0; i < pieces().size(); ++i) {
      const Piece& piece = pieces()[i];
      if (piece.is_event()) {
        reached = conjunction({reached_before, truth(contains(piece.events, name))});
        continue;
      }
      const Memory kept = contains(piece.forbidden, name) ? Memory{truth(false)} : memories_[i];
      const Memory after = with_beginning(piece, kept, reached);
      assign(event.updates, memories_[i], after);
      reached_before = can_end(piece, memories_[i]);
      reached = can_end(piece, after);
    }
    if (!reached.is_false()) event.guards.push_back(negation(reached));
    result_.parts.push_back({.transition = std::move(event), .only_watches = true});
  }

  void add_delay() {
    const Symbol duration("duration", {}, {Sort::real()}, Symbol::Origin::Argument);
    Transition delay{delay_name, pattern_.where, {duration}, {less(no_time(), call(duration))}};
    delay.by_environment = true;
    Term inside = truth(true);
    Term reached = truth(true);
    std::optional<Deadline> deadline;
    for (std::size_t i = 0; i < pieces().size(); ++i) {
      const Piece& piece = pieces()[i];
      if (piece.is_event()) {
        inside = reached = truth(false);
        deadline.reset();
        continue;
      }
      const Passage passage = pass_time(piece, memories_[i], inside, call(duration));
      const Memory after = with_beginning(piece, passage.after, reached);
      assign(delay.updates, memories_[i], after);
      if (i + 1 < pieces().size() && !pieces()[i + 1].is_event())
        delay.guards.push_back(passage.is_uniform);
      if (piece.state || piece.has_lower_bound()) deadline = deadline_of(i, passage);
      inside = passage.ends_inside;
      reached = can_end(piece, after);
    }
    delay.guards.push_back(negation(disjunction({inside, reached})));
    result_.parts.push_back({.transition = std::move(delay), .only_watches = true});
    if (deadline) result_.system.deadlines.push_back(*deadline);
  }

  Deadline deadline_of(std::size_t i, const Passage& passage) const {
    if (pieces()[i].bound != Bound::AtLeast)
      return {pattern_.label, pattern_.where, passage.ends_inside, negation(passage.ends_inside)};
    // Time may come ever closer to such a bound, so there is no last moment to look at.
    const Term runs = passage.after.on;
    return {pattern_.label, pattern_.where, runs,
            disjunction({negation(runs), equal(memories_[i].clock, no_time())}), true};
  }

  // What holds by construction, proved like any invariant, so that users need not say it.
  void add_lemma() {
    std::vector<Term> facts;
    Term reached = truth(false);
    for (std::size_t i = 0; i < pieces().size(); ++i) {
      const bool is_event = pieces()[i].is_event();
      facts.push_back(less_equal(no_time(), memories_[i].clock));
      facts.push_back(implication(reached, memories_[i].on));
      reached = is_event ? truth(false) : can_end(pieces()[i], memories_[i]);
    }
    facts.push_back(negation(reached));
    Property lemma{{pattern_.label, conjunction(facts), pattern_.where}};
    lemma.origin = Property::Origin::Generated;
    result_.system.properties.push_back(std::move(lemma));
  }

  Pattern pattern_;
  std::vector<Memory> memories_;
  Component result_;
};

}  // namespace

Component automaton_for(Pattern pattern) {
  pattern.pieces = normalised(pattern.pieces);
  if (pattern.pieces.empty())
    throw InputError(pattern.where, "this happens in every run, so it forbids them all");
  return AutomatonBuilder(std::move(pattern)).build();
}

}  // namespace railproof
