#pragma once

#include <string>
#include <vector>

#include "engine/result.h"
#include "rail/plan/plan.h"

namespace railproof {

/// A loss that starts with this is about the imported routes, and ends when they are drafted anew.
inline constexpr std::string_view about_routes = "Routes: ";

/// The layout with a control and a release table made from its tracks and signals: a route for each
/// way to the next signal, with its overlap and flank protection. Nothing here shows them safe.
Layout drafted(Layout layout);

/// Where the tables of a plan differ from those of its draft, a sentence each.
std::vector<std::string> differences(const Plan& given, const Plan& draft);

/// For a run of a drafted plan that ends in an accident: what about the signalling allows it.
std::string cause_of(const Plan& draft, const Run& run);

}  // namespace railproof
