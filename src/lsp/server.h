#pragma once

#include <iosfwd>

#include "railproof/railproof.h"

namespace railproof::lsp {

/// Serves one editor by the Language Server Protocol, and checks with these settings. Without a
/// cache among them, it keeps one of its own while it runs. Returns whether the editor ended the
/// session in the proper way.
bool serve(std::istream& in, std::ostream& out, Settings settings);

}  // namespace railproof::lsp
