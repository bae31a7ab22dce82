#pragma once

#include "system/system.h"

namespace railproof::pyv {

/// Reads a model in the language of mypyvy. Throws `InputError`.
System read_model(const SourcePtr& source);

}  // namespace railproof::pyv
