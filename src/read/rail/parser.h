#pragma once

#include "read/syntax.h"

namespace railproof::rail {

/// The list of a spec's declarations. The grammar in parser.cpp shows the shape of each.
Syntax parse_spec(const SourcePtr& source);

Syntax parse_expression(const SourcePtr& source);

}  // namespace railproof::rail
