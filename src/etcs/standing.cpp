#include "etcs/standing.h"

#include <fmt/core.h>

#include <algorithm>

namespace railproof::etcs {
namespace {

/// Collects the parts that a case uses.
struct PartList {
  std::vector<std::string> names;

  void add_if(bool is_used, const char* name) {
    if (is_used) names.emplace_back(name);
  }
};

void add_brake_parts(const Case& data, PartList& parts) {
  const Steps one(1);
  const NationalValues& national = data.national;
  if (const auto* gamma = std::get_if<GammaBrakes>(&data.train.brakes)) {
    const GammaBrakes::Tables& tables = gamma->tables;
    parts.add_if(tables.Kdry_rst != one || tables.Kwet_rst != one, "Kdry_rst and Kwet_rst");
    parts.add_if(national.M_NVAVADH != 0, "M_NVAVADH");
    parts.add_if(data.track.brake_inhibition_start.has_value(), "brake inhibition");
    return;
  }
  parts.add_if(national.Kr_int.below(data.train.L_TRAIN) != 1 || national.Kt_int != 1,
               "Kr_int and Kt_int");
  parts.add_if(data.train.brake_position == BrakePosition::PassengerP &&
                   national.Kv_int_passenger_a != national.Kv_int_passenger_b,
               "the blending of Kv_int");
  parts.add_if(data.train.L_TRAIN < 500 || data.train.L_TRAIN > 700,
               "the build-up times of trains under 500 m or over 700 m");
  parts.add_if(std::get<LambdaBrakes>(data.train.brakes).T_brake_service.has_value(),
               "a declared service brake time");
}

}  // namespace

std::vector<std::string> assumptions_of(const Calculation& calculation) {
  const Case& data = calculation.data;
  const Odometry& odometry = data.odometry;
  const bool knows_its_place = odometry.position_error == 0 && odometry.balise_groups.empty();
  std::vector<std::string> sentences{
      knows_its_place ? "The front is never ahead of its estimate: the case has no position error."
                      : "The front is ahead of its estimate by no more than the position error.",
      data.national.Q_NVINHSMICPERM
          ? "The speedometer never reads low, since Q_NVINHSMICPERM is set."
          : "The speedometer reads low by no more than " +
                (odometry.V_ura ? speed_text(*odometry.V_ura) : "SUBSET-041 allows") + ".",
      fmt::format("The command comes no later than at EBI, and is not withdrawn. Until the brake "
                  "is on, the train {}.",
                  odometry.A_est <= 0
                      ? "gains no speed"
                      : fmt::format("gains at most {} m/s2 under traction, and {} m/s2 after it",
                                    roughly(odometry.A_est, 3),
                                    roughly(std::min(odometry.A_est, decimal("0.4")), 3))),
      "From then on it has at least its safe deceleration."};
  if (data.national.Q_NVEMRRLS)
    sentences.emplace_back(
        "Where Q_NVEMRRLS lets a command be withdrawn, it is given again by EBI.");
  const std::optional<Rational>& start = data.track.gradient_start;
  const auto reaches_before_profile = [&](const TargetCurves& curves) {
    return !curves.rows.empty() && *curves.rows.back()[Limit::EBI] - data.train.L_TRAIN < *start;
  };
  if (start && std::ranges::any_of(calculation.targets, reaches_before_profile))
    sentences.push_back(fmt::format("Before {} m, where the profile starts, the gradient is {}.",
                                    roughly(*start), roughly(data.track.gradient.below(*start))));
  return sentences;
}

std::vector<std::string> unconfirmed_parts(const Calculation& calculation) {
  const Case& data = calculation.data;
  const Odometry& odometry = data.odometry;
  PartList parts;
  parts.add_if(data.version != Version::Srs340, "version 3.6.0");
  parts.add_if(data.target.kind != Target::Kind::EndOfAuthority || calculation.targets.size() > 1,
               "targets other than an end of authority");
  parts.add_if(data.target.supervised != data.target.place, "an SvL beyond the EoA");
  add_brake_parts(data, parts);
  parts.add_if(!data.national.Q_NVINHSMICPERM, "the speed error");
  parts.add_if(odometry.position_error != 0 || !odometry.balise_groups.empty(),
               "the position error");
  parts.add_if(odometry.A_est > 0, "acceleration");
  parts.add_if(data.national.Q_NVGUIPERM && data.train.A_brake_normal_service,
               "the guidance curve");
  parts.add_if(data.national.Q_NVSBFBPERM && data.train.service_brake_feedback,
               "service brake feedback");
  parts.add_if(calculation.release.has_value(), "the calculated release speed");
  parts.add_if(true, "the ceiling limits");
  return parts.names;
}

}  // namespace railproof::etcs
