#include "rail/lines/start.h"

#include <fmt/core.h>

#include "rail/lines/figures.h"
#include "support/budgets.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

using budgets::longest_pinned_line;

/// Where nothing suggests that the figures bear on the start.
constexpr std::size_t most_sampled_lines = 10;

// A long line is tried in overlapping pieces, which can show that it has no start but not that it
// has one.
std::vector<Ids> pieces_of(const Ids& line) {
  if (line.size() <= longest_pinned_line) return {line};
  std::vector<Ids> pieces;
  for (std::size_t at = 0; at + 1 < line.size(); at += longest_pinned_line - 1) {
    pieces.emplace_back(line.begin() + long(at),
                        line.begin() + long(std::min(line.size(), at + longest_pinned_line)));
  }
  return pieces;
}

}  // namespace

bool start_reads_tables(const System& system) {
  std::vector<Symbol> given = figures_of(system);
  if (!system.track->is_linear()) given.push_back(system.track->next);
  return std::ranges::any_of(
      concatenated(system.assumptions, system.initial), [&](const Clause& c) {
        return mentions(c.formula, given) && mentions(c.formula, system.state_symbols());
      });
}

std::optional<Finding> line_without_start(const System& system, const Network& network,
                                          const std::vector<Decomposition::Line>& lines,
                                          Grounding& grounding, const Resources& resources,
                                          Result& result) {
  const bool is_in_doubt = start_reads_tables(system);
  const std::size_t most = is_in_doubt ? budgets::most_pinned_lines : most_sampled_lines;
  std::vector<Query> queries;
  Ids tried;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const bool is_whole = lines[i].segments.size() <= longest_pinned_line;
    for (const Ids& piece : pieces_of(lines[i].segments)) {
      if (tried.size() >= most || !(is_whole || is_in_doubt)) break;
      const Problem tables{{"the tables", grounding.pinned(piece, system.constants, is_whole)}};
      queries.push_back(
          {lines[i].name, concatenated(initial_state(system), tables), Effort::Small});
      tried.push_back(i);
    }
  }
  const std::vector<Reply> replies = answer_all(queries, resources);
  std::size_t shown = 0;
  for (std::size_t k = 0; k < tried.size(); ++k) {
    const auto& [name, segments] = lines[tried[k]];
    if (replies[k].answer == Answer::Sat && segments.size() <= longest_pinned_line) ++shown;
    if (replies[k].answer != Answer::Unsat) continue;
    return Finding{"network", Verdict::Vacuous, network.tracks[segments[0]].data.track.where,
                   "no state meets the spec's assumptions and initial condition on " + name};
  }
  if (shown == lines.size()) return std::nullopt;
  const std::string extent =
      fmt::format("initial state was found on {} of the {}; that the others have one is not shown",
                  shown, counted(lines.size(), "linear track"));
  if (is_in_doubt) {
    result.warnings.push_back(
        {"start-unknown", "an " + extent, Span{network.tracks[0].data.track.where.source}});
  } else {
    result.remarks.push_back("An " + extent + ".");
  }
  return std::nullopt;
}

}  // namespace railproof
