#pragma once

#include <string>

namespace railproof {

/// Text as editors save it (UTF-8, UTF-16 or Windows-1252, with any line ends) as UTF-8 with "\n"
/// line ends and plain spaces. Throws an `InputError` about `name` if it is not text.
std::string decode_text(std::string bytes, const std::string& name);

/// With "?" for each byte beyond ASCII, unless it is UTF-8 already.
std::string as_valid_utf8(std::string text);

}  // namespace railproof
