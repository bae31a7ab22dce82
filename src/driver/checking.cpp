#include "driver/checking.h"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>
#include <set>

#include "driver/amendment.h"
#include "driver/citations.h"
#include "driver/inputs.h"
#include "engine/evidence.h"
#include "hybrid/check.h"
#include "rail/lines/check.h"
#include "rail/vital/check.h"
#include "read/tracks/companions.h"
#include "read/tracks/reader.h"
#include "read/vlc/reader.h"
#include "support/progress.h"
#include "support/statistics.h"
#include "support/text.h"

namespace railproof {
namespace {

void refuse_option(bool is_given, const std::string& path, const std::string& option,
                   const std::string& kind) {
  if (is_given) throw InputError(path, option + " does not apply to " + kind);
}

class InputChecker {
 public:
  InputChecker(const Subject& subject, Request request,
               std::function<void(const Finding&)> on_settled)
      : subject_(subject),
        path_(subject.path),
        request_(std::move(request)),
        how_{request_.resources, request_.only,           request_.depth,
             request_.explain,   request_.with_fragments, std::move(on_settled)} {}

  Report run() {
    const FileLog log;
    const bool has_requirements = !request_.layout.empty() || !request_.requirements.empty();
    const Format format =
        !subject_.tables.empty()
            ? Format::Plan
            : format_of(path_).value_or(has_requirements ? Format::Program : Format::Spec);
    if (format != Format::Plan) refuse_rules();
    switch (format) {
      case Format::Spec:
      case Format::Mypyvy: report_.result = of_system(input_from(source())); break;
      case Format::Archive: report_.result = of_archive(input_from(source())); break;
      case Format::Program: report_.result = of_program(); break;
      case Format::Plan: report_.result = of_plan(); break;
    }
    report_.files = log.files();
    report_.result.options = recorded_options(request_);
    return std::move(report_);
  }

 private:
  SourcePtr source() const { return subject_.text ? subject_.text : read_source(path_); }

  void refuse_requirements(const std::string& kind) const {
    refuse_option(!request_.layout.empty(), path_, "--layout", kind);
    refuse_option(!request_.requirements.empty(), path_, "--requirements", kind);
  }

  void refuse_rules() const {
    for (const auto& [rule, value] : request_.rules)
      refuse_option(true, path_, "--" + rule, "anything but a scheme plan");
  }

  void refuse_spec_options(const std::string& kind) const {
    refuse_option(!request_.settings.empty(), path_, "--set", kind);
    refuse_option(!request_.network.empty(), path_, "--network", kind);
  }

  Result of_plan() {
    refuse_spec_options("a scheme plan");
    refuse_requirements("a scheme plan");
    const Layout tables =
        subject_.tables.empty() ? load_layout(path_) : tracks::read_layout(subject_.tables);
    const Plan plan(with_rules(tables, request_));
    report_.layout = plan.layout;
    check_only(path_, request_,
               mapped(all_hazards, [](Hazard hazard) { return to_string(hazard); }));
    return check_plan(plan, request_.method, how_);
  }

  Result of_program() {
    refuse_spec_options("a program");
    const vital::Program program = vlc::read_program(source());
    const tracks::Companions files =
        tracks::companions_of(path_, {request_.layout, request_.requirements});
    request_.layout = files.layout;
    request_.requirements = files.requirements;
    std::vector<vital::Requirement> requirements;
    if (!request_.layout.empty())
      requirements = criteria_of(report_.layout.emplace(load_layout(request_.layout)), request_);
    const std::vector<std::string> generated = mapped(requirements, &vital::Requirement::label);
    if (!request_.requirements.empty()) {
      for (vital::Requirement& written :
           vlc::read_requirements(read_source(request_.requirements))) {
        if (contains(generated, written.label))
          throw InputError(written.where, "a criterion of the layout has this label too");
        requirements.push_back(std::move(written));
      }
    }
    check_only(path_, request_, mapped(requirements, &vital::Requirement::label));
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
    refuse_option(!request_.network.empty(), path_, "--network", "an archive");
    refuse_requirements("an archive");
    Result result = hybrid::check(read_entries(input, request_), how_);
    if (how_.resources.keeps_evidence) result.evidence = evidence_of_archive(result);
    return result;
  }

  Result of_system(const Input& input) {
    refuse_requirements("a spec");
    const System system = read_system(input, request_);
    Result result = request_.network.empty() ? check(system, how_) : on_network(system);
    if (result.verdict() == Verdict::NotInductive && !request_.depth) offer_lemmas(input, result);
    if (!request_.only) check_citations(system, how_, result);
    return result;
  }

  void offer_lemmas(const Input& input, Result& result) const {
    const std::string lemmas = lemmas_to_offer(input, request_);
    if (lemmas.empty()) return;
    result.remarks.push_back("With these lemmas appended, all of it is proved:\n  " +
                             join(without(split(lemmas, "\n"), std::string()), "\n  "));
  }

  Result on_network(const System& system) {
    if (!system.track)
      throw InputError(path_,
                       "--network needs a spec that says what its track is, as in 'network Segment "
                       "with next = nexts'");
    const Network network(report_.layout.emplace(load_layout(request_.network)));
    Result result = check_on_network(system, network, request_.direction, how_);
    append(result.warnings, report_.layout->warnings);
    return result;
  }

  const Subject& subject_;
  const std::string& path_;
  Request request_;
  CheckOptions how_;
  Report report_;
};

void note_interruption(Result& result) {
  const auto is_open = [](const ObligationResult& o) { return o.verdict == Verdict::Unknown; };
  result.remarks.push_back(fmt::format(
      "{}, with {} settled.", is_cancelled() ? "Interrupted" : "Stopped at the --deadline",
      counted(filtered(result.obligations, std::not_fn(is_open)).size(), "obligation")));
  for (Finding& finding : result.properties) {
    if (finding.verdict == Verdict::Unknown) finding.message = why_interrupted();
  }
  std::erase_if(result.warnings,
                [](const Warning& warning) { return warning.code.ends_with("-unknown"); });
  if (result.verdict() == Verdict::Proved)
    result.faults.push_back(
        {"interrupted", Verdict::Unknown, {}, "the checks for vacuous proofs may not have run"});
}

}  // namespace

Report check_input(const Subject& subject, const Request& request) {
  const std::string& path = subject.path;
  std::mutex mutex;
  std::set<std::string> announced;
  const auto announce = [&](const Finding& finding) {
    const std::scoped_lock lock(mutex);
    if (request.on_settled && announced.insert(finding.name).second)
      request.on_settled(path, finding);
  };
  const Phase phase("reading and the rest");
  // A verdict on a network rests on more than the spec's proof, so it is settled only at the end.
  Report report = request.network.empty()
                      ? InputChecker(subject, request, announce).run()
                      : InputChecker(subject, request, [](const Finding&) {}).run();
  Result& result = report.result;
  result.input = path;
  append(result.warnings, subject.warnings);
  if (is_interrupted()) note_interruption(result);
  std::ranges::for_each(result.properties, announce);
  if (result.properties.empty()) {
    result.warnings.push_back({"no-properties", "there is no invariant or safety claim to prove",
                               Span{make_source(path, "")}});
  }
  return report;
}

}  // namespace railproof
