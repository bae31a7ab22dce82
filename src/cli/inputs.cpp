#include "cli/inputs.h"

#include <fmt/core.h>

#include <filesystem>

#include "read/pyv/reader.h"
#include "read/rail/reader.h"
#include "read/rail/settings.h"
#include "support/files.h"
#include "support/text.h"

namespace railproof {

// Beside the program in a build folder, and under share/ once it is installed.
std::filesystem::path data_path(const std::string& relative) {
  std::error_code ignored;
  const auto folder = std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path();
  const auto installed = folder / RAILPROOF_INSTALLED_DATA / relative;
  return std::filesystem::weakly_canonical(
      std::filesystem::exists(installed, ignored) ? installed : folder / relative, ignored);
}

Input load_input(const std::string& path) {
  const std::string name = lower_case(path);
  if (name.ends_with(".kyx")) return {read_source(path), Dialect::Kyx};
  return {read_source(path), name.ends_with(".pyv") ? Dialect::Pyv : Dialect::Rail};
}

System read_system(const Input& input, const Options& options) {
  if (input.dialect == Dialect::Kyx)
    throw InputError(input.source->name, "only 'check' takes a .kyx archive");
  System system = input.dialect == Dialect::Pyv
                      ? pyv::read_model(input.source)
                      : rail::read_spec(input.source, {data_path("theories")});
  rail::add_settings(system, options.settings);
  check_only(input, options, concatenated(mapped(system.properties, &Clause::label), mapped(system.claims, &StepClaim::label)));
  return system;
}

void check_only(const Input& input, const Options& options,
                const std::vector<std::string>& properties) {
  if (!options.only || contains(properties, *options.only)) return;
  throw InputError(input.source->name, fmt::format("--only names no property '{}'{}", *options.only,
                                                   spelling_hint(*options.only, properties)));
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
