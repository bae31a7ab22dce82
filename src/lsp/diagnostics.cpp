#include "lsp/diagnostics.h"

#include <fmt/core.h>

#include "lsp/places.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::lsp {
namespace {

enum class Severity { Error = 1, Warning = 2, Information = 3 };

constexpr std::size_t whole_line = std::string::npos;

Json diagnostic(const Span& where, Severity severity, const std::string& message,
                const std::string& code) {
  return {{"range", range_of(where)},
          {"severity", severity},
          {"source", "railproof"},
          {"code", code},
          {"message", message}};
}

Json diagnostic(const SourcePtr& document, const Location& where, Severity severity,
                const std::string& message, const std::string& code) {
  if (where.file == document->name)
    return diagnostic(span_at(document, where.line, where.column, whole_line), severity, message,
                      code);
  const std::string place =
      where.file.empty() ? "" : fmt::format("{}:{}: ", where.file, where.line);
  return diagnostic(span_at(document, 1, 1, whole_line), severity, place + message, code);
}

// A located message is "file:line:column: ...", then its line, and under that a line that marks it.
std::optional<Span> place_of_message(const SourcePtr& document,
                                     const std::vector<std::string>& lines, std::size_t first) {
  if (!lines[first].starts_with(document->name + ":")) return std::nullopt;
  char* rest = nullptr;
  const std::size_t line =
      std::strtoul(lines[first].c_str() + document->name.size() + 1, &rest, 10);
  if (line == 0 || *rest != ':') return std::nullopt;
  const std::string marks = first + 2 < lines.size() ? single_spaced(lines[first + 2]) : "";
  return span_at(document, line, std::strtoul(rest + 1, nullptr, 10),
                 marks.starts_with('^') ? marks.size() : whole_line);
}

std::string listed(const std::map<std::string, std::string>& values) {
  return join(mapped(values, [](const auto& value) { return value.first + " = " + value.second; }),
              ", ");
}

std::string steps_as_text(const std::vector<Assessment::Step>& run) {
  if (run.empty()) return "";
  std::string text = "\nFrom " + listed(run.front().state);
  for (std::size_t i = 1; i < run.size(); ++i) {
    std::map<std::string, std::string> changes = run[i].state;
    std::erase_if(changes, [&](const auto& value) { return contains(run[i - 1].state, value); });
    text += fmt::format("\n{}. {}", i, run[i].event);
    if (!run[i].arguments.empty()) text += "(" + listed(run[i].arguments) + ")";
    if (!changes.empty()) text += ": " + listed(changes);
  }
  return text;
}

}  // namespace

std::vector<Json> diagnostics_of_errors(const SourcePtr& document, const std::string& errors) {
  constexpr std::string_view mark = "error: ";
  const std::vector<std::string> lines = split(errors, "\n");
  std::vector<Json> found;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i].starts_with(' ')) continue;
    const std::optional<Span> place = place_of_message(document, lines, i);
    if (const std::size_t start = lines[i].find(mark); start != std::string::npos) {
      found.push_back(diagnostic(place.value_or(span_at(document, 1, 1, whole_line)),
                                 Severity::Error,
                                 place ? lines[i].substr(start + mark.size()) : lines[i], "error"));
    } else if (place && !found.empty()) {
      found.back()["range"] = range_of(*place);  // A note says where the file at fault is imported.
    }
  }
  return found;
}

Json diagnostic_of(const SourcePtr& document, const Assessment::Warning& warning) {
  return diagnostic(document, warning.where, Severity::Warning, warning.message, warning.code);
}

Json diagnostic_of(const SourcePtr& document, const Assessment::Property& property) {
  const Severity severity = property.verdict == Verdict::Proved    ? Severity::Information
                            : property.verdict == Verdict::Unknown ? Severity::Warning
                                                                   : Severity::Error;
  std::string text = property.name + ": " + to_string(property.verdict);
  if (!property.message.empty()) text += "; " + property.message;
  text += steps_as_text(property.run);
  if (!property.failure.empty()) text += "\nThen " + property.failure;
  return diagnostic(document, property.where, severity, text, to_string(property.verdict));
}

}  // namespace railproof::lsp
