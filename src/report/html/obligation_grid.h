#pragma once

#include "engine/result.h"
#include "report/markup.h"

namespace railproof::html {

/// The verdict as a sign and a word.
Markup badge(Verdict verdict);

/// Grids of clauses by transitions, each cell a link to its obligation's source and reduction.
/// `prefix` keeps the links of several inputs apart.
Markup obligation_grids(const std::vector<ObligationResult>& obligations,
                        const std::string& prefix);

}  // namespace railproof::html
