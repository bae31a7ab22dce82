#pragma once

#include <string>
#include <vector>

#include "support/source.h"

namespace railproof::vlc {

/// Whether some line is an equation of the form "BOOL name = ...".
bool is_vendor_form(const Source& source);

struct VendorFile {
  /// The file with all but its equations blanked out.
  SourcePtr equations;
  /// The names in its sections of inputs.
  std::vector<std::string> inputs;
};

/// Throws `InputError` at what it cannot be sure to read right.
VendorFile split_vendor_file(const SourcePtr& source);

}  // namespace railproof::vlc
