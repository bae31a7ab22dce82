#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <vector>

#include "read/rail/syntax.h"

namespace railproof::spec {

/// A parsed file with the files that it imports.
struct Module {
  std::vector<ast::Declaration> declarations;
  /// By `import` or `refines` declaration. A plain import of a file that was imported before has no
  /// entry.
  std::map<const ast::Declaration*, std::unique_ptr<Module>> imports;
  /// By `import` of a .kyx archive.
  std::map<const ast::Declaration*, SourcePtr> archives;

  /// The declarations of a list in it, and of their imports, but none inside components.
  std::vector<const ast::Declaration*> members_of(const std::vector<ast::Declaration>& list) const;
  /// The sorts and symbols that it declares itself.
  std::vector<std::string> own_names() const;
  /// Those for which an importer may put its own: these, and what its imports leave unbound.
  std::vector<std::string> bindable_names() const;
};

/// An import is looked for beside the importing file, then in each of `theory_folders`.
std::unique_ptr<Module> load_module(const SourcePtr& source,
                                    const std::vector<std::filesystem::path>& theory_folders);

}  // namespace railproof::spec
