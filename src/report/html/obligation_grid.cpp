#include "report/html/obligation_grid.h"

#include <fmt/core.h>

#include <map>

#include "logic/print.h"
#include "support/text.h"

namespace railproof::html {
namespace {

std::string sign_of(Verdict verdict) {
  if (verdict == Verdict::Proved) return "✓";
  return verdict == Verdict::Unknown ? "?" : "✗";
}

std::string reduction_of(const DecidingQuery& query) {
  constexpr std::size_t longest = 6'000;
  constexpr std::size_t largest_formula = 600;
  std::vector<std::pair<std::string, Term>> lines;
  for (const Instance& instance : query.decision.instances)
    lines.emplace_back(query.problem[instance.premise].label, instance.formula);
  if (lines.empty() || query.decision.method != Decision::Method::Reduction)
    lines = mapped(query.problem, [](const Premise& premise) {
      return std::pair(premise.label, premise.formula);
    });
  std::string text;
  for (const auto& [label, formula] : lines) {
    if (text.size() > longest) return text + "... --evidence writes all of it";
    text += fmt::format("{}: {}\n", label,
                        formula.size() > largest_formula ? "a long formula" : to_string(formula));
  }
  return text;
}

Markup details_of(const ObligationResult& obligation, const std::string& id) {
  Markup body = tag("summary", badge(obligation.verdict) + " " + obligation.name);
  const std::string claim = obligation.kind == "well-defined" ? "It fails if " : "It says that ";
  if (!obligation.description.empty()) body += tag("p", claim + obligation.description + ".");
  if (obligation.where.source)
    body += tag("pre", obligation.where.position() + "\n" +
                           std::string(obligation.where.whole_lines().substr(0, 2000)));
  body += tag("p", fmt::format("Method: {}, with {}. {} {}", obligation.method,
                               counted(obligation.instances, "instance"), obligation.fragment,
                               obligation.reason));
  if (obligation.query) body += tag("pre", reduction_of(*obligation.query));
  return tag("details", {{"id", id}}, body) + "\n";
}

struct Grid {
  OrderedSet<std::string> steps;
  OrderedSet<std::string> clauses;
  std::map<std::pair<std::string, std::string>, Markup> cells;

  // A grid with very many transitions is turned, so that it runs down the page.
  Markup draw() const {
    constexpr std::size_t most_columns = 16;
    const bool is_turned = steps.size() > most_columns && steps.size() > clauses.size();
    const auto& columns = (is_turned ? clauses : steps).items();
    std::vector<std::vector<Markup>> rows{concatenated(std::vector<Markup>(1), columns)};
    for (const std::string& row : is_turned ? steps : clauses) {
      rows.push_back({row});
      for (const std::string& column : columns) {
        const auto found = cells.find(is_turned ? std::pair(row, column) : std::pair(column, row));
        rows.back().push_back(found == cells.end() ? Markup() : found->second);
      }
    }
    return tag("div", {{"class", "wide"}}, table_of(rows));
  }
};

std::string grid_for(const ObligationResult& obligation) {
  const bool is_induction = obligation.kind == "initial" || obligation.kind == "preserved" ||
                            obligation.kind == "implies-safe";
  const std::size_t colon = obligation.name.find(':');
  return (is_induction ? "induction" : obligation.kind) +
         (colon == std::string::npos ? "" : " of " + obligation.name.substr(0, colon));
}

}  // namespace

Markup badge(Verdict verdict) {
  return tag("span", {{"class", "verdict " + to_string(verdict)}},
             sign_of(verdict) + " " + to_string(verdict));
}

Markup obligation_grids(const std::vector<ObligationResult>& obligations,
                        const std::string& prefix) {
  constexpr std::size_t most_detailed = 2'000;
  OrderedSet<std::string> titles;
  std::map<std::string, Grid> grids;
  Markup details;
  for (std::size_t i = 0; i < obligations.size(); ++i) {
    const ObligationResult& obligation = obligations[i];
    const std::string id = fmt::format("{}-{}", prefix, i + 1);
    const std::size_t slash = obligation.name.rfind('/');
    const std::string step = obligation.name.substr(0, slash);
    const std::string clause =
        slash == std::string::npos ? obligation.kind : obligation.name.substr(slash + 1);
    titles.insert(grid_for(obligation));
    Grid& grid = grids[grid_for(obligation)];
    grid.steps.insert(step);
    grid.clauses.insert(clause);
    // In a large grid most steps do not touch most clauses.
    if (obligations.size() > most_detailed && obligation.verdict == Verdict::Proved &&
        obligation.method == to_string(Decision::Method::Syntax)) {
      grid.cells[{step, clause}] += Markup("✓");
      continue;
    }
    grid.cells[{step, clause}] +=
        tag("a",
            {{"href", "#" + id},
             {"class", "verdict " + to_string(obligation.verdict)},
             {"title", obligation.name}},
            obligation.verdict == Verdict::Proved ? Markup("✓") : badge(obligation.verdict));
    details += details_of(obligation, id);
  }
  Markup all;
  for (const std::string& title : titles) all += tag("h3", title) + grids[title].draw();
  return all + tag("h3", "Each obligation") + details;
}

}  // namespace railproof::html
