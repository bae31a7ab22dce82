#include "report/decomposition_text.h"

#include <fmt/core.h>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {

namespace {

std::string one_direction_as_text(const Network& network, const Decomposition& parts) {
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
                     table(parts.common), wrapped(ids, "  ")) +
         (parts.ring.empty() ? ""
                             : "They cannot increase all round the cycle " +
                                   describe_ring(network, parts.ring) + ".\n");
}

}  // namespace

std::string decomposition_as_text(const Network& network,
                                  const std::vector<Decomposition>& directions) {
  const auto text = [&](const Decomposition& parts) {
    return one_direction_as_text(network, parts);
  };
  return join(mapped(directions, text), "\nBackward\n");
}

}  // namespace railproof
