#pragma once

#include <string>

#include "support/source.h"

namespace railproof {

/// The script with only its declarations and assertions, each where it stood. Z3 would run any
/// other command while parsing, and that can write files. Throws `InputError` if the script asks
/// anything but whether all its assertions can hold.
std::string declarations_and_assertions(const SourcePtr& source);

}  // namespace railproof
