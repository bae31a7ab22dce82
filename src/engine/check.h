#pragma once

#include <functional>
#include <optional>
#include <string>

#include "engine/queries.h"
#include "engine/result.h"
#include "system/system.h"

namespace railproof {

struct CheckOptions {
  Resources resources;
  /// Report this property alone.
  std::optional<std::string> only;
  /// Where induction fails, search all runs of up to so many steps.
  std::optional<std::size_t> depth;
  /// After a proof, list what each obligation used.
  bool explain = false;
  /// Say for each obligation why it is decidable.
  bool with_fragments = false;
  /// Gets each verdict as soon as it is settled, from any thread. The result has them all.
  std::function<void(const Finding&)> on_settled = [](const Finding&) {};
};

/// Proves or refutes the properties of a system, and looks for reasons to distrust a proof.
Result check(const System& system, const CheckOptions& options);

}  // namespace railproof
