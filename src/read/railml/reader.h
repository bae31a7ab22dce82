#pragma once

#include <string>
#include <vector>

#include "rail/layout.h"

namespace railproof::railml {

struct Imported {
  Layout layout;
  /// What the file has and the layout lacks, a line each.
  std::vector<std::string> left_out;
};

/// Reads railML 2.2 to 2.5, 3.1 and 3.2. Throws `InputError`.
Imported import_layout(const SourcePtr& source);

}  // namespace railproof::railml
