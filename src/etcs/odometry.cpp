// The position error (SUBSET-026, 3.6.4) is the accuracy of the last balise group, and the 5 m + 5
// % of the distance from it that SUBSET-041 allows an odometer.

#include "etcs/odometry.h"

#include <fmt/core.h>

#include <algorithm>

namespace railproof::etcs {
namespace {

constexpr int fixed_drift = 5;
constexpr int run_per_metre_of_drift = 20;

Rational drift_after(const Case& data, const Rational& run) {
  return data.national.Q_NVLOCACC + fixed_drift + run / run_per_metre_of_drift;
}

const Rational& group_before(const Odometry& odometry, const Rational& place) {
  const std::vector<Rational>& groups = odometry.balise_groups;
  const auto next = std::upper_bound(groups.begin(), groups.end(), place);
  if (next != groups.begin()) return *(next - 1);
  throw odometry.balise_origin.error(fmt::format(
      "the position error is needed at {} m, before the first balise group", roughly(place, 0)));
}

}  // namespace

Rational position_error_at(const Case& data, const Rational& estimated) {
  const Odometry& odometry = data.odometry;
  if (odometry.balise_groups.empty()) return odometry.position_error;
  return std::max(odometry.position_error,
                  drift_after(data, estimated - group_before(odometry, estimated)));
}

Rational estimated_front(const Case& data, const Rational& max_safe) {
  const std::vector<Rational>& groups = data.odometry.balise_groups;
  Rational front = max_safe - data.odometry.position_error;
  for (std::size_t i = 0; i < groups.size(); ++i) {
    const Rational run = (max_safe - groups[i] - drift_after(data, 0)) * run_per_metre_of_drift /
                         (run_per_metre_of_drift + 1);
    if (i + 1 < groups.size() && groups[i] + run >= groups[i + 1]) continue;
    front = std::min<Rational>(front, groups[i] + run);
    group_before(data.odometry, front);
    break;
  }
  return front;
}

Rational balise_distance(const Case& data) {
  const Odometry& odometry = data.odometry;
  if (odometry.balise_to_EoA) return *odometry.balise_to_EoA;
  if (odometry.balise_groups.empty()) return abs(data.target.place);
  return data.target.place - group_before(odometry, data.target.place);
}

Rational trip_place(const Case& data) {
  const Rational error =
      std::max(data.odometry.position_error, drift_after(data, balise_distance(data)));
  return data.target.place + (data.is_level_1 ? data.train.L_antenna_front : 0) + 2 * error;
}

}  // namespace railproof::etcs
