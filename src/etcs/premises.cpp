// T1 and T2 hold for any chain of arcs that meets `isArc` and `isOnCourse`, if the train has at
// least an arc's deceleration within the rectangle that the arc spans, and for any command that
// `isInTime`. So a curve needs no trust: it is a certificate, which this file checks by evaluating
// those three predicates. The least deceleration in a rectangle is taken from the case's own
// profiles, and not from the zones that the curve was drawn with.

#include "etcs/premises.h"

#include <algorithm>

namespace railproof::etcs {

Premises::Premises(const Supervision& supervision, const std::vector<Knot>& knots)
    : supervision_(supervision) {
  const Rational& target = supervision.target().supervised;
  const Rational& allowed = supervision.speed_allowed();
  for (const Knot& knot : knots) {
    if (knot.square < squared(allowed)) continue;
    const bool follows =
        chain_.empty() ? knot.square == squared(allowed) : is_arc(knot, chain_.back());
    if (!follows || !supervision.model().definitions.isOnCourse.holds(
                        {knot.place, knot.square, target, allowed}))
      break;
    chain_.push_back(knot);
  }
}

Rational Premises::least_deceleration(const Knot& high, const Knot& low) const {
  const Case& data = supervision_.model().data;
  const Brakes& brakes = supervision_.model().brakes;
  const Rational rear = high.place - data.train.L_TRAIN;
  const auto least_of = [&](const Brakes::Decelerations& tables) {
    return tables.safe.over_squares().least(low.square, high.square);
  };
  const Rational inhibition = data.track.brake_inhibition_start.value_or(low.place);
  Rational brake = least_of(high.place < inhibition ? brakes.usual : brakes.inhibited);
  if (low.place > inhibition) brake = std::min(brake, least_of(brakes.inhibited));
  const auto is_touched = [&](const Track::Area& area) {
    return area.start < low.place && rear < area.end;
  };
  if (data.track.slippery_rail || std::ranges::any_of(data.track.reduced_adhesion, is_touched))
    brake = std::min(brake, brakes.A_MAXREDADH);
  return brake + slope_deceleration(data.train, data.track.gradient.least(rear, low.place));
}

bool Premises::is_arc(const Knot& high, const Knot& low) const {
  return supervision_.model().definitions.isArc.holds(
      {high.place, high.square, low.place, low.square, least_deceleration(high, low)});
}

bool Premises::cover(const Rational& front, const Motion& motion) const {
  const Model& model = supervision_.model();
  const BuildUp build_up = supervision_.proved_build_up(motion);
  const Rational speed = supervision_.V_bec(build_up);
  const Knot start{supervision_.ebd().place_at(speed), squared(speed)};
  const Rational& allowed = supervision_.speed_allowed();
  // A train that never gets above a lower limit needs no curve to meet it.
  if (allowed == 0 || speed > allowed) {
    const auto next = std::partition_point(
        chain_.begin(), chain_.end(), [&](const Knot& knot) { return knot.square < start.square; });
    if (next == chain_.begin() || !is_arc(start, *(next - 1)) ||
        !model.definitions.isOnCourse.holds(
            {start.place, start.square, supervision_.target().supervised, allowed}))
      return false;
  }
  const auto& [V, A1, Tt, A2, Tb] = build_up;
  return model.definitions.isInTime.holds({front, start.place, start.square, V, A1, Tt, A2, Tb});
}

}  // namespace railproof::etcs
