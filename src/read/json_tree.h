#pragma once

#include <string>
#include <vector>

#include "support/source.h"

namespace railproof {

/// A JSON value that knows where it is written, and has its numbers as they are written.
struct JsonTree {
  enum class Kind { Null, Boolean, Number, String, Array, Object };

  Kind kind = Kind::Null;
  /// Of an array or object: its opening bracket.
  Span where;
  /// A string's content, or else what is written.
  std::string text;
  std::vector<JsonTree> items;
  /// Of a member of an object.
  std::string key;
  Span key_where;
};

/// Throws `InputError`, also for a key that an object has twice.
JsonTree read_json(const SourcePtr& source);

}  // namespace railproof
