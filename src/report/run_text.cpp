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

constexpr std::string_view state_indent = "    ";

std::string place_of(const Field& field, const Field::Entry& entry) {
  if (entry.arguments.empty()) return field.name;
  return fmt::format("{}({})", field.name, join(entry.arguments, ", "));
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
      others += wrapped(entries_of(field), state_indent);
    }
  }
  std::string text = wrapped(constants, state_indent) + wrapped(variables, state_indent) + others;
  for (const std::string& sort : sorts) text += table_of(sort, state);
  return text;
}

std::string changes_as_text(const std::vector<Field>& before, const Run::Frame& frame) {
  const std::vector<Field>& after = frame.state;
  Rows rows = mapped(frame.transfers, [](const Run::Transfer& t) {
    return std::vector{t.channel, fmt::format("{} is {}", t.message, t.action())};
  });
  for (std::size_t i = 0; i < after.size(); ++i) {
    for (std::size_t j = 0; j < after[i].entries.size(); ++j) {
      const Field::Entry& old = before.at(i).entries.at(j);
      const Field::Entry& now = after[i].entries[j];
      if (old == now || after[i].is_channel) continue;
      rows.push_back({place_of(after[i], now),
                      (after[i].is_formula ? "becomes " : old.value + " -> ") + now.value});
    }
  }
  return rows.empty() ? "    nothing changes\n" : aligned(rows, "    ");
}

std::string arguments_as_text(const Run::Bindings& arguments) {
  return join(mapped(arguments, [](const auto& a) { return a.first + " = " + a.second; }), ", ");
}

std::string events_as_text(const Run& run) {
  Rows rows;
  for (std::size_t i = 1; i < run.frames.size(); ++i)
    rows.push_back({fmt::format("{:>3}", i), run.frames[i].narration});
  return aligned(rows, " ");
}

std::string cycles_as_text(const Run& run) {
  Rows rows{{"cycle"}};
  for (std::size_t i = 1; i < run.frames.size(); ++i) {
    rows[0].push_back(std::to_string(i));
    std::size_t row = 1;
    for (const Field& field : run.frames[i].state) {
      if (rows.size() == row) rows.push_back({field.name + (field.is_input ? " (input)" : "")});
      const bool is_true = !field.entries.empty() && field.entries[0].value == "true";
      rows[row++].emplace_back(field.entries.empty() ? "-" : is_true ? "1" : "0");
    }
  }
  return aligned(rows, "    ");
}

std::string involved_as_text(const Run& run) {
  const Rows rows = mapped(run.involved, [](const Span& where) {
    return std::vector{fmt::format("{}:{}", where.file(), where.line()),
                       single_spaced(where.whole_lines())};
  });
  return rows.empty() ? ""
                      : fmt::format("  The {} involved\n{}",
                                    run.kind == Run::Kind::Cycles ? "equations" : "rows",
                                    aligned(rows, "    "));
}

}  // namespace

std::string run_as_text(const Run& run) {
  if (run.kind == Run::Kind::Railway || run.kind == Run::Kind::Cycles) {
    return fmt::format("{}  Then {}\n{}",
                       run.kind == Run::Kind::Cycles ? cycles_as_text(run) : events_as_text(run),
                       printable(run.failure), involved_as_text(run));
  }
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
                        printable(frame.event.value_or("")),
                        arguments.empty() ? "" : "(" + arguments + ")");
    text += changes_as_text(run.frames[i - 1].state, frame);
  }
  if (run.failure.empty()) return text;
  return text + fmt::format("  {} {}\n", has_steps ? "Then" : "Here", printable(run.failure));
}

}  // namespace railproof
