#pragma once

#include "read/syntax.h"

namespace railproof::pyv {

/// The list of a mypyvy model's declarations. The grammar in parser.cpp shows the shape of each.
Syntax parse_model(const SourcePtr& source);

}  // namespace railproof::pyv
