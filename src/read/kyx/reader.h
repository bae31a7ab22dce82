#pragma once

#include <functional>
#include <string>
#include <vector>

#include "hybrid/formula.h"

namespace railproof::kyx {

/// Reads a KeYmaera X archive. An entry that cannot be read gets an obstacle. Throws `InputError`
/// if none can, or if the fault lies outside the entries.
std::vector<hybrid::Entry> read_archive(const SourcePtr& source);
/// The entries that use one of these shared definitions, and those that cannot be read.
std::vector<hybrid::Entry> entries_using(const SourcePtr& source,
                                         const std::vector<std::string>& definitions);

/// A function or a predicate of an archive, with all definitions in it expanded.
struct SharedDefinition {
  std::vector<Term> parameters;
  Term body;
  /// That no divisor in it is zero.
  Term defined;
  /// The archive's own names that are free in those, as variables.
  std::vector<Term> constants;
};
/// Throws `InputError` at `use` if there is none, or if it is more than arithmetic.
SharedDefinition shared_definition(const SourcePtr& archive, const std::string& name,
                                   const Span& use);

/// The same for any number of names, with the archive read once.
std::function<SharedDefinition(const std::string&)> shared_definitions(const SourcePtr& archive);

/// Adds each setting "name=value" to the premises of the entries that have that name.
void add_settings(std::vector<hybrid::Entry>& entries, const std::vector<std::string>& settings);

/// The meaning of a formula, or a term, that uses the archive's shared definitions and no modality.
Term shared_formula(const SourcePtr& archive, const std::string& text);
Term shared_term(const SourcePtr& archive, const std::string& text);

}  // namespace railproof::kyx
