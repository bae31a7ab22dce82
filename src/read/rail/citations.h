#pragma once

#include <utility>
#include <vector>

#include "read/rail/entity.h"
#include "read/rail/syntax.h"

namespace railproof::spec {

/// The definitions that `import "archive.kyx" for f, g with c = ...` declares, under their names
/// in the spec. `values` has what each of its bindings stands for. Throws `InputError`.
std::vector<std::pair<ast::Name, Function>> definitions_from(const SourcePtr& archive,
                                                             const ast::Import& import,
                                                             const std::vector<Entity>& values);

}  // namespace railproof::spec
