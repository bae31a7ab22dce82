#pragma once

#include <filesystem>
#include <vector>

#include "report/report.h"

namespace railproof {

/// Throws `InputError` unless the folder is new, empty, or holds only evidence.
void check_evidence_folder(const std::filesystem::path& folder);

/// Writes each input's model, proofs and runs as docs/evidence.md has them, and a manifest with
/// the hash of each file. It replaces the folder as a whole or not at all. Throws `InputError`.
void write_evidence(const std::filesystem::path& given, const std::vector<Report>& reports);

}  // namespace railproof
