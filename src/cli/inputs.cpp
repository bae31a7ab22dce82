#include "cli/inputs.h"

#include <fmt/core.h>

#include <filesystem>

#include "read/pyv/reader.h"
#include "read/rail/reader.h"
#include "read/rail/settings.h"
#include "support/files.h"
#include "support/text.h"

namespace railproof {
namespace {

// Beside the program in a build folder, and under share/ once it is installed.
std::vector<std::filesystem::path> theory_folders() {
  std::error_code ignored;
  const auto folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  return {std::filesystem::weakly_canonical(folder / "theories", ignored),
          std::filesystem::weakly_canonical(folder / RAILPROOF_INSTALLED_THEORIES, ignored)};
}

}  // namespace

Input load_input(const std::string& path) {
  return {read_source(path), lower_case(path).ends_with(".pyv") ? Dialect::Pyv : Dialect::Rail};
}

System read_system(const Input& input, const Options& options) {
  System system = input.dialect == Dialect::Pyv ? pyv::read_model(input.source)
                                                : rail::read_spec(input.source, theory_folders());
  rail::add_settings(system, options.settings);
  const auto labels = mapped(system.properties, &Clause::label);
  if (options.only && !contains(labels, *options.only)) {
    throw InputError(input.source->name,
                     fmt::format("--only names no property '{}'{}", *options.only,
                                 spelling_hint(*options.only, labels)));
  }
  return system;
}

std::vector<std::string> recorded_options(const Options& options) {
  auto recorded = mapped(options.settings, [](const std::string& s) { return "--set " + s; });
  if (options.only) recorded.push_back("--only " + *options.only);
  if (options.depth) recorded.push_back(fmt::format("--depth {}", *options.depth));
  if (options.resources.timeout_seconds != Resources().timeout_seconds) {
    recorded.push_back(fmt::format("--timeout {}", options.resources.timeout_seconds));
  }
  if (options.ignore_invariants) recorded.emplace_back("--ignore-invariants");
  if (options.strict) recorded.emplace_back("--strict");
  return recorded;
}

}  // namespace railproof
