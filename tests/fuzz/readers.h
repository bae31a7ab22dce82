#pragma once

#include <string>

namespace railproof::testing {

/// Gives the bytes to the named reader, and to what checks its result. Returns whether it took
/// them. For "tables" and "vital", a form feed starts the next file.
bool feed_reader(const std::string& reader, const std::string& bytes);

}  // namespace railproof::testing
