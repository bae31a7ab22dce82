#pragma once

#include <string>
#include <vector>

#include "cli/inputs.h"

namespace railproof {

/// Declarations to append to an input, in its own language.
class Amendment {
 public:
  Amendment(const Input& input, const System& system) : input_(input), system_(system) {}

  /// `kind` is "invariant" or "axiom". The label is `stem` with a number that is still free.
  void add(const std::string& kind, const std::string& stem, Term formula,
           const std::string& comment = "");
  const std::vector<std::string>& labels() const { return labels_; }
  /// The input with the text appended, read afresh, so that what is proved is what is printed.
  System amended_system(const Options& options) const;
  /// Prints the text if `result`, that of the amended system, is a proof, and reports on it anyway.
  ExitCode present(Result result, const Options& options, const Console& console) const;

 private:
  const Input& input_;
  const System& system_;
  std::string text_;
  std::vector<std::string> labels_;
};

}  // namespace railproof
