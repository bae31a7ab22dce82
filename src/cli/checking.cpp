#include "cli/checking.h"

#include <fmt/core.h>

#include "cli/inputs.h"
#include "hybrid/check.h"
#include "rail/lines/check.h"
#include "rail/vital/check.h"
#include "read/kyx/reader.h"
#include "read/tracks/companions.h"
#include "read/vlc/reader.h"
#include "support/progress.h"
#include "support/text.h"

namespace railproof {
namespace {

void refuse_option(bool is_given, const std::string& path, const std::string& option,
                   const std::string& kind) {
  if (is_given) throw InputError(path, option + " does not apply to " + kind);
}

class InputChecker {
 public:
  InputChecker(const std::string& path, Options options)
      : path_(path),
        options_(std::move(options)),
        how_{options_.resources, options_.only, options_.depth, options_.explain,
             options_.json || options_.verbose ||
                 !(options_.html + options_.shard + options_.evidence).empty()} {}

  Report run() {
    const FileLog log;
    const std::string ending = lower_case(std::filesystem::path(path_).extension().string());
    const bool has_requirements = !options_.layout.empty() || !options_.requirements.empty();
    const bool is_ours = ending == ".rail" || ending == ".pyv" || ending == ".kyx";
    if (!is_layout(path_)) refuse_rules();
    if (is_layout(path_)) {
      report_.result = of_plan();
    } else if (ending == ".vlc" || (has_requirements && !is_ours)) {
      report_.result = of_program();
    } else {
      const Input input = load_input(path_);
      report_.result = input.dialect == Dialect::Kyx ? of_archive(input) : of_system(input);
    }
    report_.files = log.files();
    report_.result.options = recorded_options(options_);
    return std::move(report_);
  }

 private:
  void refuse_requirements(const std::string& kind) const {
    refuse_option(!options_.layout.empty(), path_, "--layout", kind);
    refuse_option(!options_.requirements.empty(), path_, "--requirements", kind);
  }

  void refuse_rules() const {
    for (const auto& [rule, value] : options_.rules)
      refuse_option(true, path_, "--" + rule, "anything but a scheme plan");
  }

  void refuse_spec_options(const std::string& kind) const {
    refuse_option(!options_.settings.empty(), path_, "--set", kind);
    refuse_option(!options_.network.empty(), path_, "--network", kind);
  }

  Result of_plan() {
    refuse_spec_options("a scheme plan");
    refuse_requirements("a scheme plan");
    const Plan plan(load_plan_tables(path_, options_));
    report_.layout = plan.layout;
    check_only(path_, options_,
               mapped(all_hazards, [](Hazard hazard) { return to_string(hazard); }));
    return check_plan(plan, options_.method, how_);
  }

  Result of_program() {
    refuse_spec_options("a program");
    const vital::Program program = vlc::read_program(read_source(path_));
    const tracks::Companions files =
        tracks::companions_of(path_, {options_.layout, options_.requirements});
    options_.layout = files.layout;
    options_.requirements = files.requirements;
    std::vector<vital::Requirement> requirements;
    if (!options_.layout.empty())
      requirements = criteria_of(report_.layout.emplace(load_layout(options_.layout)), options_);
    const std::vector<std::string> generated = mapped(requirements, &vital::Requirement::label);
    if (!options_.requirements.empty()) {
      for (vital::Requirement& written :
           vlc::read_requirements(read_source(options_.requirements))) {
        if (contains(generated, written.label))
          throw InputError(written.where, "a criterion of the layout has this label too");
        requirements.push_back(std::move(written));
      }
    }
    check_only(path_, options_, mapped(requirements, &vital::Requirement::label));
    Result result = vital::check(program, requirements, how_);
    append(result.warnings, files.warnings);
    if (!report_.layout) return result;
    append(result.warnings, report_.layout->warnings);
    if (report_.layout->signals.empty())
      result.warnings.push_back({"no-signals",
                                 "the layout has no signals, so no criterion speaks of one",
                                 Span{report_.layout->ways[0].track.where.source}});
    return result;
  }

  Result of_archive(const Input& input) {
    refuse_option(!options_.network.empty(), path_, "--network", "an archive");
    refuse_requirements("an archive");
    std::vector<hybrid::Entry> entries = kyx::read_archive(input.source);
    kyx::add_settings(entries, options_.settings);
    check_only(path_, options_, mapped(entries, &hybrid::Entry::title));
    return hybrid::check(entries, how_);
  }

  Result of_system(const Input& input) {
    refuse_requirements("a spec");
    const System system = read_system(input, options_);
    report_.notes = join(system.notes, "");
    if (options_.network.empty()) return check(system, how_);
    if (!system.track)
      throw InputError(path_,
                       "--network needs a spec that says what its track is, as in 'network Segment "
                       "with next = nexts'");
    const Network network(report_.layout.emplace(load_layout(options_.network)));
    Result result = check_on_network(system, network, options_.direction, how_);
    append(result.warnings, report_.layout->warnings);
    return result;
  }

  const std::string& path_;
  Options options_;
  CheckOptions how_;
  Report report_;
};

}  // namespace

Report check_input(const std::string& path, const Options& options) {
  Report report = InputChecker(path, options).run();
  Result& result = report.result;
  result.input = path;
  if (is_interrupted()) {
    const auto is_open = [](const ObligationResult& o) { return o.verdict == Verdict::Unknown; };
    result.remarks.push_back(fmt::format(
        "Interrupted, with {} settled.",
        counted(filtered(result.obligations, std::not_fn(is_open)).size(), "obligation")));
    for (Finding& finding : result.properties) {
      if (finding.verdict == Verdict::Unknown) finding.message = "it was interrupted";
    }
    std::erase_if(result.warnings,
                  [](const Warning& warning) { return warning.code.ends_with("-unknown"); });
    if (result.verdict() == Verdict::Proved)
      result.faults.push_back(
          {"interrupted", Verdict::Unknown, {}, "the checks for vacuous proofs may not have run"});
  }
  if (result.properties.empty()) {
    result.warnings.push_back({"no-properties", "there is no invariant or safety claim to prove",
                               Span{make_source(path, "")}});
  }
  return report;
}

}  // namespace railproof
