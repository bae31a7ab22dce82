#pragma once

#include "system/system.h"

namespace railproof::spec {

/// The places that a transition lists under `changes`, and what that says beside its `ensure`s.
class OpenChanges {
 public:
  /// A whole variable has its parameters for arguments.
  void add(const Datum& place, const DataType& type) { places_.emplace_back(place, type); }
  /// Keeps all other places as they are. A place with a range stays in it if no `ensure` speaks of
  /// it; otherwise that is to be proved, so that no overflow hides as a step that cannot happen.
  void close(Transition& transition) const;

 private:
  std::vector<std::pair<Datum, DataType>> places_;
};

}  // namespace railproof::spec
