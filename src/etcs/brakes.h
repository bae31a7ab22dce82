#pragma once

#include "etcs/case.h"

namespace railproof::etcs {

/// What either kind of train comes to: decelerations over speed, and equivalent build-up times.
struct Brakes {
  struct Decelerations {
    Steps safe;
    Steps service;
  };
  struct Times {
    Rational T_be;
    Rational T_bs;
  };
  Decelerations usual;
  /// Where the track inhibits a special brake.
  Decelerations inhibited;
  /// For a target speed of zero, and for any other.
  Times to_stop;
  Times to_slow;
  /// The cap on the safe deceleration where adhesion is reduced.
  Rational A_MAXREDADH;
};

Brakes brakes_of(const Train& train, const NationalValues& national);

/// The conversion model's time for the service brake to build up for a stop.
Rational converted_service_time(BrakePosition position, const Rational& length);

/// What a gradient adds to the train's deceleration.
Rational slope_deceleration(const Train& train, const Rational& gradient);

}  // namespace railproof::etcs
