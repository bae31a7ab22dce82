#include "report/html/section_band.h"

#include <fmt/core.h>

#include <algorithm>

#include "support/collections.h"

namespace railproof::html {
namespace {

/// In the style sheet.
constexpr std::size_t state_colours = 6;

bool gives_numbers(const Run::Field& link) { return link.entries.at(0).number.has_value(); }

}  // namespace

const Run::Field* field_named(const std::vector<Run::Field>& fields, const std::string& name) {
  const auto found = std::ranges::find(fields, name, &Run::Field::name);
  return found == fields.end() ? nullptr : &*found;
}

const Run::Field::Entry* entry_for(const std::vector<Run::Field>& fields, const std::string& name,
                                   const std::string& element) {
  const Run::Field* field = field_named(fields, name);
  if (field == nullptr) return nullptr;
  const auto found =
      std::ranges::find(field->entries, std::vector{element}, &Run::Field::Entry::arguments);
  return found == field->entries.end() ? nullptr : &*found;
}

bool relates(const Run::Field& field, const std::string& from, const std::string& to) {
  return std::ranges::any_of(field.entries, [&](const Run::Field::Entry& entry) {
    return entry.arguments[0] == from &&
           (entry.arguments.size() == 1 ? entry.value == to
                                        : entry.arguments[1] == to && entry.value == "true");
  });
}

SectionBand::SectionBand(const Run& run)
    : run_(run), link_(*field_named(run.frames[0].state, run.track.value().link)) {
  std::vector<Run::Field::Entry> entries = link_.entries;
  std::ranges::stable_sort(entries, {}, &Run::Field::Entry::number);
  std::vector<std::string> all;
  for (const Run::Field::Entry& entry : entries) {
    if (entry.arguments[0] != "null") add_once(all, entry.arguments[0]);
  }
  if (gives_numbers(link_)) {
    sections_ = std::move(all);
  } else {
    follow_links(all);
  }
}

// The link may be transitive, so of the sections that it leads to, one is next that has the fewest
// before it.
void SectionBand::follow_links(const std::vector<std::string>& all) {
  const auto predecessors = [&](const std::string& section) {
    return std::ranges::count_if(
        all, [&](const std::string& s) { return s != section && relates(link_, s, section); });
  };
  std::vector<std::string> open = all;
  std::ranges::stable_sort(open, {}, predecessors);
  while (!open.empty()) {
    auto next = std::ranges::find_if(open, [&](const std::string& section) {
      return !sections_.empty() && relates(link_, sections_.back(), section);
    });
    if (next == open.end()) next = open.begin();
    sections_.push_back(*next);
    open.erase(next);
  }
}

bool SectionBand::goes_on(std::size_t column) const {
  return column + 1 < sections_.size() &&
         (gives_numbers(link_) || relates(link_, sections_[column], sections_[column + 1]));
}

double SectionBand::least_slot() const {
  double slot = 0;
  for (const Run::Frame& frame : run_.frames) {
    for (const std::string& section : sections_) {
      const Run::Field::Entry* state = entry_for(frame.state, run_.track.value().state, section);
      slot = std::max(slot, width_of(section + (state != nullptr ? " " + state->value : "")));
    }
  }
  return slot + 16;
}

Markup SectionBand::draw_states(std::size_t step, double slot, double top) const {
  const std::string& name = run_.track.value().state;
  Markup drawing;
  for (std::size_t i = 0; i < sections_.size(); ++i) {
    const Run::Field::Entry* state = entry_for(run_.frames[step].state, name, sections_[i]);
    const std::string colour =
        state == nullptr || !state->number
            ? "card"
            : fmt::format("card state{}", static_cast<std::size_t>(*state->number) % state_colours);
    const Point corner{margin + slot * double(i), top};
    const Point size{slot - (goes_on(i) || i + 1 == sections_.size() ? 0 : 14), height};
    drawing += box(corner, size, colour) +
               text(corner + size * 0.5,
                    state == nullptr ? sections_[i] : sections_[i] + " " + state->value);
  }
  return drawing;
}

}  // namespace railproof::html
