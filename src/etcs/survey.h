#pragma once

#include <string>
#include <vector>

#include "etcs/case.h"
#include "etcs/way_figures.h"
#include "rail/plan/plan.h"

namespace railproof::etcs {

/// A route as one line, measured from its start signal.
struct Survey {
  enum class End { Signal, BufferStop, Border };
  /// Something that the layout does not say of the line before `until`.
  struct Guess {
    Rational until;
    std::string sentence;
  };

  std::string route;
  std::string start;
  End end = End::Signal;
  /// The signal or track at which it ends.
  std::string end_name;
  Rational length;
  Rational overlap;
  /// Where the approach or the overlap branches, the worst of the branches.
  Steps gradient;
  /// Where the steepest descent is written.
  Origin gradient_origin;
  /// As posted, so not yet prolonged by a train's length.
  Steps limits;
  std::vector<Guess> guesses;
};

/// `figures` are those of the plan's passages, and `usual_limit` is for tracks without one. Throws
/// `InputError`.
Survey survey(const Plan& plan, Id route, const std::vector<WayFigures>& figures,
              const Rational& usual_limit);

}  // namespace railproof::etcs
