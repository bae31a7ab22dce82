#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "engine/check.h"
#include "rail/lines/decomposition.h"
#include "rail/plan/check.h"

namespace railproof {

inline const std::map<std::string, PlanMethod> plan_methods{
    {"whole", PlanMethod::Whole},
    {"finitisation", PlanMethod::Finitisation},
    {"covering", PlanMethod::Covering},
    {"topological", PlanMethod::Topological}};
/// The factor on the budgets that each stands for.
inline const std::map<std::string, double> efforts{{"low", 0.25}, {"normal", 1}, {"high", 4}};

/// All that bears on a result, beside the input. docs/commands.md describes each as an option.
struct Request {
  /// Each is "name=value".
  std::vector<std::string> settings;
  std::optional<std::string> only;
  std::optional<std::size_t> depth;
  /// What a spec or a program is checked against.
  std::string network;
  std::string layout;
  std::string requirements;
  std::optional<Direction> direction;
  PlanMethod method = PlanMethod::Whole;
  /// The operating rules of a scheme plan, by name.
  std::map<std::string, std::string> rules;
  /// For a yard's criteria: each is "kind=pattern".
  std::vector<std::string> naming;
  bool flashing_yellow = false;
  bool extended = false;

  Resources resources;
  /// For the session in which the request is carried out.
  Session::Limits limits;
  bool explain = false;
  bool with_fragments = false;
  bool ignore_invariants = false;
  bool strict = false;
  /// Gets an input's name and each verdict on it, once, as soon as it is settled.
  std::function<void(const std::string&, const Finding&)> on_settled;
};

}  // namespace railproof
