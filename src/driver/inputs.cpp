#include "driver/inputs.h"

#include <fmt/core.h>

#include <filesystem>

#include "rail/vital/criteria.h"
#include "read/kyx/reader.h"
#include "read/pyv/reader.h"
#include "read/rail/reader.h"
#include "read/rail/settings.h"
#include "read/railml/reader.h"
#include "read/tracks/reader.h"
#include "support/files.h"
#include "support/text.h"

namespace railproof {

std::optional<Format> format_of(const std::string& path) {
  if (is_layout(path)) return Format::Plan;
  static const std::map<std::string, Format> by_ending{{".rail", Format::Spec},
                                                       {".pyv", Format::Mypyvy},
                                                       {".kyx", Format::Archive},
                                                       {".vlc", Format::Program}};
  const auto found = by_ending.find(lower_case(std::filesystem::path(path).extension().string()));
  return found == by_ending.end() ? std::nullopt : std::optional(found->second);
}

Input input_from(SourcePtr source) {
  const std::optional<Format> format = format_of(source->name);
  return {std::move(source), format == Format::Archive  ? Dialect::Kyx
                             : format == Format::Mypyvy ? Dialect::Pyv
                                                        : Dialect::Rail};
}

Input load_input(const std::string& path) { return input_from(read_source(path)); }

System read_system(const Input& input, const Request& request) {
  if (input.dialect == Dialect::Kyx)
    throw InputError(input.source->name, "only 'check' and 'reduce' take a .kyx archive");
  System system = input.dialect == Dialect::Pyv
                      ? pyv::read_model(input.source)
                      : spec::read_spec(input.source, {data_path("theories"), data_path("specs")});
  spec::add_settings(system, request.settings);
  check_only(input.source->name, request,
             concatenated(mapped(system.properties, &Clause::label),
                          mapped(system.claims, &StepClaim::label),
                          mapped(system.scenarios, &Scenario::label)));
  return system;
}

std::vector<hybrid::Entry> read_entries(const Input& archive, const Request& request) {
  std::vector<hybrid::Entry> entries = kyx::read_archive(archive.source);
  kyx::add_settings(entries, request.settings);
  check_only(archive.source->name, request, mapped(entries, &hybrid::Entry::title));
  return entries;
}

bool is_layout(const std::string& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) || lower_case(path).ends_with(".xlsx");
}

Layout load_layout(const std::string& path) {
  const std::string ending = lower_case(std::filesystem::path(path).extension().string());
  std::error_code unreadable;
  if ((ending != ".xml" && ending != ".railml") || std::filesystem::is_directory(path, unreadable))
    return tracks::read_layout(tracks::load_sheets(path));
  const SourcePtr source = read_source(path);
  Layout layout = railml::import_layout(source).layout;
  for (const Cell& loss : layout.losses)
    layout.warnings.push_back({"lost-in-import", loss.text, Span{source}});
  return layout;
}

Layout load_plan_tables(const std::string& path, const Request& request) {
  return with_rules(load_layout(path), request);
}

Layout with_rules(Layout layout, const Request& request) {
  for (const auto& [rule, value] : request.rules)
    layout.rules[rule] = {value, {make_source("--" + rule, value), 0, value.size()}};
  return layout;
}

std::vector<vital::Requirement> criteria_of(const Layout& layout, const Request& request) {
  vital::CriteriaOptions how{.flashing_yellow = request.flashing_yellow,
                             .extended = request.extended};
  for (const std::string& setting : request.naming) {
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

void check_only(const std::string& input, const Request& request,
                const std::vector<std::string>& properties) {
  if (!request.only || contains(properties, *request.only)) return;
  throw InputError(input, fmt::format("--only names no property '{}'{}", *request.only,
                                      spelling_hint(*request.only, properties)));
}

std::vector<std::string> recorded_options(const Request& request) {
  auto recorded = mapped(request.settings, [](const std::string& s) { return "--set " + s; });
  if (request.only) recorded.push_back("--only " + *request.only);
  if (request.depth) recorded.push_back(fmt::format("--depth {}", *request.depth));
  if (request.resources.timeout_seconds != Resources().timeout_seconds) {
    recorded.push_back(fmt::format("--timeout {}", request.resources.timeout_seconds));
  }
  if (!request.network.empty()) recorded.push_back("--network " + request.network);
  if (!request.layout.empty()) recorded.push_back("--layout " + request.layout);
  if (!request.requirements.empty()) recorded.push_back("--requirements " + request.requirements);
  if (request.direction)
    recorded.emplace_back(request.direction == Direction::Forward ? "--direction forward"
                                                                  : "--direction backward");
  for (const auto& [name, method] : plan_methods) {
    if (method == request.method && method != PlanMethod::Whole)
      recorded.push_back("--method " + name);
  }
  for (const auto& [rule, value] : request.rules) recorded.push_back("--" + rule + " " + value);
  for (const std::string& naming : request.naming) recorded.push_back("--name " + naming);
  if (request.flashing_yellow) recorded.emplace_back("--flashing-yellow");
  if (request.extended) recorded.emplace_back("--extended");
  if (request.resources.memory_megabytes > 0)
    recorded.push_back(fmt::format("--memory {}", request.resources.memory_megabytes));
  if (request.limits.seconds)
    recorded.push_back(fmt::format("--deadline {}", *request.limits.seconds));
  for (const auto& [name, effort] : efforts) {
    if (effort == request.limits.effort && effort != 1) recorded.push_back("--effort " + name);
  }
  if (request.ignore_invariants) recorded.emplace_back("--ignore-invariants");
  if (request.strict) recorded.emplace_back("--strict");
  return recorded;
}

}  // namespace railproof
