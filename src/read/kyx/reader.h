#pragma once

#include <string>
#include <vector>

#include "hybrid/formula.h"

namespace railproof::kyx {

/// Reads a KeYmaera X archive. An entry that cannot be read gets an obstacle. Throws `InputError`
/// if none can, or if the fault lies outside the entries.
std::vector<hybrid::Entry> read_archive(const SourcePtr& source);

/// Adds each setting "name=value" to the premises of the entries that have that name.
void add_settings(std::vector<hybrid::Entry>& entries, const std::vector<std::string>& settings);

/// The meaning of a formula, or a term, that uses the archive's shared definitions and no modality.
Term shared_formula(const SourcePtr& archive, const std::string& text);
Term shared_term(const SourcePtr& archive, const std::string& text);

}  // namespace railproof::kyx
