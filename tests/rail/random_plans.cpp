#include "rail/random_plans.h"

#include <fmt/core.h>

#include "harness.h"
#include "rail/plan/draft.h"
#include "support/text.h"

namespace railproof::testing {
namespace {

// The columns are track, from, to, point, position, both, end and section.
const std::vector<std::string> shapes{
    "A,a,b\nB,b,c\nC,c,d\nD,d,e\nE,e,f\nF,f,g",
    "A,a,b\nB,b,c\nP,c,d,1,normal\nP,c,x,1,reverse\nC,d,e\nD,e,f\nX,x,y\nY,y,z,,,,buffer",
    "A,a,b\nB,b,c\nX,x,y\nP,c,d,1,normal\nP,y,d,1,reverse\nC,d,e\nD,e,f",
    "A,a,b\nB,b,c\nX,x,y\nK,c,d\nK,y,z\nC,d,e\nD,e,f\nZ,z,w",
    "A,a,b\nP,b,c,1,normal\nP,b,x,1,reverse\nM,c,d\nL,x,y\nQ,d,e,2,normal\nQ,y,e,2,reverse\nZ,e,f",
    "A,a,b\nP,b,c,1,normal,,,s\nP,b,m,1,reverse,,,s\nB,c,d\nX,x,y\nQ,y,z,1,normal,,,s\nQ,m,z,1,"
    "reverse,,,s\nZ,z,w\nC,d,e",
    "A,a,b,,,yes\nB,b,c,,,yes\nC,c,d,,,yes,,s\nD,d,e,,,yes,,s\nE,e,f,,,yes",
    "A,a,b,,,yes\nB,b,c,,,yes\nP,c,d,1,normal,yes\nP,c,x,1,reverse,yes\nM,d,e,,,yes,buffer\nX,x,y,,"
    ",yes"};

void add_random_signals(Layout& layout, std::mt19937& random) {
  const Network network(layout);
  std::set<std::pair<Id, Id>> seen;
  for (const Network::Passage& way : network.passages) {
    const bool is_wanted = random() % 8 < (network.places[way.place].is_entry ? 7U : 3U);
    if (way.next.empty() || !way.lies.empty() || !is_wanted ||
        !seen.emplace(way.track, way.to).second)
      continue;
    layout.signals.push_back({{fmt::format("S{}", layout.signals.size())},
                              {network.track_names[way.track]},
                              {network.connector_names[way.to]},
                              random() % 5 == 0,
                              random() % 4 == 0});
  }
}

// A further route that is one of the drafted ones and the next in one.
void add_route_by_way_of_signal(Layout& layout, std::mt19937& random) {
  const Plan plan(layout);
  const Id first = random() % layout.routes.size();
  const std::optional<Id> end = plan.routes[first].end_signal;
  if (!end || plan.signals[*end].routes.empty()) return;
  const Id second = plan.signals[*end].routes[0];
  if (disagree(plan.routes[first].lies, plan.routes[second].lies)) return;
  Layout::Route row = layout.routes[first];
  const Layout::Route& rest = layout.routes[second];
  for (Layout::Release release : std::vector(layout.releases)) {
    if (release.route.text != row.name.text && release.route.text != rest.name.text) continue;
    release.route.text = "through";
    layout.releases.push_back(release);
  }
  row.name.text = "through";
  row.via = {rest.signal};
  append(row.settings, rest.settings);
  append(row.clear, rest.clear);
  append(row.conflicts, rest.conflicts);
  for (Layout::Route& other : layout.routes) {
    if (contains(mapped(row.conflicts, &Cell::text), other.name.text))
      other.conflicts.push_back(row.name);
  }
  layout.routes.push_back(row);
}

}  // namespace

void change_one_entry(Layout& layout, std::mt19937& random) {
  const auto any = [&](auto& items) -> auto& { return items[random() % items.size()]; };
  const auto drop_one = [&](auto& items) {
    if (!items.empty()) items.erase(items.begin() + long(random() % items.size()));
  };
  Layout::Route& route = any(layout.routes);
  const Layout::Way& way = any(layout.ways);
  switch (random() % 8) {
    case 0: return drop_one(route.clear);
    case 1: return drop_one(route.settings);
    case 2: return drop_one(route.conflicts);
    case 3: route.clear.push_back(way.track); return;
    case 4:
      for (const Layout::Setting& setting : way.settings) {
        std::erase_if(route.settings,
                      [&](const auto& old) { return old.point.text == setting.point.text; });
        route.settings.push_back(setting);
      }
      return;
    case 5:
      if (!layout.releases.empty()) any(layout.releases).when_cleared = random() % 4 == 0;
      return;
    default:
      if (!layout.releases.empty()) any(layout.releases).track = way.track;
  }
}

Layout random_plan(std::mt19937& random) {
  const auto one_of = [&](const std::vector<std::string>& words) {
    return words[random() % words.size()];
  };
  Layout layout =
      layout_of({{"track", "track,from,to,point,position,both,end,section\n" + one_of(shapes)}});
  for (Layout::Way& way : layout.ways)
    way.values["length"] = {one_of({"40", "100", "300"}), {}, "length"};
  add_random_signals(layout, random);
  layout.rules = {{"overrun", {one_of({"any", "one", "none"})}},
                  {"train-length", {one_of({"short", "any", "100m", "250m"})}},
                  {"overlap", {one_of({"track", "track", "none", "150m"})}},
                  {"borders", {one_of({"open", "guarded", "guarded"})}}};
  layout = drafted(layout);
  if (layout.routes.empty()) return layout;
  if (random() % 3 == 0) add_route_by_way_of_signal(layout, random);
  for (std::size_t faults = random() % 3; faults > 0; --faults) change_one_entry(layout, random);
  return layout;
}

Layout line_of_stations(int stations, int platforms) {
  std::string tracks = fmt::format("West,w,c0,,,yes\nEast,c{},e,,,yes\n", stations);
  std::string signals;
  for (int s = 0; s < stations; ++s) {
    std::string rows =
        fmt::format("#A,c{},#a,,\n#B,#a,#l0,,\n#C,#r0,#c,,\n#D,#c,c{},,\n", s, s + 1);
    std::string posts = "#H,#A,#a\n#G,#D,#c\n";
    for (int p = 0; p < platforms; ++p) {
      const bool is_last = p + 1 == platforms;
      rows += fmt::format("#U{0},#{1}{0},#u{0},,\n#M{0},#u{0},#v{0},,\n#V{0},#v{0},#{2}{0},,\n", p,
                          is_last ? 'l' : 'x', is_last ? 'r' : 'y');
      posts += fmt::format("#E{0},#M{0},#v{0}\n#F{0},#M{0},#u{0}\n", p);
      if (is_last) break;
      rows += fmt::format(
          "#L{0},#l{0},#x{0},#p{0},normal\n#L{0},#l{0},#l{1},#p{0},reverse\n"
          "#R{0},#y{0},#r{0},#q{0},normal\n#R{0},#r{1},#r{0},#q{0},reverse\n",
          p, p + 1);
    }
    tracks += replaced_all(replaced_all(rows, "\n", ",yes\n"), "#", fmt::format("s{}", s));
    signals += replaced_all(posts, "#", fmt::format("s{}", s));
  }
  return layout_of({{"track", "track,from,to,point,position,both\n" + tracks},
                    {"signals", "signal,track,at\n" + signals}});
}

}  // namespace railproof::testing
