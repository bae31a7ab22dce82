#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/report.h"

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
/// The report as JSON, or its error, with the hashes of the files that were read for it.
std::string shard_line(const Report& report);

struct MergedInput {
  std::string input;
  /// As `check --json` has it; empty after an error.
  std::string json;
  std::string error;
  Verdict verdict = Verdict::Unknown;
  std::size_t warnings = 0;
  /// The shards were checked with `--strict`.
  bool is_strict = false;
  /// False for a shard of an earlier release, which has no hashes.
  bool has_hashes = true;
  /// Why there is no report.
  std::string missing;
};

/// The inputs in their order. One that no shard reports is `unknown`. Throws `InputError` if the
/// shards are of different runs, an input has changed since, or there are none.
std::vector<MergedInput> merge_shards(const std::vector<SourcePtr>& shards);

}  // namespace railproof
