#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "locality/decide.h"
#include "support/files.h"

namespace railproof {

/// Each file of `reduction_files` starts with this.
inline constexpr std::string_view reduction_signature = "; railproof reduction of ";

/// The one query that decided a problem, as SMT-LIB: its instances, or else the problem as it
/// stands.
std::string deciding_query(const std::string& name, const std::string& claim,
                           const Problem& problem, const Decision& decision);

/// The three stages of a problem's reduction as SMT-LIB: as it stands, instantiated, and purified.
/// `meaning` says what its answer stands for.
std::vector<OutputFile> reduction_files(const std::string& name, const std::string& meaning,
                                        const Problem& problem, const Decision& decision);

}  // namespace railproof
