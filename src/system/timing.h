#pragma once

#include <optional>
#include <string>
#include <vector>

#include "system/composition.h"

namespace railproof {

/// The event in which time passes.
inline constexpr const char* delay_name = "delay";

/// A counterexample formula of the Duration Calculus: a course of things that never happens.
struct Pattern {
  /// One event, or a phase. Only delays take time.
  struct Piece {
    enum class Bound { None, Below, AtMost, Above, AtLeast };

    /// Any one of these; empty for a phase.
    std::vector<std::string> events;
    /// The phase takes time, and this holds whenever time passes in it.
    std::optional<Term> state;
    std::vector<std::string> forbidden;
    Bound bound = Bound::None;
    /// Of constants only.
    std::optional<Term> length;

    bool is_event() const { return !events.empty(); }
    bool has_lower_bound() const { return bound == Bound::Above || bound == Bound::AtLeast; }
    bool has_upper_bound() const { return bound == Bound::Below || bound == Bound::AtMost; }
    bool includes_bound() const { return bound == Bound::AtMost || bound == Bound::AtLeast; }
  };

  std::string label;
  Span where;
  std::vector<Piece> pieces;
};

/// The phase event automaton that allows the runs without the pattern (Hoenicke, 2006). Its
/// locations are not listed: each phase has a flag and a clock. Throws `InputError`.
Component automaton_for(Pattern pattern);

}  // namespace railproof
