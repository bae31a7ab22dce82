#include "railproof/railproof.h"

#include "driver/checking.h"
#include "report/json_report.h"
#include "report/text_report.h"
#include "support/encoding.h"
#include "support/progress.h"
#include "support/text.h"

namespace railproof {
namespace {

Location location_of(const Span& where) { return {where.file(), where.line(), where.column()}; }

Assessment::Step step_from(const Run::Frame& frame) {
  Assessment::Step step{frame.event.value_or(""),
                        {frame.arguments.begin(), frame.arguments.end()},
                        {},
                        frame.narration};
  for (const Run::Field& field : frame.state) {
    for (const Run::Field::Entry& entry : field.entries)
      step.state[field.name +
                 (entry.arguments.empty() ? "" : "(" + join(entry.arguments, ", ") + ")")] =
          entry.value;
  }
  return step;
}

Assessment::Property property_from(const Finding& finding) {
  const Run run = finding.run.value_or(Run());
  return {finding.name,
          finding.verdict,
          location_of(finding.where),
          finding.message,
          mapped(run.frames, step_from),
          run.failure};
}

Assessment assessment_of(const Result& result) {
  const auto warning_from = [](const Warning& warning) {
    return Assessment::Warning{warning.code, warning.message, location_of(warning.where)};
  };
  return {result.verdict(),
          mapped(result.faults, property_from),
          mapped(result.properties, property_from),
          mapped(result.warnings, warning_from),
          result.assumed,
          text_report(result, {}),
          json_report(result)};
}

Subject subject_of(const Model& model) {
  const auto source = [](const std::string& name, const std::string& bytes) {
    check_input_size(name, bytes.size());
    return make_source(name, decode_text(bytes, name));
  };
  Subject subject{model.name(), model.text() ? source(model.name(), *model.text()) : nullptr};
  for (const auto& [table, text] : model.tables()) {
    if (!subject.tables.emplace(lower_case(table), source(model.name() + "/" + table, text)).second)
      throw InputError(model.name(), "the table " + table + " is there twice");
  }
  return subject;
}

Request request_of(const Settings& settings) {
  Request request{.settings = mapped(settings.constants,
                                     [](const auto& c) { return c.first + "=" + c.second; }),
                  .only = settings.only,
                  .depth = settings.depth,
                  .network = settings.network,
                  .layout = settings.layout,
                  .requirements = settings.requirements,
                  .rules = settings.rules,
                  .resources = {std::max(settings.jobs, 1U), settings.timeout_seconds,
                                settings.memory_megabytes, settings.cache},
                  .limits = {settings.deadline_seconds,
                             efforts.at(std::array{"low", "normal", "high"}.at(
                                 static_cast<std::size_t>(settings.effort))),
                             settings.cancellation},
                  .with_fragments = true};
  if (settings.on_verdict) {
    request.on_settled = [&](const std::string&, const Finding& finding) {
      settings.on_verdict(property_from(finding));
    };
  }
  return request;
}

}  // namespace

inline namespace v1 {

Model Model::from_file(std::string path) {
  Model model;
  model.name_ = std::move(path);
  return model;
}

Model Model::from_text(std::string name, std::string text) {
  Model model = from_file(std::move(name));
  model.text_ = std::move(text);
  return model;
}

Model Model::from_tables(std::string name, std::map<std::string, std::string> tables) {
  Model model = from_file(std::move(name));
  model.tables_ = std::move(tables);
  model.tables_.try_emplace("track");  // So that no tables are an empty plan, not a path to read.
  return model;
}

Assessment check(const Model& model, const Settings& settings) {
  const Request request = request_of(settings);
  Session session(request.limits);
  const Session::Scope scope(session);
  progress().listen(settings.on_progress);
  try {
    return assessment_of(check_input(subject_of(model), request).result);
  } catch (const InputError& error) {
    throw BadInput(error.what());
  }
}

}  // namespace v1
}  // namespace railproof
