#include "support/diagnostic.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

constexpr std::size_t longest_hinted_name = 100;

// Further lines are marked, so that a name with a line break cannot pass for a line of ours.
std::string as_paragraph(std::string_view message) {
  return replaced_all(printable(message, "\n"), "\n", "\n  | ");
}

// Edit distance in which swapping two neighbours is one edit.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector rows(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  std::iota(rows[0].begin(), rows[0].end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    rows[i][0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = rows[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
      rows[i][j] = std::min({rows[i - 1][j] + 1, rows[i][j - 1] + 1, replaced});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        rows[i][j] = std::min(rows[i][j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows.back().back();
}

}  // namespace

InputError::InputError(const Span& where, const std::string& message)
    : std::runtime_error(located_message(where, "error", message)) {}

InputError::InputError(const std::string& subject, const std::string& message)
    : std::runtime_error(
          fmt::format("{}: error: {}\n", printable(subject), as_paragraph(message))) {}

InputError::InputError(const InputError& error, const Span& where, const std::string& note)
    : std::runtime_error(error.what() + located_message(where, "note", note)) {}

InputError::InputError(const std::vector<InputError>& errors)
    : std::runtime_error(
          join(mapped(errors, [](const InputError& e) { return std::string(e.what()); }), "")) {}

std::string located_message(const Span& where, std::string_view severity,
                            std::string_view message) {
  if (!where.source) return fmt::format("{}: {}\n", severity, as_paragraph(message));
  return fmt::format("{}: {}: {}\n{}", printable(where.position()), severity, as_paragraph(message),
                     printable(where.excerpt(), "\n"));
}

std::string Warning::text() const {
  return located_message(where, "warning", fmt::format("{} [{}]", message, code));
}

std::string spelling_hint(std::string_view name, const std::vector<std::string>& known) {
  if (name.size() > longest_hinted_name) return "";
  const std::string* best = nullptr;
  std::size_t bound = (name.size() + 1) / 3 + 1;
  for (const std::string& candidate : known) {
    if (candidate == name || candidate.size() > name.size() + bound) continue;
    const std::size_t distance = edit_distance(lower_case(name), lower_case(candidate));
    if (distance < bound) {
      bound = distance;
      best = &candidate;
    }
  }
  return best == nullptr ? "" : fmt::format("; did you mean '{}'?", *best);
}

}  // namespace railproof
