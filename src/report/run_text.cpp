#include "report/run_text.h"

#include <fmt/core.h>

#include <utility>

#include "support/collections.h"
#include "support/source.h"
#include "support/text.h"

namespace railproof {
namespace {

using Field = Run::Field;
using Rows = std::vector<std::vector<std::string>>;

constexpr std::size_t line_width = 96;

std::string place_of(const Field& field, const Field::Entry& entry) {
  if (entry.arguments.empty()) return field.name;
  return fmt::format("{}({})", field.name, join(entry.arguments, ", "));
}

// Items with commas between them, broken into indented lines.
std::string wrapped(const std::vector<std::string>& items) {
  std::string text;
  std::string line;
  for (const std::string& item : items) {
    if (!line.empty() && character_count(line + item) > line_width) {
      text += "    " + std::exchange(line, "") + ",\n";
    }
    line += (line.empty() ? "" : ", ") + item;
  }
  return line.empty() ? text : text + "    " + line + "\n";
}

bool fits_table(const Field& field) { return field.domain.size() == 1 && !field.is_formula; }

std::string table_of(const std::string& sort, const std::vector<Field>& state) {
  Rows rows{{sort}};
  for (const Field& field : state) {
    if (!fits_table(field) || field.domain[0] != sort) continue;
    rows[0].push_back(field.name);
    for (std::size_t i = 0; i < field.entries.size(); ++i) {
      if (rows.size() == i + 1) rows.push_back(field.entries[i].arguments);
      rows[i + 1].push_back(field.entries[i].value);
    }
  }
  return aligned(rows, "    ");
}

// A relation is shown by where it holds.
std::vector<std::string> entries_of(const Field& field) {
  std::vector<std::string> items;
  for (const Field::Entry& entry : field.entries) {
    const bool is_fact = !entry.arguments.empty() && !field.is_formula;
    if (is_fact && entry.value == "false") continue;
    items.push_back(place_of(field, entry) +
                    (is_fact && entry.value == "true" ? "" : " = " + entry.value));
  }
  if (items.empty()) items.push_back(field.name + " holds nowhere");
  return items;
}

std::string state_as_text(const std::vector<Field>& state) {
  std::vector<std::string> constants;
  std::vector<std::string> variables;
  std::vector<std::string> sorts;
  std::string others;
  for (const Field& field : state) {
    if (field.domain.empty()) {
      append(field.is_constant ? constants : variables, entries_of(field));
    } else if (fits_table(field)) {
      add_once(sorts, field.domain[0]);
    } else {
      others += wrapped(entries_of(field));
    }
  }
  std::string text = wrapped(constants) + wrapped(variables) + others;
  for (const std::string& sort : sorts) text += table_of(sort, state);
  return text;
}

std::string changes_as_text(const std::vector<Field>& before, const std::vector<Field>& after) {
  Rows rows;
  for (std::size_t i = 0; i < after.size(); ++i) {
    for (std::size_t j = 0; j < after[i].entries.size(); ++j) {
      const Field::Entry& old = before.at(i).entries.at(j);
      const Field::Entry& now = after[i].entries[j];
      if (old == now) continue;
      rows.push_back({place_of(after[i], now),
                      (after[i].is_formula ? "becomes " : old.value + " -> ") + now.value});
    }
  }
  return rows.empty() ? "    nothing changes\n" : aligned(rows, "    ");
}

std::string arguments_as_text(const Run::Bindings& arguments) {
  return join(mapped(arguments, [](const auto& a) { return a.first + " = " + a.second; }), ", ");
}

}  // namespace

std::string run_as_text(const Run& run) {
  const Run::Frame& first = run.frames.front();
  const bool has_steps = run.frames.size() > 1;
  std::string text = run.from_start ? "  Initial state"
                     : has_steps    ? "  Before the step"
                                    : "  State";
  if (!first.arguments.empty()) text += ", with " + arguments_as_text(first.arguments);
  text += "\n" + state_as_text(first.state);
  for (std::size_t i = 1; i < run.frames.size(); ++i) {
    const Run::Frame& frame = run.frames[i];
    const std::string arguments = arguments_as_text(frame.arguments);
    text += fmt::format("  Step{}: {}{}\n", run.from_start ? fmt::format(" {}", i) : "",
                        frame.event.value_or(""), arguments.empty() ? "" : "(" + arguments + ")");
    text += changes_as_text(run.frames[i - 1].state, frame.state);
  }
  return text + fmt::format("  {} {}\n", has_steps ? "Then" : "Here", run.failure);
}

}  // namespace railproof
