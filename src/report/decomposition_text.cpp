#include "report/decomposition_text.h"

#include <fmt/core.h>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {

std::string decomposition_as_text(const Network& network, const Decomposition& parts) {
  if (const auto& obstacle = parts.obstacle)
    return located_message(network.tracks[obstacle->segments[0]].data.track.where, "violated",
                           obstacle->message);
  const auto table = [&](const std::vector<Decomposition::Line>& lines) {
    const auto row = [&](const Decomposition::Line& line) {
      return std::vector{
          line.name,
          join(mapped(line.segments, [&](Id s) { return network.track_names[s]; }), " ")};
    };
    return aligned(mapped(lines, row), "  ");
  };
  Ids order =
      filtered(indices_below(parts.ids.size()), [&](Id segment) { return parts.ids[segment] > 0; });
  std::ranges::sort(order, {}, [&](Id segment) { return parts.ids[segment]; });
  const auto ids = mapped(
      order, [&](Id s) { return fmt::format("{} = {}", network.track_names[s], parts.ids[s]); });
  return fmt::format("{}\n{}{}\n{}Identifiers\n{}", counted(parts.tracks.size(), "linear track"),
                     table(parts.tracks), counted(parts.common.size(), "common subtrack"),
                     table(parts.common), wrapped(ids, "  "));
}

}  // namespace railproof
