#pragma once

#include <string>
#include <vector>

#include "rail/layout.h"

namespace railproof::railml {

struct Imported {
  Layout layout;
  /// What the file has and the layout lacks, a line each.
  std::vector<std::string> left_out;
  /// How many of the file's switches, crossings and signals the layout has.
  std::string tally;
};

/// Reads railML 2.0 to 2.5 and 3.1 to 3.3. Throws `InputError`.
Imported import_layout(const SourcePtr& source);

}  // namespace railproof::railml
