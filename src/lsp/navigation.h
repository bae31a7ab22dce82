#pragma once

#include "lsp/transport.h"
#include "read/rail/outline.h"

namespace railproof::lsp {

/// A place in a document, with what is known of that document's names.
struct Cursor {
  std::string uri;
  SourcePtr source;
  const spec::Outline& outline;
  std::size_t offset;
};

// These give the results of the requests with the same names.
Json definition(const Cursor& cursor);
Json hover(const Cursor& cursor);
Json completion(const Cursor& cursor);

}  // namespace railproof::lsp
