#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <vector>

#include "read/syntax.h"

namespace railproof::rail {

/// A parsed file with the files that it imports.
struct Module {
  Syntax declarations;
  /// By `import` or `refines` phrase. A plain import of a file that was imported before has no
  /// entry.
  std::map<const Syntax*, std::unique_ptr<Module>> imports;

  /// The declarations of a list in it, and of their imports, but none inside components.
  std::vector<const Syntax*> members_of(const Syntax& list) const;
  /// The sorts and symbols that it declares itself, for which an importer may put its own.
  std::vector<std::string> bindable_names() const;
};

/// An import is looked for beside the importing file, then in each of `theory_folders`.
std::unique_ptr<Module> load_module(const SourcePtr& source,
                                    const std::vector<std::filesystem::path>& theory_folders);

/// The `import` phrase of a declaration such as `import ...` or `invariant import ...`, if any.
const Syntax* import_in(const Syntax& declaration);

}  // namespace railproof::rail
