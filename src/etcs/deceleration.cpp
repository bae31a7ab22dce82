#include "etcs/deceleration.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/collections.h"

namespace railproof::etcs {
namespace {

const Brakes::Decelerations& brakes_beyond(const Rational& place, const Track& track,
                                           const Brakes& brakes) {
  const bool is_inhibited = track.brake_inhibition_start && *track.brake_inhibition_start <= place;
  return is_inhibited ? brakes.inhibited : brakes.usual;
}

std::vector<Rational> inhibition_changes(const Track& track) {
  return track.brake_inhibition_start ? std::vector{*track.brake_inhibition_start}
                                      : std::vector<Rational>();
}

// 0 where some of the train is on reduced adhesion, else 1.
Steps has_grip(const Case& data) {
  const auto prolonged = [&](const Track::Area& area) {
    return Steps::Step{area.start, Rational(area.end + data.train.L_TRAIN), 0};
  };
  return Steps::lowest_of(mapped(data.track.reduced_adhesion, prolonged),
                          data.track.slippery_rail ? 0 : 1);
}

}  // namespace

Deceleration::Deceleration(std::string name, const Case& data, std::vector<Rational> changes,
                           const BrakeAt& brake)
    : name_(std::move(name)), origin_(data.track.gradient_origin), changes_(std::move(changes)) {
  const Steps gradients = data.track.gradient.least_under(data.train.L_TRAIN);
  append(changes_, gradients.bounds());
  std::sort(changes_.begin(), changes_.end());
  changes_.erase(std::unique(changes_.begin(), changes_.end()), changes_.end());
  const Rational before_all = changes_.empty() ? Rational(0) : Rational(changes_[0] - 1);
  for (const Rational& start : concatenated(std::vector{before_all}, changes_)) {
    const Rational& gradient = gradients.above(start);
    const Rational slope = slope_deceleration(data.train, gradient);
    const auto with_slope = [&](const Rational& value) -> Rational { return value + slope; };
    zones_.push_back({gradient, brake(start, gradient).transformed(with_slope).over_squares()});
  }
}

Deceleration Deceleration::safe(const Case& data, const Brakes& brakes) {
  const Steps grip = has_grip(data);
  const auto capped = [&](const Rational& value) { return std::min(value, brakes.A_MAXREDADH); };
  return {"emergency brake", data, concatenated(grip.bounds(), inhibition_changes(data.track)),
          [&](const Rational& place, const Rational&) {
            const Steps& safe = brakes_beyond(place, data.track, brakes).safe;
            return grip.above(place) == 0 ? safe.transformed(capped) : safe;
          }};
}

Deceleration Deceleration::expected(const Case& data, const Brakes& brakes) {
  return {"service brake", data, inhibition_changes(data.track),
          [&](const Rational& place, const Rational&) {
            return brakes_beyond(place, data.track, brakes).service;
          }};
}

Deceleration Deceleration::normal_service(const Case& data) {
  const Train& train = data.train;
  return {"normal service brake", data, {}, [&](const Rational&, const Rational& gradient) {
            return train.A_brake_normal_service.value().combined(
                gradient > 0 ? train.Kn_plus : train.Kn_minus,
                [&](const Rational& brake, const Rational& Kn) -> Rational {
                  return brake - Kn * gradient / 1000;
                });
          }};
}

Deceleration::Cell Deceleration::behind(const Knot& point) const {
  const auto change = std::lower_bound(changes_.begin(), changes_.end(), point.place);
  const Steps& steps = zones_[static_cast<std::size_t>(change - changes_.begin())].by_square;
  const auto bound = std::upper_bound(steps.bounds().begin(), steps.bounds().end(), point.square);
  return {steps.above(point.square),
          change == changes_.begin() ? std::nullopt : std::optional(*(change - 1)),
          bound == steps.bounds().end() ? std::nullopt : std::optional(*bound)};
}

Deceleration::Cell Deceleration::ahead(const Knot& point) const {
  const auto change = std::upper_bound(changes_.begin(), changes_.end(), point.place);
  const auto zone = static_cast<std::size_t>(change - changes_.begin());
  const Steps& steps = zones_[zone].by_square;
  const auto bound = std::lower_bound(steps.bounds().begin(), steps.bounds().end(), point.square);
  const Rational& value = steps.below(point.square);
  if (value <= 0) throw cannot_hold(zone, value);
  return {value, change == changes_.end() ? std::nullopt : std::optional(*change),
          bound == steps.bounds().begin() ? std::nullopt : std::optional(*(bound - 1))};
}

void Deceleration::require_positive(const Knot& corner) const {
  for (std::size_t i = 0; i < zones_.size() && (i == 0 || changes_[i - 1] < corner.place); ++i) {
    const Rational least = zones_[i].by_square.least(0, corner.square);
    if (least <= 0) throw cannot_hold(i, least);
  }
}

InputError Deceleration::cannot_hold(std::size_t zone, const Rational& value) const {
  return origin_.error(fmt::format(
      "the {} cannot hold this train on the slope of {} per thousand{}: it leaves a deceleration "
      "of {} m/s2",
      name_, roughly(zones_[zone].gradient),
      zone == 0 ? "" : " at " + roughly(changes_[zone - 1]) + " m", roughly(value, 3)));
}

}  // namespace railproof::etcs
