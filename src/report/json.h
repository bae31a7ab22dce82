#pragma once

#include <nlohmann/json.hpp>
#include <string>

// Private to this folder.

namespace railproof {

using Json = nlohmann::ordered_json;

inline constexpr int format_version = 1;

/// On one line unless it has an indent. A file's name need not be valid UTF-8.
inline std::string as_text(const Json& object, int indent = -1) {
  return object.dump(indent, ' ', false, Json::error_handler_t::replace) + "\n";
}

/// A discarded value if it is malformed, or far deeper than anything of ours.
inline Json parse_json(const std::string& text) {
  constexpr int deepest = 600;
  bool is_too_deep = false;
  const auto watch = [&](int depth, Json::parse_event_t, Json&) {
    return !(is_too_deep = is_too_deep || depth > deepest);
  };
  Json value = Json::parse(text, watch, false);
  return is_too_deep ? Json(Json::value_t::discarded) : value;
}

}  // namespace railproof
