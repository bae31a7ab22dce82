#pragma once

#include <functional>
#include <string>
#include <vector>

#include "engine/run.h"
#include "report/html/canvas.h"

namespace railproof::html {

/// Whether it gives each element of one sort a value.
inline bool is_attribute(const Run::Field& field) {
  return field.domain.size() == 1 && !field.is_formula;
}

/// One state of a spec's run, and the one before it.
class Scene {
 public:
  using Shows = std::function<bool(const Run::Field&)>;

  Scene(const Run& run, std::size_t step);

  bool has_changed(std::size_t field, std::size_t entry) const;
  /// A box with the element's name and those of its attributes that `shows` accepts, and its size.
  /// In the last state, those of the elements at fault are marked.
  std::pair<Markup, Point> card(const std::string& element, const Shows& shows, Point top_centre,
                                Point least_size = {}) const;
  /// Among all states of the run.
  static Point largest_card(const Run& run, const std::vector<std::string>& elements,
                            const Shows& shows);

  const std::vector<Run::Field>& now;

 private:
  const std::vector<Run::Field>& before_;
  std::vector<std::string> at_fault_;
};

}  // namespace railproof::html
