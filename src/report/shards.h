#pragma once

#include <optional>
#include <string>
#include <vector>

#include "engine/result.h"

// A shard's output is a line that says which it is, then a line of JSON for each of its inputs.

namespace railproof {

struct Shard {
  /// From 1.
  std::size_t number;
  std::size_t count;

  bool has(std::size_t input) const { return input % count + 1 == number; }
};

std::string shard_heading(const Shard& shard, const std::vector<std::string>& all_inputs,
                          const std::vector<std::string>& options);
/// Stands for the report of an input that could not be read.
std::string error_line(const std::string& input, const std::string& error);

struct MergedInput {
  std::string input;
  /// As `check --json` has it; empty after an error.
  std::string json;
  std::string error;
  Verdict verdict = Verdict::Unknown;
  std::size_t warnings = 0;
  /// Why there is no report.
  std::string missing;
};

/// The inputs in their order. One that no shard reports is `unknown`. Throws `InputError` if the
/// shards are of different runs, or there are none.
std::vector<MergedInput> merge_shards(const std::vector<SourcePtr>& shards);

}  // namespace railproof
