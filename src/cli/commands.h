#pragma once

#include <map>
#include <optional>
#include <ostream>
#include <string>
#include <vector>

#include "driver/request.h"

namespace railproof {

enum class ExitCode {
  Success = 0,
  Refuted = 1,
  BadInput = 2,
  Unknown = 3,
  InternalFault = 4,
  Interrupted = 130
};

/// All options. command_line.cpp says which command takes which.
struct Options : Request {
  std::vector<std::string> inputs;
  std::string out;
  /// For `reduce`.
  bool all_instances = false;
  /// For `constrain`.
  std::vector<std::string> parameters;
  /// For `simulate`; each size is "Sort=number".
  std::vector<std::string> sizes;
  std::size_t steps = 10;
  unsigned seed = 0;
  /// For `braking`: one train's figures by name, a table of trains, and the archive to evaluate.
  std::map<std::string, std::string> figures;
  std::string trains;
  std::string model;
  /// For `subplan`.
  std::string track;
  bool collapse = false;
  /// Other forms of the result.
  std::string html;
  std::string junit;
  std::string evidence;
  std::string shard;
  bool json = false;
  bool csv = false;
  bool stats = false;
  bool verbose = false;
};

struct Console {
  /// For results.
  std::ostream& out;
  /// For progress and messages.
  std::ostream& err;
  bool is_terminal = false;
};

void print_warnings(const std::vector<Warning>& warnings, const Console& console);
/// A line of JSON, with the key `stats` if the options ask for it.
std::string with_requested_statistics(const std::string& line, const Options& options);

// Each may throw `InputError`.
ExitCode braking_command(const Options& options, const Console& console);
ExitCode check_command(const Options& options, const Console& console);
ExitCode constrain_command(const Options& options, const Console& console);
ExitCode criteria_command(const Options& options, const Console& console);
ExitCode curves_command(const Options& options, const Console& console);
ExitCode decompose_command(const Options& options, const Console& console);
ExitCode subplan_command(const Options& options, const Console& console);
ExitCode draft_command(const Options& options, const Console& console);
ExitCode import_command(const Options& options, const Console& console);
ExitCode lsp_command(const Options& options, const Console& console);
ExitCode merge_command(const Options& options, const Console& console);
ExitCode infer_command(const Options& options, const Console& console);
ExitCode reduce_command(const Options& options, const Console& console);
ExitCode simulate_command(const Options& options, const Console& console);
ExitCode solve_command(const Options& options, const Console& console);

}  // namespace railproof
