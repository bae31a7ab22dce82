// A trip is an emergency command, so the release speed is the greatest at which EBI does not lie
// before the place of the trip. EBI moves back as the speed grows (T5), which allows bisection.

#include "etcs/release_speed.h"

#include <algorithm>

#include "etcs/odometry.h"

namespace railproof::etcs {
namespace {

Rational fastest_trip(const Supervision& target, const Rational& trip, const Rational& highest) {
  return greatest_speed(target.target().speed, highest, [&](const Rational& speed) {
    return trip <= target.d_EBI(target.build_up(target.model().steady(speed)));
  });
}

Rational monitoring_start(const Supervision& end, const Rational& speed) {
  const Limits limits = end.limits(end.model().steady(speed));
  return std::min(*limits[Limit::SBI1], *limits[Limit::SBI2]);
}

}  // namespace

ReleaseSpeed release_speed(const std::vector<Supervision>& targets, const Rational& highest) {
  const Supervision& end = targets.front();
  const Rational trip = trip_place(end.model().data);
  const auto within_limits = [&](const Rational& speed) {
    return std::min(speed, end.model().V_MRSP.least(monitoring_start(end, speed), trip));
  };
  Rational calculated = fastest_trip(end, trip, highest);
  for (const Supervision& other : targets) {
    if (other.target().place >= trip)
      calculated = std::min(calculated, fastest_trip(other, trip, highest));
  }
  calculated = within_limits(calculated);
  const std::optional<Rational>& given = end.target().V_release;
  const Rational in_force = given ? within_limits(*given) : calculated;
  return {trip, calculated, in_force, monitoring_start(end, in_force)};
}

}  // namespace railproof::etcs
