#include "read/rail/imports.h"

#include <fmt/core.h>

#include <algorithm>

#include "read/rail/parser.h"
#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/files.h"

namespace railproof::rail {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_imports = 1'000;
constexpr std::size_t deepest_import = 50;

class ModuleLoader {
 public:
  explicit ModuleLoader(const std::vector<fs::path>& theory_folders)
      : theory_folders_(theory_folders) {}

  std::unique_ptr<Module> load(const SourcePtr& source) {
    auto module = std::make_unique<Module>(Module{parse_spec(source)});
    open_.push_back(identity_of(source->name));
    load_imports(module->declarations, *module);
    open_.pop_back();
    return module;
  }

 private:
  void load_imports(const Syntax& declarations, Module& module) {
    for (const Syntax& declaration : declarations.children) {
      if (declaration.keyword() == "component") load_imports(declaration[3], module);
      const bool refines = declaration.keyword() == "refines";
      const Syntax* import = refines ? &declaration : import_in(declaration);
      if (import == nullptr) continue;
      const fs::path path = locate((*import)[1], fs::path(declaration.span.file()).parent_path());
      check_limits((*import)[1], identity_of(path));
      const bool is_plain = !refines && import == &declaration && (*import)[2].size() == 0 &&
                            (*import)[3].size() == 0;
      if (is_plain && contains(plainly_imported_, identity_of(path))) continue;
      if (is_plain) plainly_imported_.push_back(identity_of(path));
      // An abstract spec shares no names with this one.
      std::vector<fs::path> outer;
      if (refines) std::swap(outer, plainly_imported_);
      module.imports[import] = load(read_source(path));
      if (refines) std::swap(outer, plainly_imported_);
    }
  }

  static fs::path identity_of(const fs::path& path) {
    std::error_code ignored;
    return fs::weakly_canonical(path, ignored);
  }

  void check_limits(const Syntax& name, const fs::path& identity) {
    if (contains(open_, identity)) {
      throw InputError(name.span, fmt::format("\"{}\" imports itself", name.text));
    }
    if (++count_ > most_imports || open_.size() > deepest_import) {
      throw InputError(name.span,
                       fmt::format("more than {} imports, or more than {} inside each other",
                                   most_imports, deepest_import));
    }
  }

  fs::path locate(const Syntax& name, const fs::path& beside) const {
    const std::string file = name.text.ends_with(".rail") ? name.text : name.text + ".rail";
    std::error_code ignored;
    for (const fs::path& folder : concatenated(std::vector{beside}, theory_folders_)) {
      if (fs::is_regular_file(folder / file, ignored)) return folder / file;
    }
    throw InputError(name.span,
                     fmt::format("cannot find \"{}\" beside this file or among the theories{}",
                                 name.text, spelling_hint(name.text, theory_names())));
  }

  std::vector<std::string> theory_names() const {
    std::vector<std::string> names;
    for (const fs::path& folder : theory_folders_) {
      std::error_code ignored;
      for (const auto& entry : fs::recursive_directory_iterator(folder, ignored)) {
        names.push_back(entry.path().lexically_relative(folder).replace_extension().string());
      }
    }
    std::ranges::sort(names);
    return names;
  }

  const std::vector<fs::path>& theory_folders_;
  std::vector<fs::path> open_;
  std::vector<fs::path> plainly_imported_;
  std::size_t count_ = 0;
};

}  // namespace

std::vector<const Syntax*> Module::members_of(const Syntax& list) const {
  std::vector<const Syntax*> all;
  for (const Syntax& declaration : list.children) {
    all.push_back(&declaration);
    const auto imported = imports.find(import_in(declaration));
    if (imported != imports.end())
      append(all, imported->second->members_of(imported->second->declarations));
  }
  return all;
}

std::vector<std::string> Module::bindable_names() const {
  std::vector<std::string> names;
  for (const Syntax& declaration : declarations.children) {
    const std::string& keyword = declaration.keyword();
    if (keyword == "sort") append(names, mapped(declaration[1].children, &Syntax::text));
    if (keyword != "const" && keyword != "var" && keyword != "input") continue;
    for (const Syntax& group : declaration[1].children) {
      for (const Syntax& signature : group[0].children) names.push_back(signature[0].text);
    }
  }
  return names;
}

std::unique_ptr<Module> load_module(const SourcePtr& source,
                                    const std::vector<fs::path>& theory_folders) {
  return ModuleLoader(theory_folders).load(source);
}

const Syntax* import_in(const Syntax& declaration) {
  if (declaration.keyword() == "import") return &declaration;
  const Syntax& last = declaration.children.back();
  return last.is(Syntax::Form::Phrase) && last.keyword() == "import" ? &last : nullptr;
}

}  // namespace railproof::rail
