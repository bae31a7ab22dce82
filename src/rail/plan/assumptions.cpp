#include "rail/plan/assumptions.h"

#include <fmt/core.h>

#include "support/collections.h"
#include "support/text.h"

namespace railproof {
namespace {

// Border tracks stand for more than their length.
std::string shortest_track(const Network& network) {
  std::optional<std::pair<Rational, Id>> shortest;
  bool has_gaps = false;
  for (Id track = 0; track < network.tracks.size(); ++track) {
    const auto is_border = [&](Id id) {
      return network.places[id].is_entry || network.places[id].is_exit;
    };
    if (!network.tracks[track].data.buffer &&
        std::ranges::any_of(network.tracks[track].places, is_border))
      continue;
    std::optional<Rational> length;
    try {
      length = length_of(network, track);
    } catch (const InputError&) {
      return " Not all lengths in the table of tracks can be read.";  // No verdict needs them here.
    }
    has_gaps = has_gaps || !length;
    if (length && (!shortest || *length < shortest->first)) shortest = {*length, track};
  }
  if (!shortest) return "";
  return fmt::format(
      " The shortest{} is {}, so a proof holds only for trains under {:g} m; see --train-length.",
      has_gaps ? " that has a length" : "", network.track_names[shortest->second],
      shortest->first.get_d());
}

std::string about_trains(const Plan& plan) {
  if (!plan.rules.has_long_trains)
    return "A train is shorter than any track." + shortest_track(plan.network);
  if (!plan.rules.longest_train) return "A train may be of any length.";
  return fmt::format("A train is at most {:g} m long.", plan.rules.longest_train->get_d());
}

std::string about_overruns(const Plan& plan) {
  if (plan.rules.overrun == OperatingRules::Overrun::None)
    return "No train passes a signal at red.";
  const auto equipped = mapped(filtered(plan.layout.signals, &Layout::Signal::stops_trains),
                               [](const Layout::Signal& signal) { return signal.name.text; });
  return fmt::format("{} a red signal, and halts on the track behind it.{}",
                     plan.rules.overrun == OperatingRules::Overrun::One ? "At most one train passes"
                                                                        : "Any train may pass",
                     equipped.empty() ? "" : " None passes " + in_prose(equipped) + " at red.");
}

}  // namespace

std::vector<std::string> assumptions_of(const Plan& plan) {
  const Network& network = plan.network;
  const auto rules = mapped(rule_names, [&](const char* rule) {
    return fmt::format("--{} {}", rule, plan.rules.values.at(rule).text);
  });
  std::vector<std::string> assumed{
      "The operating rules are " + join(rules, " ") + ".", about_trains(plan), about_overruns(plan),
      "A train enters only while its first track and the next are empty.",
      "A border track stands for the line beyond: trains that leave over it do not meet there."};
  std::vector<std::string> guarded;
  for (Id id = plan.layout.signals.size(); id < network.signals.size(); ++id)
    guarded.push_back(network.track_names[network.signals[id].track]);
  if (!guarded.empty()) {
    assumed.push_back(fmt::format(
        "The neighbour protects the way in from {} with a signal that no train passes at red, and "
        "whose routes are interlocked with ours as 'draft' would have them.",
        in_prose(guarded)));
  }
  std::vector<std::string> blocks;
  for (const Plan::Entry& entry : plan.entries) {
    const Id track = network.places[entry.place].track;
    if (network.is_two_way(track)) blocks.push_back(network.track_names[track]);
  }
  if (!blocks.empty()) {
    assumed.push_back(
        fmt::format("There is a line block at {}: no train enters while a route out is set or in "
                    "use, or a train is on a track up to the one behind the first signal, and no "
                    "route out is set against one that has entered.",
                    in_prose(blocks)));
  }
  if (!plan.unsignalled_stops.empty()) {
    const auto names =
        mapped(plan.unsignalled_stops, [&](Id track) { return network.track_names[track]; });
    assumed.push_back(
        fmt::format("No train starts from {}, where no signal protects it.", in_prose(names)));
  }
  return assumed;
}

}  // namespace railproof
