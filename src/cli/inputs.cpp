#include "cli/inputs.h"

#include <fmt/core.h>

#include <filesystem>

#include "rail/vital/criteria.h"
#include "read/pyv/reader.h"
#include "read/rail/reader.h"
#include "read/rail/settings.h"
#include "read/tracks/reader.h"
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
                      : spec::read_spec(input.source, {data_path("theories")});
  spec::add_settings(system, options.settings);
  check_only(input.source->name, options,
             concatenated(mapped(system.properties, &Clause::label),
                          mapped(system.claims, &StepClaim::label)));
  return system;
}

bool is_layout(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) || lower_case(path).ends_with(".xlsx");
}

Layout load_layout(const std::string& path) {
  return tracks::read_layout(tracks::load_sheets(path));
}

Layout load_plan_tables(const std::string& path, const Options& options) {
  Layout layout = load_layout(path);
  for (const auto& [rule, value] : options.rules)
    layout.rules[rule] = {value, {make_source("--" + rule, value), 0, value.size()}};
  return layout;
}

std::vector<vital::Requirement> criteria_of(const Layout& layout, const Options& options) {
  vital::CriteriaOptions how{.flashing_yellow = options.flashing_yellow,
                             .extended = options.extended};
  for (const std::string& setting : options.naming) {
    const std::size_t equals = setting.find('=');
    const auto kind = how.naming.find(setting.substr(0, equals));
    if (kind == how.naming.end() || setting.find("{}") == std::string::npos) {
      const auto kinds = mapped(how.naming, [](const auto& entry) { return entry.first; });
      throw InputError(
          "--name " + setting,
          "expected a kind and a pattern, as in red={}_RGE; the kinds are " + in_prose(kinds));
    }
    kind->second = setting.substr(equals + 1);
  }
  return vital::criteria_for(layout, how);
}

void print_warnings(const std::vector<Warning>& warnings, const Console& console) {
  for (const Warning& warning : warnings) console.err << warning.text();
}

void check_only(const std::string& input, const Options& options,
                const std::vector<std::string>& properties) {
  if (!options.only || contains(properties, *options.only)) return;
  throw InputError(input, fmt::format("--only names no property '{}'{}", *options.only,
                                      spelling_hint(*options.only, properties)));
}

std::vector<std::string> recorded_options(const Options& options) {
  auto recorded = mapped(options.settings, [](const std::string& s) { return "--set " + s; });
  if (options.only) recorded.push_back("--only " + *options.only);
  if (options.depth) recorded.push_back(fmt::format("--depth {}", *options.depth));
  if (options.resources.timeout_seconds != Resources().timeout_seconds) {
    recorded.push_back(fmt::format("--timeout {}", options.resources.timeout_seconds));
  }
  if (!options.network.empty()) recorded.push_back("--network " + options.network);
  if (!options.layout.empty()) recorded.push_back("--layout " + options.layout);
  if (!options.requirements.empty()) recorded.push_back("--requirements " + options.requirements);
  if (options.direction == Direction::Backward) recorded.emplace_back("--direction backward");
  for (const auto& [name, method] : plan_methods) {
    if (method == options.method && method != PlanMethod::Whole)
      recorded.push_back("--method " + name);
  }
  for (const auto& [rule, value] : options.rules) recorded.push_back("--" + rule + " " + value);
  for (const std::string& naming : options.naming) recorded.push_back("--name " + naming);
  if (options.flashing_yellow) recorded.emplace_back("--flashing-yellow");
  if (options.extended) recorded.emplace_back("--extended");
  if (options.resources.memory_megabytes > 0)
    recorded.push_back(fmt::format("--memory {}", options.resources.memory_megabytes));
  if (options.ignore_invariants) recorded.emplace_back("--ignore-invariants");
  if (options.strict) recorded.emplace_back("--strict");
  return recorded;
}

}  // namespace railproof
