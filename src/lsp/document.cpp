#include "lsp/document.h"

#include "lsp/diagnostics.h"
#include "lsp/places.h"
#include "read/rail/reader.h"
#include "support/encoding.h"
#include "support/installation.h"
#include "support/session.h"
#include "support/text.h"

namespace railproof::lsp {
namespace {

bool is_spec(const std::string& path) {
  return !contains(std::vector{".kyx", ".pyv", ".vlc"},
                   lower_case(std::filesystem::path(path).extension().string()));
}

spec::Outline outline_of(const SourcePtr& source) {
  Session session({});  // It frees the terms of this reading.
  const Session::Scope scope(session);
  return is_spec(source->name)
             ? spec::outline_spec(source, {data_path("theories"), data_path("specs")})
             : spec::Outline();
}

void add_all(const std::vector<Json>& diagnostics, std::map<std::string, Json>& marks) {
  for (const Json& diagnostic : diagnostics)
    marks[diagnostic.dump(-1, ' ', false, Json::error_handler_t::replace)] = diagnostic;
}

}  // namespace

void Document::set_text(const std::string& text, const Json& version) {
  const std::lock_guard lock(publishing_);
  checker_.request_stop();
  version_ = version;
  const std::string path = path_of(uri_);
  spec::Outline outline;
  try {
    source_ = make_source(path, decode_text(text, path));
    outline = outline_of(source_);
  } catch (const InputError& error) {
    source_ = make_source(path, "");
    outline.errors = error.what();
  }
  Marks marks;
  add_all(diagnostics_of_errors(source_, outline.errors), marks);
  for (const auto& [code, message, where] : outline.warnings)
    add_all({diagnostic_of(
                source_,
                Assessment::Warning{code, message, {where.file(), where.line(), where.column()}})},
            marks);
  // A text that is half typed does not parse, and that is when its names are wanted most.
  if (!outline.names.empty()) outline_ = std::move(outline);
  publish(marks);
}

void Document::check(const Settings& settings) {
  std::jthread earlier = std::move(checker_);
  earlier.request_stop();
  checker_ = std::jthread([this, settings, source = source_,
                           earlier = std::move(earlier)](const std::stop_token& stop) mutable {
    if (earlier.joinable()) earlier.join();
    if (!stop.stop_requested()) run_check(source, settings, stop);
  });
}

void Document::run_check(const SourcePtr& source, Settings settings, const std::stop_token& stop) {
  Marks marks;
  const auto show = [&] {
    const std::lock_guard lock(publishing_);
    if (!stop.stop_requested()) publish(marks);
  };
  settings.cancellation = stop;
  settings.on_verdict = [&](const Assessment::Property& property) {
    marks[property.name] = diagnostic_of(source, property);
    show();
  };
  std::string summary = "error";
  try {
    const Assessment result =
        railproof::check(Model::from_text(source->name, source->text), settings);
    marks.clear();
    for (const Assessment::Property& property : concatenated(result.faults, result.properties))
      add_all({diagnostic_of(source, property)}, marks);
    for (const Assessment::Warning& warning : result.warnings)
      add_all({diagnostic_of(source, warning)}, marks);
    summary = to_string(result.verdict);
  } catch (const BadInput& error) {
    marks.clear();
    add_all(diagnostics_of_errors(source, error.what()), marks);
  } catch (const std::exception& error) {
    add_all(diagnostics_of_errors(source, std::string("error: ") + error.what()), marks);
  }
  show();
  constexpr int information = 3;
  transport_.send(
      {{"method", "window/logMessage"},
       {"params",
        {{"type", information},
         {"message", source->name + ": " + (stop.stop_requested() ? "cancelled" : summary)}}}});
}

void Document::close() {
  const std::lock_guard lock(publishing_);
  checker_.request_stop();
  publish({});
}

void Document::publish(const Marks& marks) {
  Json params{{"uri", uri_},
              {"diagnostics", mapped(marks, [](const auto& mark) { return mark.second; })}};
  if (version_.is_number_integer()) params["version"] = version_;
  transport_.send({{"method", "textDocument/publishDiagnostics"}, {"params", params}});
}

Cursor Document::cursor_at(const Json& position) const {
  return {uri_, source_, outline_, offset_of(*source_, position)};
}

}  // namespace railproof::lsp
