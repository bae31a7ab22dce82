#include "read/rail/imports.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/files.h"

namespace railproof::spec {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t most_imports = 1'000;
constexpr std::size_t deepest_import = 50;

bool is_archive(const ast::Quoted& name) { return name.text.ends_with(".kyx"); }

// After `import "line" with Section` the file's names and labels are there as after a plain import.
bool keeps_all_names(const ast::Import& import) {
  return import.kinds.empty() && !import.prefix &&
         std::ranges::none_of(import.bindings, [](const auto& b) { return b.value.has_value(); });
}

class ModuleLoader {
 public:
  explicit ModuleLoader(const std::vector<fs::path>& theory_folders)
      : theory_folders_(theory_folders) {}

  std::unique_ptr<Module> load(const SourcePtr& source) {
    auto module = std::make_unique<Module>(Module{parse_spec(source)});
    if (module->declarations.empty())
      throw InputError(Span{source}, "there are no declarations, so there is nothing to prove");
    open_.push_back(identity_of(source->name));
    load_imports(module->declarations, *module);
    open_.pop_back();
    return module;
  }

 private:
  void load_imports(const std::vector<ast::Declaration>& declarations, Module& module) {
    for (const ast::Declaration& declaration : declarations) {
      if (const auto* component = as<ast::Component>(declaration))
        load_imports(component->members, module);
      const auto* refines = as<ast::Refines>(declaration);
      const auto* import = as<ast::Import>(declaration);
      if (import == nullptr && refines == nullptr) continue;
      const ast::Quoted& file = refines != nullptr ? refines->file : import->file;
      const fs::path path = locate(file, fs::path(declaration.span.file()).parent_path());
      check_limits(file, identity_of(path));
      if (import != nullptr && is_archive(file)) {
        module.archives[&declaration] = read_source(path);
        continue;
      }
      if (import != nullptr && !import->definitions.empty())
        throw InputError(import->definitions[0].span,
                         "only the import of a .kyx archive has 'for'");
      const bool is_plain =
          import != nullptr && import->kinds.empty() && !import->prefix && import->bindings.empty();
      if (is_plain && contains(plainly_imported_, identity_of(path))) continue;
      if (import != nullptr && keeps_all_names(*import))
        plainly_imported_.push_back(identity_of(path));
      // An abstract spec shares no names with this one.
      std::vector<fs::path> outer;
      if (refines) std::swap(outer, plainly_imported_);
      module.imports[&declaration] = load(read_source(path));
      if (refines) std::swap(outer, plainly_imported_);
    }
  }

  static fs::path identity_of(const fs::path& path) {
    std::error_code ignored;
    return fs::weakly_canonical(path, ignored);
  }

  void check_limits(const ast::Quoted& name, const fs::path& identity) {
    if (contains(open_, identity)) {
      throw InputError(name.span, fmt::format("\"{}\" imports itself", name.text));
    }
    if (++count_ > most_imports || open_.size() > deepest_import) {
      throw InputError(name.span,
                       fmt::format("more than {} imports, or more than {} inside each other",
                                   most_imports, deepest_import));
    }
  }

  fs::path locate(const ast::Quoted& name, const fs::path& beside) const {
    const std::string file =
        name.text.ends_with(".rail") || is_archive(name) ? name.text : name.text + ".rail";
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

std::vector<const ast::Declaration*> Module::members_of(
    const std::vector<ast::Declaration>& list) const {
  std::vector<const ast::Declaration*> all;
  for (const ast::Declaration& declaration : list) {
    all.push_back(&declaration);
    const auto imported = imports.find(&declaration);
    if (imported != imports.end() && as<ast::Import>(declaration) != nullptr)
      append(all, imported->second->members_of(imported->second->declarations));
  }
  return all;
}

std::vector<std::string> Module::own_names() const {
  std::vector<std::string> names;
  for (const ast::Declaration& declaration : declarations) {
    if (const auto* sorts = as<ast::Sorts>(declaration))
      append(names, mapped(sorts->names, &ast::Name::text));
    const auto* symbols = as<ast::Symbols>(declaration);
    if (symbols == nullptr) continue;
    for (const ast::Symbols::Group& group : symbols->groups) {
      for (const auto& signature : group.signatures) names.push_back(signature.name.text);
    }
  }
  return names;
}

std::vector<std::string> Module::bindable_names() const {
  std::vector<std::string> names = own_names();
  for (const ast::Declaration& declaration : declarations) {
    const auto* import = as<ast::Import>(declaration);
    if (import == nullptr || !imports.contains(&declaration)) continue;
    const auto bound =
        mapped(import->bindings, [](const ast::Import::Binding& b) { return b.name.text; });
    for (const std::string& name : imports.at(&declaration)->bindable_names()) {
      if (!contains(bound, name)) add_once(names, name);
    }
  }
  return names;
}

std::unique_ptr<Module> load_module(const SourcePtr& source,
                                    const std::vector<fs::path>& theory_folders) {
  return ModuleLoader(theory_folders).load(source);
}

}  // namespace railproof::spec
