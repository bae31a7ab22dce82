#pragma once

#include "read/syntax.h"

namespace railproof::kyx {

/// The list of an archive's shared definitions and entries. The grammar in parser.cpp shows their
/// shape.
Syntax parse_archive(const SourcePtr& source);

/// A formula or a term.
Syntax parse_expression(const SourcePtr& source);

}  // namespace railproof::kyx
