#pragma once

#include <vector>

#include "etcs/case.h"
#include "etcs/definitions.h"

namespace railproof::etcs {

/// Whether a case has its own track and target, or gets them from the routes of a layout.
enum class Ground { OwnTrack, Layout };

/// Reads a case of docs/braking-curves.md. Throws an `InputError` that names the field.
Case read_case(const SourcePtr& source, Ground ground, std::vector<Warning>& warnings);

/// From an archive such as specs/etcs/curves.kyx. Throws `InputError`.
Definitions read_definitions(const SourcePtr& archive);

}  // namespace railproof::etcs
