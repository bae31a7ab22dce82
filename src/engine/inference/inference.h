#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/induction.h"

namespace railproof {

struct Inference {
  /// Whether the lemmas seem to make the properties inductive and the transitions defined. Nothing
  /// may rest on this before plain induction has proved it again.
  bool complete = false;
  /// If it is not complete: lemmas that are inductive by themselves.
  std::vector<Term> lemmas;
};

using Commentary = std::function<void(const std::string&)>;

/// Looks for lemmas by simulation, Houdini and IC3. The timeout holds for the search as a whole.
/// A short search tries only the first stages, with small budgets.
Inference infer_invariants(const System& system, const Resources& resources,
                           const Commentary& progress, bool is_short = false);

}  // namespace railproof
