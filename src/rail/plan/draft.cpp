#include "rail/plan/draft.h"

#include <fmt/core.h>

#include "rail/plan/route_drafting.h"
#include "support/collections.h"

namespace railproof {
namespace {

// On plain one-way line the block rule is enough. Anywhere else an automatic signal gets routes.
bool needs_routes(const Plan& plan, Id signal) {
  const std::vector<Course>& blocks = plan.signals[signal].blocks;
  const auto is_plain = [&](Id track) { return plan.network.tracks[track].passages.size() == 1; };
  return blocks.size() != 1 || blocks[0].path.empty() ||
         !std::ranges::all_of(plan.network.tracks_of(blocks[0].path), is_plain);
}

}  // namespace

Layout drafted(Layout layout) {
  layout.routes.clear();
  layout.releases.clear();
  std::erase_if(layout.losses,
                [](const Cell& loss) { return loss.text.starts_with(about_routes); });
  const Plan bare(std::move(layout));
  Layout tables = drafted_routes(bare, filtered(indices_below(bare.layout.signals.size()),
                                                [&](Id id) { return needs_routes(bare, id); }));
  // The routes from guarded borders are in no table. They get their conflicts anew each time.
  for (Layout::Route& row : tables.routes)
    std::erase_if(row.conflicts,
                  [&](const Cell& other) { return bare.route_names.contains(other.text); });
  layout = bare.layout;
  layout.routes = std::move(tables.routes);
  layout.releases = std::move(tables.releases);
  return layout;
}

std::string cause_of(const Plan& draft, const Run& run) {
  const Network& network = draft.network;
  for (std::size_t i = run.frames.size(); i-- > 0;) {
    const Run::Frame& frame = run.frames[i];
    if (frame.event != "overrun") continue;
    return fmt::format(
        "No route can be kept clear of a train that overruns the signal at the end of {}. It needs "
        "a plain track with its own detection behind it.",
        frame.arguments.at(0).second);
  }
  for (const Plan::Entry& entry : draft.entries) {
    const std::string& track = network.track_names[network.places[entry.place].track];
    const auto enters_here = [&](const Run::Frame& frame) {
      return frame.event == "enter" && frame.arguments.at(0).second == track;
    };
    const auto has_signal = [&](const Network::Signal& signal) {
      return contains(entry.clear, signal.track) &&
             network.passages[signal.passages[0]].is_backward ==
                 network.passages[network.places[entry.place].passages[0]].is_backward;
    };
    if (std::ranges::any_of(run.frames, enters_here) &&
        std::ranges::none_of(network.signals, has_signal))
      return fmt::format(
          "No signal stands near enough to hold a train that enters at {}, so no table can protect "
          "{}. If the neighbour has one, say so with --borders guarded.",
          track, run.scene);
  }
  return fmt::format(
      "The drafting rules do not keep the movements over {} apart; the run shows which.",
      run.scene);
}

}  // namespace railproof
