#include "report/html/scene.h"

#include <algorithm>

#include "support/collections.h"

namespace railproof::html {

Scene::Scene(const Run& run, std::size_t step)
    : now(run.frames[step].state), before_(run.frames[step == 0 ? 0 : step - 1].state) {
  if (step + 1 == run.frames.size()) at_fault_ = run.at_fault;
}

bool Scene::has_changed(std::size_t field, std::size_t entry) const {
  return now[field].entries[entry] != before_[field].entries.at(entry);
}

std::pair<Markup, Point> Scene::card(const std::string& element, const Shows& shows,
                                     Point top_centre, Point least_size) const {
  const bool is_at_fault = contains(at_fault_, element);
  std::vector<std::pair<std::string, bool>> rows{{is_at_fault ? "✗ " + element : element, false}};
  for (std::size_t f = 0; f < now.size(); ++f) {
    for (std::size_t e = 0; is_attribute(now[f]) && shows(now[f]) && e < now[f].entries.size();
         ++e) {
      if (now[f].entries[e].arguments[0] == element)
        rows.emplace_back(now[f].name + " " + now[f].entries[e].value, has_changed(f, e));
    }
  }
  Point size{least_size.x, std::max(least_size.y, line_height * double(rows.size()) + 8)};
  for (const auto& [words, changed] : rows) size.x = std::max(size.x, width_of(words) + 30);
  const Point corner = top_centre - Point{size.x / 2, 0};
  Markup drawing = box(corner, size, "card");
  if (is_at_fault) drawing += box(corner, size, "accident");
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto& [words, changed] = rows[i];
    drawing += text(top_centre + Point{0, 12 + line_height * double(i)},
                    changed ? "▸" + words : words, i == 0 || changed ? "signal" : "");
  }
  return {drawing, size};
}

Point Scene::largest_card(const Run& run, const std::vector<std::string>& elements,
                          const Shows& shows) {
  Point largest;
  for (std::size_t step = 0; step < run.frames.size(); ++step) {
    for (const std::string& element : elements) {
      const Point size = Scene(run, step).card(element, shows, {}).second;
      largest = {std::max(largest.x, size.x), std::max(largest.y, size.y)};
    }
  }
  return largest;
}

}  // namespace railproof::html
