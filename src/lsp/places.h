#pragma once

#include "lsp/transport.h"
#include "support/source.h"

// The protocol names files by URIs, and counts lines from 0 and columns in units of UTF-16.

namespace railproof::lsp {

std::string path_of(const std::string& uri);
std::string uri_of(const std::string& path);

/// A position beyond the end of its line, or of the text, means that end.
std::size_t offset_of(const Source& source, const Json& position);
Json range_of(const Span& span);
/// From a line and a column in characters, both from 1, for so many characters or to the line's
/// end.
Span span_at(const SourcePtr& source, std::size_t line, std::size_t column, std::size_t width);

}  // namespace railproof::lsp
