#pragma once

#include <map>
#include <string>
#include <vector>

#include "read/railml/rails.h"

namespace railproof::railml {

/// Rails cut into tracks: at each train detector, and at each signal that stands away from one. The
/// tracks between detectors make a section.
class Sections {
 public:
  Sections(Rails rails, Import& file);

  /// The section that all these detectors and buffer stops bound, if there is just one.
  std::optional<Id> bounded_by(const std::vector<std::string>& ids) const;
  void name(Id section, const std::string& name) { section_names_[section] = name; }
  /// Its tracks and signals. Every way is run in both directions.
  Layout layout();

  /// After `layout`: our name for a point or a signal of the file, and the tracks of a section.
  const std::string* name_of(const std::string& id) const;
  const std::vector<std::string>& tracks_in(Id section) const {
    return section_tracks_.at(section);
  }

 private:
  using End = Rails::End;
  /// A cut in an element.
  struct Joint {
    std::string name;
    bool detects = false;
    std::vector<std::string> ids;
  };
  struct Piece {
    Id element;
    double from;
    double to;
    Id track = 0;
    Id section = 0;
    /// At its beginning and its end.
    std::array<const Joint*, 2> joints{};
  };
  /// One way through a track, as far as it has been followed.
  struct Walk {
    End start;
    End end;
    Lies lies;
    Ids pieces;
  };

  void index_links();
  Rails::Mark on_first_element(Rails::Mark mark) const;
  void place_joints();
  void place_signal(Rails::Mark& signal);
  void cut_pieces();
  bool part_loops();
  void orient_elements();
  End piece_end(End element_end) const;
  bool is_port(End piece_end) const;
  std::string connector_at(End piece_end) const;
  std::vector<Walk> walks_from(End port) const;
  void name_tracks();
  std::map<std::string, Cell> figures_of(const std::vector<Walk>& walks) const;
  Id piece_at(const Rails::Mark& mark) const;
  std::map<Id, std::vector<Walk>> walks_by_track() const;
  void add_ways(Layout& layout);
  void add_signals(Layout& layout);

  Rails rails_;
  Import& file_;
  std::map<End, std::vector<Rails::Link>> links_at_;
  std::vector<std::multimap<double, Joint>> joints_;
  std::vector<Piece> pieces_;
  /// By element, and one more.
  Ids first_piece_;
  std::vector<bool> is_turned_;
  std::map<Id, std::string> section_names_;
  std::map<Id, std::string> track_names_;
  std::map<Id, std::vector<std::string>> section_tracks_;
  std::map<std::string, std::string> names_;
};

}  // namespace railproof::railml
