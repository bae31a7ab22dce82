#pragma once

#include <array>
#include <optional>

#include "etcs/curve.h"

namespace railproof::etcs {

enum class Limit { EBD, SBD, EBI, SBI1, SBI2, W, P, I };
inline constexpr std::array all_limits{Limit::EBD,  Limit::SBD, Limit::EBI, Limit::SBI1,
                                       Limit::SBI2, Limit::W,   Limit::P,   Limit::I};
const char* name_of(Limit limit);

/// Where the curves and limits of one target lie at one speed. Limits are for the estimated front.
struct Limits {
  Rational speed;
  /// Only an end of authority has SBD and SBI1.
  std::array<std::optional<Rational>, all_limits.size()> places;

  std::optional<Rational>& operator[](Limit limit) { return places.at(std::size_t(limit)); }
  const std::optional<Rational>& operator[](Limit limit) const {
    return places.at(std::size_t(limit));
  }
  /// Takes each place of the other that is earlier.
  void restrict_by(const Limits& other);
};

/// What the unit measures at the moment of a command.
struct Motion {
  Rational V_est;
  Rational V_delta0;
  Rational A_est;
};

/// From a command until the brake is on: at the speed V, then A1 for the time Tt, and A2 for Tb.
struct BuildUp {
  Rational V;
  Rational A1;
  Rational Tt;
  Rational A2;
  Rational Tb;
};

/// A train on a track: what all its targets share. It refers to its arguments.
struct Model {
  Model(const Case& given, const Definitions& proved);

  /// With the case's acceleration and speed error.
  Motion measured(const Rational& speed) const;
  /// Without acceleration, and with no less error than SUBSET-041 allows.
  Motion steady(const Rational& speed) const;
  bool has_service_brake() const;
  bool has_feedback() const;

  const Case& data;
  const Definitions& definitions;
  Brakes brakes;
  Deceleration safe;
  Deceleration expected;
  /// If the guidance curve is in use.
  std::optional<Deceleration> normal_service;
  /// With the train's own greatest speed.
  Steps V_MRSP;
};

/// The supervision of one target (SUBSET-026, 3.13.9.3). It refers to its model.
class Supervision {
 public:
  /// For speeds from that of the target up to `highest`. Throws `InputError`.
  Supervision(const Model& model, Target target, const Rational& highest);

  Limits limits(const Motion& motion) const;
  /// As the standard has it, with credit for cutting traction at the warning.
  BuildUp build_up(const Motion& motion) const { return build_up(motion, T_traction_); }
  /// As the theorems have it, which give traction all of its time.
  BuildUp proved_build_up(const Motion& motion) const {
    return build_up(motion, model_.data.train.T_traction_cut_off);
  }
  Rational V_bec(const BuildUp& build_up) const;
  /// For the max safe front.
  Rational d_EBI(const BuildUp& build_up) const;

  const Model& model() const { return model_; }
  const Target& target() const { return target_; }
  const Brakes::Times& times() const { return times_; }
  const Rational& T_traction() const { return T_traction_; }
  Rational T_indication() const;
  /// The speed of the EBD at the target.
  const Rational& speed_allowed() const { return speed_allowed_; }
  const Curve& ebd() const { return ebd_; }

 private:
  BuildUp build_up(const Motion& motion, const Rational& traction_time) const;
  Limits unguided_limits(const Motion& motion) const;
  Limits limits_before(const Rational& sbi, const Rational& speed) const;

  const Model& model_;
  Target target_;
  Brakes::Times times_;
  /// T_bs1 and T_bs2, which only feedback during braking would tell apart.
  Rational service_time_;
  Rational T_traction_;
  Rational speed_allowed_;
  Curve ebd_;
  std::optional<Curve> sbd_;
  std::optional<Curve> gui_;
};

/// The greatest of `lowest`, `highest` and the tenths of a km/h between them that `is_allowed`,
/// which holds of all speeds up to some. It is `lowest` if none is.
Rational greatest_speed(const Rational& lowest, const Rational& highest,
                        const std::function<bool(const Rational&)>& is_allowed);

}  // namespace railproof::etcs
