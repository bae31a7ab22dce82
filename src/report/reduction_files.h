#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "locality/decide.h"
#include "support/files.h"

namespace railproof {

/// Each file of `reduction_files` starts with this.
inline constexpr std::string_view reduction_signature = "; railproof reduction of ";

/// Those that the lazy reduction needed, or all that the locality theorems name.
enum class Instances { Needed, All };

/// The three stages of a problem's reduction as SMT-LIB: as it stands, instantiated, and purified.
/// `meaning` says what its answer stands for. With all instances, it throws `LimitExceeded` if the
/// problem is not local, or has too many.
std::vector<OutputFile> reduction_files(const std::string& name, const std::string& meaning,
                                        const Problem& problem, Decision decision, Instances which);

}  // namespace railproof
