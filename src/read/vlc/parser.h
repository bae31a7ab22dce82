#pragma once

#include "read/syntax.h"

namespace railproof::vlc {

/// Lists of names, a delay in a list, and a formula.
Syntax parse_equations(const SourcePtr& source);
/// The same for the vendor's form, once all but its equations is blanked out.
Syntax parse_vendor_equations(const SourcePtr& source);
/// Lists of a label and a formula.
Syntax parse_requirements(const SourcePtr& source);

}  // namespace railproof::vlc
