#pragma once

#include <string>
#include <vector>

#include "support/diagnostic.h"

namespace railproof::spec {

/// What an editor wants to know of a spec, as far as it could be read. It holds no terms.
struct Outline {
  struct Name {
    /// One way to write it.
    std::string text;
    /// For instance "a variable, (Train): real".
    std::string description;
    Span declared;
  };
  struct Use {
    Span where;
    Name meaning;
  };

  std::vector<Name> names;
  /// Also those of bound names.
  std::vector<Use> uses;
  std::vector<Warning> warnings;
  /// As `InputError` words them.
  std::string errors;
};

}  // namespace railproof::spec
