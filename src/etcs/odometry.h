#pragma once

#include "etcs/case.h"

namespace railproof::etcs {

/// By how much the true front may be ahead of this estimated one. Both functions throw `InputError`
/// for a place before the first balise group.
Rational position_error_at(const Case& data, const Rational& estimated);
/// The estimated front at which the max safe front first comes to this place.
Rational estimated_front(const Case& data, const Rational& max_safe);

/// The furthest that the true front can be when the train is tripped for passing its EoA.
Rational trip_place(const Case& data);
/// How far the last balise group before the EoA is from it.
Rational balise_distance(const Case& data);

}  // namespace railproof::etcs
