#include "rail/plan/covering.h"

#include "support/collections.h"

namespace railproof {
namespace {

std::set<Id> cone_of(const Network& network, const std::set<Id>& tracks) {
  OrderedSet<Id> passages;
  for (const Id track : tracks) {
    for (const Id passage : network.tracks[track].passages) passages.insert(passage);
  }
  for (std::size_t i = 0; i < passages.size(); ++i) {
    for (const Id before : network.passages[passages.items()[i]].previous) passages.insert(before);
  }
  const Ids found = network.tracks_of(passages.items());
  return {found.begin(), found.end()};
}

Region region_around(const Plan& plan, const std::set<Id>& critical) {
  const Network& network = plan.network;
  Region region{critical, cone_of(network, critical)};
  std::set<Id> signals;
  for (Id id = 0; id < plan.routes.size(); ++id) {
    Ids tracks = network.tracks_of(plan.routes[id].path);
    while (!tracks.empty() && !critical.contains(tracks.back())) tracks.pop_back();
    if (tracks.empty()) continue;
    region.routes.push_back(id);
    region.tracks.insert(tracks.begin(), tracks.end());
    signals.insert(*plan.routes[id].signal);
  }
  region.routes_of_signals = filtered(indices_below(plan.routes.size()), [&](Id id) {
    return plan.routes[id].signal && signals.contains(*plan.routes[id].signal);
  });
  for (const Id signal : signals) {
    if (!region.tracks.contains(network.signals[signal].track))
      region.entries.insert(network.signals[signal].track);
  }
  for (const Id track : region.tracks) {
    for (const Id passage : network.tracks[track].passages) {
      for (const Id next : network.tracks_of(network.passages[passage].next)) {
        if (!region.tracks.contains(next)) region.exits.insert(next);
      }
    }
  }
  return region;
}

class SubPlanWriter {
 public:
  SubPlanWriter(const Plan& plan, const Region& region)
      : plan_(plan), network_(plan.network), region_(region) {}

  Layout write(bool repaired) {
    add_ways();
    for (const Layout::Signal& signal : plan_.layout.signals) {
      const Id track = network_.track_names.at(signal.track);
      if (region_.tracks.contains(track) || region_.entries.contains(track))
        result_.signals.push_back(signal);
    }
    for (Id id = 0; id < plan_.routes.size(); ++id) {
      const bool is_inside = contains(region_.routes_of_signals, id);
      if (is_inside || repaired) add_route(plan_.layout.routes[id], is_inside);
    }
    for (Layout::Release row : plan_.layout.releases) {
      const Id track = network_.track_names.at(row.track);
      if (!contains(region_.routes_of_signals, plan_.route_names.at(row.route)) ||
          !points_.contains(row.point.text))
        continue;
      for (const std::string& name : copies_[track]) {
        row.track.text = name;
        result_.releases.push_back(row);
      }
    }
    return std::move(result_);
  }

 private:
  Cell connector(Id id) const { return {network_.connector_names[id]}; }

  // Each free end gets a plain track: an exit, an entry, or a siding from which no train comes.
  void add_ways() {
    std::set<Id> fed;
    for (const Layout::Way& way : plan_.layout.ways) {
      const Id track = network_.track_names.at(way.track);
      if (!region_.tracks.contains(track)) continue;
      result_.ways.push_back(way);
      copies_[track] = {way.track.text};
      for (const auto& setting : way.settings) points_.insert(setting.point.text);
    }
    for (const Id track : region_.entries) {
      const Network::Passage& way = network_.passages[network_.tracks[track].passages[0]];
      result_.ways.push_back({{network_.track_names[track]},
                              {"before " + network_.track_names[track]},
                              connector(way.to)});
      fed.insert(way.to);
    }
    for (const Id track : region_.tracks) {
      for (const Id id : network_.tracks[track].passages) close_ends(network_.passages[id], fed);
    }
  }

  void close_ends(const Network::Passage& way, std::set<Id>& fed) {
    const auto is_inside = [&](Id passage) {
      return region_.tracks.contains(network_.passages[passage].track);
    };
    const auto is_joined = [&](Id connector) {
      return std::ranges::count_if(network_.tracks_at[connector],
                                   [&](Id t) { return region_.tracks.contains(t); }) > 1;
    };
    if (!way.next.empty() && std::ranges::none_of(way.next, is_inside) &&
        exits_.insert(way.to).second) {
      const Id track = network_.passages[way.next[0]].track;
      std::string name = network_.track_names[track];
      if (region_.entries.contains(track) || !copies_[track].empty())
        name += "/" + network_.connector_names[way.to];
      copies_[track].push_back(name);
      result_.ways.push_back({{name}, connector(way.to), {"after " + name}});
    }
    if (!way.previous.empty() && !is_joined(way.from) && fed.insert(way.from).second) {
      const std::string name = "to/" + network_.connector_names[way.from];
      result_.ways.push_back({{name}, {"before " + name}, connector(way.from), {}, false, true});
    }
  }

  void add_route(Layout::Route route, bool is_inside) {
    std::erase_if(route.settings,
                  [&](const auto& setting) { return !points_.contains(setting.point.text); });
    std::erase_if(route.clear, [&](const Cell& track) {
      return !region_.tracks.contains(network_.track_names.at(track));
    });
    if (!is_inside) route.signal.text = Layout::outside;
    if (is_inside || !route.settings.empty()) result_.routes.push_back(std::move(route));
  }

  const Plan& plan_;
  const Network& network_;
  const Region& region_;
  std::set<std::string> points_;
  std::set<Id> exits_;
  /// The tracks of the sub-plan onto which a train can move, by the track that they stand for.
  std::map<Id, std::vector<std::string>> copies_;
  Layout result_;
};

}  // namespace

std::set<Id> Region::closed() const {
  std::set<Id> all = tracks;
  all.insert(entries.begin(), entries.end());
  all.insert(exits.begin(), exits.end());
  return all;
}

Region region_of(const Plan& plan, Id track) {
  std::set<Id> critical{track};
  while (true) {
    Region region = region_around(plan, critical);
    const std::set<Id> closed = region.closed();
    for (Id at = 0; at < plan.released_at.size(); ++at) {
      for (const Id id : closed.contains(at) ? Ids() : plan.released_at[at]) {
        const Plan::Lock& lock = plan.locks[id];
        const auto is_inside = [&](Id t) { return region.tracks.contains(t); };
        if (contains(region.routes_of_signals, lock.route) &&
            std::ranges::any_of(plan.network.tracks_with[lock.point], is_inside))
          critical.insert(at);
      }
    }
    if (critical == region.critical) return region;
  }
}

Layout sub_plan(const Plan& plan, const Region& region, bool repaired) {
  return SubPlanWriter(plan, region).write(repaired);
}

}  // namespace railproof
