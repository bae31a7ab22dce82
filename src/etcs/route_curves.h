#pragma once

#include "etcs/calculation.h"
#include "etcs/survey.h"

namespace railproof::etcs {

/// The curves for a stop at the end of a route. Locations count from its start signal.
struct RouteCurves {
  /// Whether a train can pass the start signal as fast as the limits allow, and still stop at the
  /// end without passing P. It is unknown if that takes more line than there is before a border.
  enum class Spacing { Enough, TooShort, Unknown };

  Survey survey;
  Calculation calculation;
  /// What the limits allow at the start signal, and what a stop at the end allows there.
  Rational passing_speed;
  Rational stopping_speed;
  /// From P at the passing speed to the end.
  Rational needed;
  Spacing spacing;
  /// What was assumed of the line, as far as the curves reach.
  std::vector<std::string> guesses;

  /// The target whose P a train comes to first.
  const TargetCurves& governing() const;
};

/// With the train, the national values and the odometry of the case. Throws `InputError`.
RouteCurves route_curves(Survey survey, const Case& given, const Definitions& definitions);

/// The routes of the plan that have a signal, without those that it assumes of a neighbour.
Ids own_routes(const Plan& plan);

}  // namespace railproof::etcs
