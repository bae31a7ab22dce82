#pragma once

#include <optional>
#include <vector>

#include "locality/schema.h"

namespace railproof {

/// A function whose clauses were replaced by their instances at the ground terms that use it.
struct PointwiseExtension {
  Symbol function;
  /// Those of its clauses.
  std::vector<std::size_t> premises;
  /// Those that have no variable left.
  std::vector<Instance> instances;
};

/// Takes one such function off the top of the schemas, if there is one. They then have a model
/// exactly if they had one.
std::optional<PointwiseExtension> take_pointwise_extension(std::vector<Schema>& schemas);

}  // namespace railproof
