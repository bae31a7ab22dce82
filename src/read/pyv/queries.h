#pragma once

#include <functional>
#include <string>

#include "read/pyv/vocabulary.h"
#include "system/system.h"

namespace railproof::pyv {

/// Reads theorems and trace queries as runs that must exist, or must not. One that cannot be read
/// gets an obstacle.
struct QueryReader {
  Scenario read(const Theorem& theorem, std::string label) const;
  Scenario read(const TraceQuery& trace, std::string label) const;

  const Vocabulary& vocabulary;
  const System& system;
  /// The transition that changes its `changed` variables as a formula over two states says.
  std::function<Transition(Transition, Term)> with_relation;
};

}  // namespace railproof::pyv
