#include "rail/vital/criteria.h"

#include <fmt/core.h>

#include <set>

#include "logic/build.h"
#include "logic/traverse.h"
#include "rail/vital/positions.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::vital {
namespace {

Layout in_order_of_names(Layout layout) {
  // A signal's default end is that of its track's first row.
  for (Layout::Signal& signal : layout.signals) {
    const auto is_its_track = [&](const Layout::Way& way) {
      return way.track.text == signal.track.text;
    };
    if (signal.at.text.empty()) signal.at = std::ranges::find_if(layout.ways, is_its_track)->to;
  }
  std::ranges::sort(layout.ways, {}, [](const Layout::Way& way) {
    return std::tie(way.track.text, way.from.text, way.to.text);
  });
  std::ranges::sort(layout.signals, {},
                    [](const Layout::Signal& signal) { return signal.name.text; });
  return layout;
}

bool is_name_part(unsigned char c) {
  return c >= 0x80 || std::isalnum(c) != 0 || c == '-' || c == '_';
}

// Any other text would be a constant, a formula or an earlier cycle to one who reads the criteria.
bool is_plain_name(const std::string& text) {
  return std::ranges::all_of(text, is_name_part) && !text.starts_with('-') && text != "TRUE" &&
         text != "FALSE" && dated(text).name == text;
}

void locate_in_listing(std::vector<Requirement>& criteria, const std::string& title) {
  const std::vector<std::string> texts = mapped(criteria, &Requirement::text);
  const SourcePtr listing = make_source(title, join(texts, ""));
  std::size_t start = 0;
  for (std::size_t i = 0; i < criteria.size(); ++i) {
    Requirement& criterion = criteria[i];
    const std::size_t line = texts[i].find('\n') + 1;
    criterion.is_generated = true;
    criterion.where = {listing, start + line, start + texts[i].size() - 1};
    for (const Symbol symbol : symbols_in({criterion.premise, criterion.conclusion})) {
      const std::size_t at = start + texts[i].find(symbol.name(), line + criterion.label.size());
      criterion.names.emplace_back(symbol.name(), Span{listing, at, at + symbol.name().size()});
    }
    start += texts[i].size();
  }
}

class CriteriaWriter {
 public:
  CriteriaWriter(const Layout& layout, const CriteriaOptions& options)
      : layout_(layout),
        network_(layout),
        options_(options),
        signals_over_(network_.sections.size()) {
    for (Id signal = 0; signal < network_.signals.size(); ++signal) {
      routes_.push_back(paths_from(network_, signal, false));
      for (const Ids& route : routes_.back()) {
        for (const Id section : sections_of(route)) signals_over_[section].insert(signal);
      }
    }
  }

  std::vector<Requirement> write() {
    for (const Layout::Dependency& row : layout_.dependencies) add_aspect_dependency(row);
    for (Id signal = 0; signal < routes_.size(); ++signal) {
      add_route_criterion(signal);
      for (const Id other : signals_sharing_track_with(signal)) add_exclusion(signal, other);
      add_clearance(signal);
      if (options_.extended) add_point_holding(signal);
    }
    for (Id point = 0; point < network_.tracks_with.size(); ++point) add_point_criterion(point);
    for (Id track = 0; track < network_.tracks.size(); ++track) {
      if (!network_.tracks[track].data.crossing.empty()) add_crossing(track);
    }
    return std::move(criteria_);
  }

 private:
  std::string name(const std::string& kind, const std::string& subject) const {
    const std::string& pattern = options_.naming.at(kind);
    std::string text = std::string(pattern).replace(pattern.find("{}"), 2, subject);
    std::ranges::replace_if(text, std::not_fn(is_name_part), '_');
    return reserved(text, kind + " " + subject, Span{layout_.ways[0].track.where.source});
  }
  std::string reserved(const std::string& text, const std::string& meaning,
                       const Span& where) const {
    if (!is_plain_name(text))
      throw InputError(where,
                       fmt::format("'{}' cannot be the name of a variable, for {}", text, meaning));
    const std::string& earlier = meanings_.emplace(text, meaning).first->second;
    // Tracks may share a detector, by whichever name.
    const bool is_shared = (earlier == "a detector" && meaning.starts_with("clear ")) ||
                           (meaning == "a detector" && earlier.starts_with("clear "));
    if (earlier != meaning && !is_shared)
      throw InputError(where,
                       fmt::format("'{}' would stand for both {} and {}", text, earlier, meaning));
    return text;
  }
  Term shows(const char* aspect, Id signal, const char* when = "") const {
    return variable(name(aspect, network_.signal_names[signal]) + when);
  }
  Term off_red(Id signal, const char* when = "") const {
    return negation(shows("red", signal, when));
  }
  Term go(Id signal, const char* when = "") const {
    return conjunction({off_red(signal, when), negation(shows("flashing", signal, when))});
  }
  Term detected(const Lie& lie) const {
    return variable(name(lie.reverse ? "reverse" : "normal", network_.point_names[lie.point]));
  }
  Term driven(Id point) const {
    return disjunction({variable(name("drive-normal", network_.point_names[point])),
                        variable(name("drive-reverse", network_.point_names[point]))});
  }

  Term lying(const Positions& positions) const {
    return disjunction(mapped(positions, [&](const Lies& lies) {
      return conjunction(mapped(lies, [&](const Lie& lie) { return detected(lie); }));
    }));
  }

  Term clear(const Ids& tracks) const {
    return conjunction(mapped(tracks, [&](Id track) {
      const Layout::Way& data = network_.tracks[track].data;
      if (lower_case(data.detector) == "none") return truth(true);
      return variable(!data.detector.empty()
                          ? reserved(data.detector, "a detector", data.track.where)
                          : name("clear", data.section.empty() ? data.track.text : data.section));
    }));
  }

  Ids sections_of(const Ids& route) const {
    return mapped(network_.tracks_of(route),
                  [&](Id track) { return network_.tracks[track].section; });
  }

  std::string listed(const Ids& tracks) const {
    return in_prose(mapped(tracks, [&](Id t) { return network_.track_names[t]; }));
  }

  static std::string when(const Positions& positions) {
    return positions == Positions{{}} ? "" : ", where the points lead there";
  }

  void add(const std::vector<std::string>& label, Term premise, Term conclusion,
           std::string comment) {
    if (premise.is_false() || conclusion.is_true()) return;
    std::string text = join(label, "-");
    std::ranges::replace_if(
        text, [](char c) { return c == ':' || c == '/'; }, '_');
    const std::string stem = text;
    for (std::size_t uses = 2; !labels_.insert(text).second; ++uses)
      text = fmt::format("{}-{}", stem, uses);
    criteria_.push_back({text, premise, conclusion, std::move(comment)});
  }

  // Class 1.
  void add_aspect_dependency(const Layout::Dependency& row) {
    const auto any_of = [&](const Cell& signal, const std::vector<Cell>& aspects) {
      return disjunction(mapped(aspects, [&](const Cell& aspect) {
        Names known("aspect");
        for (const char* each : {"red", "flashing", "yellow", "green"}) known.add(each);
        return shows(
            known[known.at({lower_case(aspect.text), aspect.where, aspect.column})].c_str(),
            network_.signal_names.at(signal));
      }));
    };
    add({"aspect", row.signal.text, row.other.text}, any_of(row.signal, row.shows),
        any_of(row.other, row.other_shows),
        fmt::format("While {} shows {}, {} shows {}.", row.signal.text,
                    join(mapped(row.shows, &Cell::text), " or "), row.other.text,
                    join(mapped(row.other_shows, &Cell::text), " or ")));
  }

  // Class 2.
  void add_route_criterion(Id signal) {
    const auto is_laid = [&](const Ids& route) {
      return conjunction(mapped(network_.lies_of(route), [&](const Lie& lie) {
        return conjunction({detected(lie), negation(detected({lie.point, !lie.reverse}))});
      }));
    };
    const std::string& name = network_.signal_names[signal];
    add({"route", name}, off_red(signal), disjunction(mapped(routes_[signal], is_laid)),
        fmt::format("{} is off red only if the points lie for one of its routes.", name));
  }

  Ids signals_sharing_track_with(Id signal) const {
    std::set<Id> others;
    for (const Ids& route : routes_[signal]) {
      for (const Id section : sections_of(route))
        others.insert(signals_over_[section].begin(), signals_over_[section].end());
    }
    others.erase(signal);
    return {others.begin(), others.end()};
  }

  bool passes_from_behind(Id signal, Id other) const {
    const Network::Signal& theirs = network_.signals[other];
    return std::ranges::any_of(routes_[signal], [&](const Ids& route) {
      return std::ranges::any_of(route, [&](Id id) {
        return network_.passages[id].to == theirs.connector &&
               network_.passages[id].track != theirs.track;
      });
    });
  }

  // Whether a route of each runs over one way, in opposite directions.
  bool face_each_other(Id signal, Id other) const {
    const auto ends_of = [&](Id which, bool turned) {
      std::set<std::array<Id, 3>> ends;
      for (const Ids& route : routes_[which]) {
        for (const Id id : route) {
          const Network::Passage& way = network_.passages[id];
          ends.insert({way.track, turned ? way.to : way.from, turned ? way.from : way.to});
        }
      }
      return ends;
    };
    const auto theirs = ends_of(other, true);
    return std::ranges::any_of(ends_of(signal, false),
                               [&](const auto& way) { return theirs.contains(way); });
  }

  // Classes 3 and 4.
  void add_exclusion(Id signal, Id other) {
    const bool is_counter = passes_from_behind(signal, other);
    const auto needs = [&](const Ids& route) {
      return is_counter ? facing_lies(network_, route) : network_.lies_of(route);
    };
    Positions meeting;
    for (const Ids& own : routes_[signal]) {
      const Ids sections = sections_of(own);
      for (const Ids& theirs : routes_[other]) {
        const bool shares =
            std::ranges::any_of(sections_of(theirs), [&](Id s) { return contains(sections, s); });
        if (shares && !disagree(needs(own), needs(theirs)))
          meeting.push_back(concatenated(facing_lies(network_, own), needs(theirs)));
      }
    }
    meeting = is_counter ? prime(meeting) : absorbed(meeting);
    const std::string& g = network_.signal_names[signal];
    const std::string& h = network_.signal_names[other];
    if (is_counter) {
      add({"counter", g, h},
          conjunction({off_red(signal, "_J_1"), off_red(signal), lying(meeting)}),
          shows("red", other),
          fmt::format("Once {} has been off red for a cycle, its counter-signal {} shows red{}.", g,
                      h, when(meeting)));
    } else {
      add({"overlap", g, h}, conjunction({go(signal, "_J_1"), go(signal), lying(meeting)}),
          disjunction({shows("red", other),
                       options_.flashing_yellow ? shows("flashing", other) : truth(false)}),
          fmt::format(
              "Once {} has shown go for a cycle, {} shows red{} if their routes would share track.",
              g, h, options_.flashing_yellow ? " or flashing yellow" : ""));
    }
    if (!options_.extended || !(is_counter || face_each_other(signal, other))) return;
    add({"at-once", g, h}, conjunction({off_red(signal), lying(meeting)}), shows("red", other),
        fmt::format("{} and {} are not both off red even for one cycle{}.", g, h, when(meeting)));
  }

  // The positions of the facing points under which a train on one of the routes comes to each
  // track.
  std::map<Id, Positions> ways_to_tracks(const std::vector<Ids>& routes) const {
    std::map<Id, Positions> ways;
    for (const Ids& route : routes) {
      for (auto end = route.begin(); end != route.end(); ++end)
        ways[network_.passages[*end].track].push_back(
            routes.size() == 1 ? Lies() : facing_lies(network_, {route.begin(), end}));
    }
    for (auto& [track, positions] : ways) positions = absorbed(positions);
    return ways;
  }

  // Class 5.
  void add_clearance(Id signal) {
    const std::string& g = network_.signal_names[signal];
    const auto through = filtered(routes_[signal], [&](const Ids& r) {
      return r.empty() || !network_.place_of(r.back()).is_stop;
    });
    if (through.size() < routes_[signal].size()) {
      add({"deadend", g}, go(signal),
          lying(absorbed(mapped(through, [&](const Ids& r) { return facing_lies(network_, r); }))),
          fmt::format("{} shows no more than flashing yellow towards a dead end.", g));
    }
    std::map<Positions, Ids> groups;
    for (const auto& [track, positions] : ways_to_tracks(through))
      groups[positions].push_back(track);
    for (const auto& [positions, tracks] : groups) {
      add({"clear", g, network_.track_names[tracks[0]]},
          conjunction({go(signal), lying(positions)}), clear(tracks),
          fmt::format("{} shows go only if {} {} clear{}.", g, listed(tracks),
                      tracks.size() == 1 ? "is" : "are", when(positions)));
    }
  }

  // Class 6.
  void add_point_criterion(Id point) {
    const std::string& name = network_.point_names[point];
    add({"point", name}, driven(point), clear(network_.tracks_with[point]),
        fmt::format("Point {} is driven only while no train is on {}.", name,
                    listed(network_.tracks_with[point])));
  }

  void add_point_holding(Id signal) {
    std::map<Id, Positions> ways;
    for (const auto& [track, positions] : ways_to_tracks(routes_[signal])) {
      for (const Id point : network_.tracks[track].points) append(ways[point], positions);
    }
    for (const auto& [point, positions] : ways) {
      const std::string& g = network_.signal_names[signal];
      add({"held", g, network_.point_names[point]},
          conjunction({off_red(signal), lying(absorbed(positions))}), negation(driven(point)),
          fmt::format("Point {} is not driven while {} is off red{}.", network_.point_names[point],
                      g, when(absorbed(positions))));
    }
  }

  // Class 7. Where no signal stands right at the crossing, the nearest ones take its place.
  void add_crossing(Id track) {
    const std::string& crossing = network_.tracks[track].data.crossing;
    const Term open = variable(name("open", crossing));
    std::vector<Term> guarded{clear({track})};
    std::vector<Term> distant;
    for (const Id signal : signals_over_[network_.tracks[track].section]) {
      for (const Ids& route : routes_[signal]) {
        Ids before{route.begin(), route.begin() + long(index_of(network_.tracks_of(route), track))};
        if (before.size() == route.size()) continue;
        const Term is_routed = lying({facing_lies(network_, before)});
        const Term is_not_coming =
            disjunction({shows("red", signal), clear({network_.signals[signal].track})});
        (before.empty() ? guarded : distant)
            .push_back(
                disjunction({negation(is_routed),
                             conjunction({is_not_coming, clear(network_.tracks_of(before))})}));
        if (options_.extended)
          add_closure(crossing, signal, before, conjunction({open, is_routed}));
      }
    }
    const bool has_own_signal = guarded.size() > 1;
    add({"crossing", crossing, network_.track_names[track]}, open,
        conjunction(has_own_signal ? guarded : concatenated(guarded, distant)),
        fmt::format(
            "Crossing {} is open only while {} is clear and no train is signalled onto it{}.",
            crossing, network_.track_names[track],
            has_own_signal && !distant.empty() ? " from right beside it" : ""));
  }

  void add_closure(const std::string& crossing, Id signal, const Ids& before, Term is_open_ahead) {
    const Term conclusion = conjunction({negation(go(signal)), clear(network_.tracks_of(before))});
    if (!closures_.insert(implication(is_open_ahead, conclusion))) return;
    add({"closed", crossing, network_.signal_names[signal]}, is_open_ahead, conclusion,
        fmt::format(
            "Crossing {} is not open while {} shows go towards it, or a train is on the way there.",
            crossing, network_.signal_names[signal]));
  }

  const Layout& layout_;
  Network network_;
  const CriteriaOptions& options_;
  /// By signal, and by section.
  std::vector<std::vector<Ids>> routes_;
  std::vector<std::set<Id>> signals_over_;
  std::vector<Requirement> criteria_;
  std::set<std::string> labels_;
  OrderedSet<Term> closures_;
  mutable std::map<std::string, std::string> meanings_;
};

}  // namespace

std::vector<Requirement> criteria_for(const Layout& layout, const CriteriaOptions& options) {
  const Network as_written(layout);  // Its errors come in the order of the rows.
  std::vector<Requirement> criteria = CriteriaWriter(in_order_of_names(layout), options).write();
  locate_in_listing(criteria, "criteria of " + layout.ways[0].track.where.file());
  return criteria;
}

}  // namespace railproof::vital
