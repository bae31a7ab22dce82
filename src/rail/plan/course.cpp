#include "rail/plan/course.h"

#include "support/collections.h"

namespace railproof {

std::vector<Course> courses_from(const Network& network, Id signal, const Ids& through) {
  return mapped(paths_from(network, signal, true, through), [&](const Ids& path) {
    Course course{path};
    for (std::size_t i = 0; i < path.size(); ++i) {
      const std::optional<Id> met = network.passages[path[i]].signal;
      if (!met || contains(through, *met)) continue;
      course.end_signal = met;
      course.has_overlap = i + 1 < path.size();
      break;
    }
    return course;
  });
}

Lies needed_lies(const Network& network, const Course& course) {
  if (!course.has_overlap) return network.lies_of(course.path);
  const Ids& ways = network.beyond(*course.end_signal);
  const bool is_facing = ways.size() == 2 && network.lies_of(ways).size() == 2 &&
                         disagree(network.passages[ways[0]].lies, network.passages[ways[1]].lies);
  return network.lies_of(is_facing ? course.signalled() : course.path);
}

Ids whole_sections(const Network& network, const Ids& tracks) {
  Ids all;
  for (const Id track : tracks) {
    for (const Id part : network.sections[network.tracks[track].section]) add_once(all, part);
  }
  return all;
}

}  // namespace railproof
