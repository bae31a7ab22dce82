#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "etcs/figures.h"
#include "etcs/steps.h"
#include "support/diagnostic.h"

// The data of speed and distance monitoring (SUBSET-026, section 3.13), under the standard's names.
// Locations grow in the direction of travel.

namespace railproof::etcs {

enum class Version { Srs340, Srs360 };
enum class BrakePosition { PassengerP, FreightP, FreightG };

/// Where the input says something, for an error that only the calculation can find.
struct Origin {
  std::string field;
  Span where;

  InputError error(const std::string& message) const { return {where, field + ": " + message}; }
};

/// Hauled stock, known by its brake percentage.
struct LambdaBrakes {
  Rational lambda;
  /// If the train declares a shorter one than the conversion model gives.
  std::optional<Rational> T_brake_service;
};

/// A fixed formation, known by measured decelerations.
struct GammaBrakes {
  struct Tables {
    Steps A_brake_emergency;
    /// At the national confidence level.
    Steps Kdry_rst;
    Steps Kwet_rst;
    Steps A_brake_service;
  };
  Tables tables;
  std::optional<Tables> without_special_brake;
  Rational T_brake_emergency;
  Rational T_brake_service;
};

struct Train {  // NOLINT(bugprone-exception-escape): a rational allocates as it is moved
  std::variant<LambdaBrakes, GammaBrakes> brakes;
  BrakePosition brake_position = BrakePosition::PassengerP;
  Rational L_TRAIN;
  std::optional<Rational> V_MAXTRAIN;
  /// In per cent.
  std::optional<Rational> M_rotating_nom;
  Rational L_antenna_front;
  Rational T_traction_cut_off;
  bool service_brake_interface = false;
  bool traction_cut_off_interface = false;
  bool service_brake_feedback = false;
  bool adhesion_independent_brake = false;
  /// For the guidance curve.
  std::optional<Steps> A_brake_normal_service;
  Steps Kn_plus;
  Steps Kn_minus;
};

/// Each starts as the standard's default.
struct NationalValues {
  bool Q_NVSBTSMPERM = true;
  bool Q_NVINHSMICPERM = false;
  bool Q_NVGUIPERM = false;
  bool Q_NVSBFBPERM = false;
  /// An emergency command may be withdrawn before standstill.
  bool Q_NVEMRRLS = false;
  Rational V_NVREL = from_kmh(40);
  Rational Q_NVLOCACC = 12;
  Rational M_NVEBCL = decimal("99.9999999");
  Rational M_NVAVADH = 0;
  Rational A_NVMAXREDADH1 = 1;
  Rational A_NVMAXREDADH2 = decimal("0.7");
  Rational A_NVMAXREDADH3 = decimal("0.7");
  Steps Kv_int_freight{decimal("0.7")};
  Steps Kv_int_passenger_a{decimal("0.7")};
  Steps Kv_int_passenger_b{decimal("0.7")};
  /// The first is the lower, unless the two sets for passenger trains are the same.
  Rational A_NVP12;
  Rational A_NVP23;
  Steps Kr_int{decimal("0.9")};
  Rational Kt_int = decimal("1.1");
};

struct Track {
  struct Area {
    Rational start;
    Rational end;
  };
  /// Without the train's own greatest speed.
  Steps V_MRSP;
  Steps gradient;
  Origin gradient_origin;
  /// Before it, the gradient is assumed.
  std::optional<Rational> gradient_start;
  std::vector<Area> reduced_adhesion;
  /// The driver has selected it, so adhesion is reduced everywhere.
  bool slippery_rail = false;
  std::optional<Rational> brake_inhibition_start;
};

struct Odometry {
  Rational A_est;
  /// By default what SUBSET-041 allows at each speed.
  std::optional<Rational> V_ura;
  /// The least by which the max safe front is ahead of the estimated one.
  Rational position_error;
  /// In rising order. The error grows from each.
  std::vector<Rational> balise_groups;
  Origin balise_origin;
  /// From the last balise group before the end of authority.
  std::optional<Rational> balise_to_EoA;
};

struct Target {
  enum class Kind { EndOfAuthority, LimitOfAuthority, SpeedDrop, StaffResponsible };
  Kind kind = Kind::EndOfAuthority;
  Rational place;
  /// The place that its emergency braking curve is drawn to: the SvL, or else `place`.
  Rational supervised;
  Rational speed;
  /// From the trackside. Without one, it is calculated.
  std::optional<Rational> V_release;
};

struct Case {
  Version version = Version::Srs340;
  bool is_level_1 = false;
  Train train;
  NationalValues national;
  Track track;
  Odometry odometry;
  Target target;
};

}  // namespace railproof::etcs
