#pragma once

#include <vector>

#include "lsp/transport.h"
#include "railproof/railproof.h"
#include "support/source.h"

// What a check says, as marks in one document. What it says of another file, such as an imported
// theory, is marked where that is imported, or else on the first line.

namespace railproof::lsp {

/// From the text of an `InputError` or a `BadInput`.
std::vector<Json> diagnostics_of_errors(const SourcePtr& document, const std::string& errors);
Json diagnostic_of(const SourcePtr& document, const Assessment::Warning& warning);
/// The verdict, and the run if there is one.
Json diagnostic_of(const SourcePtr& document, const Assessment::Property& property);

}  // namespace railproof::lsp
