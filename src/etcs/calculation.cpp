#include "etcs/calculation.h"

#include <algorithm>
#include <map>
#include <set>

#include "etcs/gaps.h"
#include "etcs/odometry.h"
#include "etcs/premises.h"
#include "support/collections.h"

namespace railproof::etcs {
namespace {

constexpr int kmh_between_rows = 5;

std::vector<Steps::Step> steps_before(const Steps& profile, const Rational& end) {
  return filtered(profile.steps(),
                  [&](const Steps::Step& step) { return !step.from || *step.from < end; });
}

Rational line_speed_before(const Steps& profile, const Rational& end) {
  return std::ranges::max(mapped(steps_before(profile, end), &Steps::Step::value));
}

Rational highest_speed(const Case& data) {
  return std::max({line_speed_before(data.track.V_MRSP, data.target.supervised),
                   data.target.V_release.value_or(0), data.target.speed});
}

std::vector<Rational> row_speeds(const Rational& above, const Rational& line_speed) {
  std::vector<Rational> speeds;
  for (int kmh = kmh_between_rows; from_kmh(kmh) < line_speed; kmh += kmh_between_rows) {
    if (from_kmh(kmh) > above) speeds.push_back(from_kmh(kmh));
  }
  if (line_speed > above) speeds.push_back(line_speed);
  return speeds;
}

Rational rounded_earlier(const Rational& place, const Case& data) {
  return data.target.place - rounded_up(data.target.place - place, 2);
}

Limits rounded_earlier(Limits limits, const Case& data) {
  for (std::optional<Rational>& place : limits.places) {
    if (place) place = rounded_earlier(*place, data);
  }
  return limits;
}

// Where, and how fast, a train that keeps to the speed profile first comes to a limit.
std::optional<std::pair<Rational, Rational>> first_meeting(const Supervision& supervision,
                                                           Limit limit,
                                                           Motion (Model::*motion)(const Rational&)
                                                               const) {
  const Model& model = supervision.model();
  const Target& target = supervision.target();
  for (const auto& [from, to, speed] : steps_before(model.V_MRSP, target.supervised)) {
    if (speed <= target.speed) continue;
    const Rational place = *supervision.limits((model.*motion)(speed))[limit];
    if (!to || place < *to || *to >= target.supervised)
      return std::pair(std::max(place, from.value_or(place)), speed);
  }
  return std::nullopt;
}

TargetCurves curves_of(const Supervision& supervision) {
  const Model& model = supervision.model();
  const Case& data = model.data;
  const Target& target = supervision.target();
  TargetCurves curves{target, supervision.times(), supervision.T_traction(),
                      supervision.T_indication(),
                      rounded_earlier(supervision.limits(model.measured(target.speed)), data)};
  const Premises premises(supervision, supervision.ebd().knots());
  curves.arcs_checked = premises.arcs();
  for (const Rational& speed :
       row_speeds(target.speed, line_speed_before(data.track.V_MRSP, target.supervised))) {
    const Motion motion = model.measured(speed);
    curves.rows.push_back(rounded_earlier(supervision.limits(motion), data));
    const Rational& ebi = *curves.rows.back()[Limit::EBI];
    if (premises.cover(ebi + position_error_at(data, ebi), motion)) ++curves.rows_covered;
  }
  for (const Limit limit : {Limit::EBI, Limit::I, Limit::P}) {
    if (const auto met = first_meeting(supervision, limit, &Model::measured)) {
      curves.first_met[limit] = rounded_earlier(met->first, data);
      curves.first_met.speed = met->second;
    }
  }
  const auto met = first_meeting(supervision, Limit::I, &Model::steady);
  if (met && data.version == Version::Srs340)
    curves.preindication =
        rounded_earlier(model.definitions.preindication({met->first, met->second}), data);
  return curves;
}

std::vector<Ceiling> ceilings_of(const Model& model) {
  const auto speeds =
      mapped(steps_before(model.V_MRSP, model.data.target.supervised), &Steps::Step::value);
  return mapped(std::set(speeds.begin(), speeds.end()), [&](const Rational& speed) {
    const auto with = [&](const Definition& margin) {
      return from_kmh(rounded_down(in_kmh(speed + margin({speed})), 2));
    };
    const Definitions& proved = model.definitions;
    return Ceiling{speed, with(proved.dVwarning), with(proved.dVsbi), with(proved.dVebi)};
  });
}

}  // namespace

std::vector<Limits> Calculation::most_restrictive() const {
  std::map<Rational, Limits> by_speed;
  for (const Rational& speed :
       row_speeds(0, line_speed_before(data.track.V_MRSP, data.target.supervised)))
    by_speed[speed].speed = speed;
  for (const TargetCurves& curves : targets) {
    for (const Limits& row : curves.rows) {
      if (by_speed.contains(row.speed)) by_speed[row.speed].restrict_by(row);
    }
  }
  return mapped(by_speed, [](const auto& entry) { return entry.second; });
}

std::vector<Supervision> supervisions_of(const Model& model) {
  const Target& own = model.data.target;
  const Rational highest = highest_speed(model.data);
  std::vector<Supervision> supervisions;
  supervisions.emplace_back(model, own, highest);
  for (const auto& [from, to, speed] : steps_before(model.V_MRSP, own.supervised)) {
    if (from && speed < model.V_MRSP.below(*from))
      supervisions.emplace_back(model, Target{Target::Kind::SpeedDrop, *from, *from, speed},
                                highest);
  }
  return supervisions;
}

Calculation calculate(const Case& data, const Definitions& definitions) {
  const Model model(data, definitions);
  const std::vector<Supervision> supervisions = supervisions_of(model);
  Calculation calculation{data, model.V_MRSP, mapped(supervisions, curves_of), ceilings_of(model)};
  if (data.target.kind == Target::Kind::EndOfAuthority) {
    calculation.release = release_speed(supervisions, highest_speed(data));
    calculation.release->start = rounded_earlier(calculation.release->start, data);
  }
  calculation.gaps = gaps_in(calculation, supervisions);
  return calculation;
}

}  // namespace railproof::etcs
