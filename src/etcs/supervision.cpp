// The limits for braking to a target. EBI lies before the emergency braking curve by the distance
// run until the brake is on, and the others lie before EBI, or before the service braking curve, by
// fixed times. All formulas are those of the archive.

#include "etcs/supervision.h"

#include <algorithm>

#include "etcs/odometry.h"

namespace railproof::etcs {
namespace {

Steps capped_profile(const Case& data) {
  return data.track.V_MRSP.transformed([&](const Rational& limit) {
    return std::min(limit, data.train.V_MAXTRAIN.value_or(limit));
  });
}

// The premises are checked without credit for an early cut-off, which needs more of the curve.
Rational top_of_ebd(const Supervision& supervision, const Rational& highest) {
  const Model& model = supervision.model();
  const Motion fastest{highest, model.steady(highest).V_delta0, model.data.odometry.A_est};
  return supervision.V_bec(supervision.proved_build_up(fastest));
}

}  // namespace

const char* name_of(Limit limit) {
  return std::array{"EBD", "SBD", "EBI", "SBI1", "SBI2", "W", "P", "I"}.at(std::size_t(limit));
}

void Limits::restrict_by(const Limits& other) {
  for (const Limit limit : all_limits) {
    std::optional<Rational>& own = (*this)[limit];
    if (other[limit] && (!own || *other[limit] < *own)) own = other[limit];
  }
}

Model::Model(const Case& given, const Definitions& proved)
    : data(given),
      definitions(proved),
      brakes(brakes_of(data.train, data.national)),
      safe(Deceleration::safe(data, brakes)),
      expected(Deceleration::expected(data, brakes)),
      V_MRSP(capped_profile(data)) {
  if (data.national.Q_NVGUIPERM && data.train.A_brake_normal_service)
    normal_service = Deceleration::normal_service(data);
}

Motion Model::measured(const Rational& speed) const {
  const Rational error = data.odometry.V_ura.value_or(definitions.speedError({speed}));
  return {speed, data.national.Q_NVINHSMICPERM ? 0 : error, data.odometry.A_est};
}

Motion Model::steady(const Rational& speed) const {
  const Rational error = std::max(data.odometry.V_ura.value_or(0), definitions.speedError({speed}));
  return {speed, data.national.Q_NVINHSMICPERM ? 0 : error, 0};
}

bool Model::has_service_brake() const {
  return data.train.service_brake_interface && data.national.Q_NVSBTSMPERM;
}

bool Model::has_feedback() const {
  return has_service_brake() && data.train.service_brake_feedback && data.national.Q_NVSBFBPERM;
}

Supervision::Supervision(const Model& model, Target target, const Rational& highest)
    : model_(model),
      target_(std::move(target)),
      times_(target_.speed == 0 ? model.brakes.to_stop : model.brakes.to_slow),
      service_time_(model.has_service_brake() ? times_.T_bs : 0),
      T_traction_(model.data.train.traction_cut_off_interface
                      ? model.definitions.creditedTractionTime(
                            {model.data.train.T_traction_cut_off, service_time_})
                      : model.data.train.T_traction_cut_off),
      speed_allowed_(target_.speed == 0
                         ? Rational(0)
                         : Rational(target_.speed + model.definitions.dVebi({target_.speed}))),
      ebd_(model.safe, {target_.supervised, squared(speed_allowed_)}, target_.speed,
           top_of_ebd(*this, highest), model.definitions) {
  if (target_.kind == Target::Kind::EndOfAuthority)
    sbd_.emplace(model.expected, Knot{target_.place, 0}, 0, highest, model.definitions);
  if (!model.normal_service) return;
  const Rational foot =
      sbd_ ? target_.place : *unguided_limits(model.steady(target_.speed))[Limit::P];
  gui_.emplace(*model.normal_service, Knot{foot, squared(target_.speed)}, target_.speed, highest,
               model.definitions);
}

Rational Supervision::T_indication() const {
  const Definitions& proved = model_.definitions;
  const Rational time = model_.has_feedback() ? 0 : times_.T_bs;
  return model_.data.version == Version::Srs340 ? proved.indicationTime340({time})
                                                : proved.indicationTime360({time});
}

BuildUp Supervision::build_up(const Motion& motion, const Rational& traction_time) const {
  const Definitions& proved = model_.definitions;
  return {motion.V_est + motion.V_delta0, proved.firstAcceleration({motion.A_est}), traction_time,
          proved.secondAcceleration({motion.A_est}),
          proved.remainingTime({traction_time, times_.T_be})};
}

Rational Supervision::V_bec(const BuildUp& build_up) const {
  const auto& [V, A1, Tt, A2, Tb] = build_up;
  return model_.definitions.Vbec({V, target_.speed, A1, Tt, A2, Tb});
}

Rational Supervision::d_EBI(const BuildUp& build_up) const {
  const auto& [V, A1, Tt, A2, Tb] = build_up;
  return model_.definitions.EBI({ebd_.place_at(V_bec(build_up)), V, target_.speed, A1, Tt, A2, Tb});
}

Limits Supervision::limits_before(const Rational& sbi, const Rational& speed) const {
  const Definitions& proved = model_.definitions;
  Limits limits{speed};
  limits[Limit::W] = proved.warning({sbi, speed});
  limits[Limit::P] = proved.permitted({sbi, speed});
  limits[Limit::I] = proved.indication({*limits[Limit::P], speed, T_indication()});
  return limits;
}

Limits Supervision::unguided_limits(const Motion& motion) const {
  const Rational& speed = motion.V_est;
  const Rational ebi = d_EBI(build_up(motion));
  const Rational sbi2 = model_.definitions.SBI({ebi, speed, service_time_});
  Limits limits = limits_before(sbi2, speed);
  limits[Limit::EBI] = ebi;
  limits[Limit::SBI2] = sbi2;
  for (std::optional<Rational>& place : limits.places) {
    if (place) place = estimated_front(model_.data, *place);
  }
  limits[Limit::EBD] = ebd_.place_at(speed);
  if (!sbd_) return limits;
  limits[Limit::SBD] = sbd_->place_at(speed);
  limits[Limit::SBI1] = model_.definitions.SBI({*limits[Limit::SBD], speed, service_time_});
  limits.restrict_by(limits_before(*limits[Limit::SBI1], speed));
  return limits;
}

Limits Supervision::limits(const Motion& motion) const {
  Limits limits = unguided_limits(motion);
  if (!gui_) return limits;
  Limits guided;
  guided[Limit::P] = gui_->place_at(motion.V_est);
  guided[Limit::I] =
      model_.definitions.indication({*guided[Limit::P], motion.V_est, T_indication()});
  limits.restrict_by(guided);
  return limits;
}

Rational greatest_speed(const Rational& lowest, const Rational& highest,
                        const std::function<bool(const Rational&)>& is_allowed) {
  if (highest <= lowest) return lowest;
  if (is_allowed(highest)) return highest;
  Rational low = lowest;
  for (Rational high = highest;;) {
    Rational middle = from_kmh(rounded_down(in_kmh((low + high) / 2), 1));
    if (middle <= low) middle += from_kmh(decimal("0.1"));
    if (middle >= high) return low;
    (is_allowed(middle) ? low : high) = middle;
  }
}

}  // namespace railproof::etcs
