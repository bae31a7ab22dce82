#pragma once

#include "etcs/brakes.h"

namespace railproof::etcs {

/// A point of the plane of location and squared speed, in which an arc is a straight line.
struct Knot {
  Rational place;
  Rational square;
};

/// A deceleration that is constant on rectangles of that plane (SUBSET-026, 3.13.6).
class Deceleration {
 public:
  /// The rectangle next to a point, as far as it reaches in the direction that was asked for.
  struct Cell {
    Rational value;
    std::optional<Rational> place;
    std::optional<Rational> square;
  };

  /// For the curves EBD, SBD and GUI.
  static Deceleration safe(const Case& data, const Brakes& brakes);
  static Deceleration expected(const Case& data, const Brakes& brakes);
  static Deceleration normal_service(const Case& data);

  /// Earlier and faster, and later and slower.
  Cell behind(const Knot& point) const;
  Cell ahead(const Knot& point) const;

  /// Throws `InputError` unless it is positive at all places and speeds below those of `corner`.
  void require_positive(const Knot& corner) const;

 private:
  /// From one change of the track to the next.
  struct Zone {
    Rational gradient;
    Steps by_square;
  };
  /// The brake's share over speed, just beyond a place and on this gradient.
  using BrakeAt = std::function<Steps(const Rational& place, const Rational& gradient)>;

  Deceleration(std::string name, const Case& data, std::vector<Rational> changes,
               const BrakeAt& brake);
  InputError cannot_hold(std::size_t zone, const Rational& value) const;

  std::string name_;
  Origin origin_;
  std::vector<Rational> changes_;
  std::vector<Zone> zones_;
};

}  // namespace railproof::etcs
