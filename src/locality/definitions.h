#pragma once

#include <cstddef>
#include <vector>

#include "locality/schema.h"

namespace railproof {

/// A schema that gives a function's value wherever its guard does not exempt the arguments.
struct DefiningSchema {
  std::size_t schema;
  Definition definition;
};

/// Definitions among the schemas, such that each uses only those before it.
std::vector<DefiningSchema> find_definitions(const std::vector<Schema>& schemas);

}  // namespace railproof
