#pragma once

#include <string>
#include <vector>

#include "engine/run.h"
#include "report/html/canvas.h"

namespace railproof::html {

/// The field of that name, or null.
const Run::Field* field_named(const std::vector<Run::Field>& fields, const std::string& name);
/// Whether the function leads from one to the other, or the relation holds between them.
bool relates(const Run::Field& field, const std::string& from, const std::string& to);

/// The sections of a run's `track` side by side, each in the colour of its state.
class SectionBand {
 public:
  static constexpr double margin = 20;
  static constexpr double height = 22;

  /// The run's first state has the track's link.
  explicit SectionBand(const Run& run);

  /// In the order of the track.
  const std::vector<std::string>& sections() const { return sections_; }
  /// Whether the track goes on from this column to the next.
  bool goes_on(std::size_t column) const;
  /// Of the longest label.
  double least_slot() const;
  /// Each section is `slot` wide.
  Markup draw_states(std::size_t step, double slot, double top) const;

 private:
  void follow_links(const std::vector<std::string>& all);

  const Run& run_;
  const Run::Field& link_;
  std::vector<std::string> sections_;
};

/// What a field gives one element; null if there is no such field.
const Run::Field::Entry* entry_for(const std::vector<Run::Field>& fields, const std::string& name,
                                   const std::string& element);

}  // namespace railproof::html
