#pragma once

#include <optional>
#include <vector>

#include "rail/network.h"

namespace railproof {

/// One way from a signal to where a train must stop next: a signal, a buffer stop or a border.
struct Course {
  /// Its passages, and then that of its overlap: the track behind the signal at its end. It has
  /// none on a border track over which it leaves.
  Ids path;
  bool has_overlap = false;
  std::optional<Id> end_signal;

  /// The passages that a train is signalled over: all but the overlap.
  Ids signalled() const { return {path.begin(), path.end() - (has_overlap ? 1 : 0)}; }
};

/// They do not end at the signals `through`. Throws `InputError` if there are too many.
std::vector<Course> courses_from(const Network& network, Id signal, const Ids& through = {});

/// What a course needs of the points. A single facing point in the overlap may lie either way.
Lies needed_lies(const Network& network, const Course& course);

/// The tracks with all others of their sections.
Ids whole_sections(const Network& network, const Ids& tracks);

}  // namespace railproof
