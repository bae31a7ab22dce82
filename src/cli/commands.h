#pragma once

#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "engine/queries.h"
#include "engine/result.h"
#include "rail/lines/decomposition.h"
#include "rail/plan/check.h"

namespace railproof {

enum class ExitCode {
  Success = 0,
  Refuted = 1,
  BadInput = 2,
  Unknown = 3,
  InternalFault = 4,
  Interrupted = 130
};

inline const std::map<std::string, PlanMethod> plan_methods{
    {"whole", PlanMethod::Whole},
    {"finitisation", PlanMethod::Finitisation},
    {"covering", PlanMethod::Covering},
    {"topological", PlanMethod::Topological}};

/// All options. command_line.cpp says which command takes which.
struct Options {
  std::vector<std::string> inputs;
  std::string out;
  std::vector<std::string> settings;
  std::vector<std::string> parameters;
  std::optional<std::string> only;
  std::optional<std::size_t> depth;
  /// For `braking`: one train's figures by name, a table of trains, and the archive to evaluate.
  std::map<std::string, std::string> figures;
  std::string trains;
  std::string model;
  /// What a spec or a program is checked against.
  std::string network;
  std::string layout;
  std::string requirements;
  Direction direction = Direction::Forward;
  PlanMethod method = PlanMethod::Whole;
  /// The operating rules of a scheme plan, by name.
  std::map<std::string, std::string> rules;
  /// For `criteria`: each is "kind=pattern".
  std::vector<std::string> naming;
  bool flashing_yellow = false;
  bool extended = false;
  /// For `subplan`.
  std::string track;
  bool collapse = false;
  /// Other forms of the result.
  std::string html;
  std::string junit;
  std::string evidence;
  std::string shard;
  Resources resources;
  bool explain = false;
  bool ignore_invariants = false;
  bool json = false;
  bool strict = false;
  bool verbose = false;
};

struct Console {
  /// For results.
  std::ostream& out;
  /// For progress and messages.
  std::ostream& err;
  bool is_terminal = false;
};

// Each may throw `InputError`.
ExitCode braking_command(const Options& options, const Console& console);
ExitCode check_command(const Options& options, const Console& console);
ExitCode constrain_command(const Options& options, const Console& console);
ExitCode criteria_command(const Options& options, const Console& console);
ExitCode decompose_command(const Options& options, const Console& console);
ExitCode subplan_command(const Options& options, const Console& console);
ExitCode draft_command(const Options& options, const Console& console);
ExitCode import_command(const Options& options, const Console& console);
ExitCode merge_command(const Options& options, const Console& console);
ExitCode infer_command(const Options& options, const Console& console);
ExitCode reduce_command(const Options& options, const Console& console);
ExitCode solve_command(const Options& options, const Console& console);

}  // namespace railproof
