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
  Sections(const Rails& rails, Import& file);

  /// The section that all these detectors and buffer stops bound, if there is just one.
  std::optional<Id> bounded_by(const std::vector<std::string>& ids) const;
  void name(Id section, const std::string& name) { section_names_[section] = name; }
  /// Its tracks and signals. A way is run in both directions unless the file says otherwise.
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
    /// Whether trains may run along it, and back.
    std::array<bool, 2> is_run{true, true};
    /// For each piece: it is run towards its beginning.
    std::vector<bool> is_backward;
  };

  void index_links();
  void place_joints();
  void place_signal(Rails::Mark& signal);
  void cut_pieces();
  bool part_loops();
  bool cut_rings();
  void cut_in_half(const Piece& piece, bool detects);
  void assume_missing_detectors();
  const Rails::Item& item_at(Id element, double position) const;
  void orient_elements();
  End piece_end(End element_end) const;
  bool is_port(End piece_end) const;
  std::string connector_at(End piece_end);
  std::vector<Walk> walks_from(End port, Ids* ring = nullptr) const;
  void name_tracks();
  std::map<std::string, Cell> figures_of(const std::vector<Walk>& walks) const;
  std::map<std::string, Cell> figures_along(const Walk& walk,
                                            std::map<std::string, Cell> of_track) const;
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
  /// By the end of the piece before a joint, or by a free end.
  std::map<End, std::string> connectors_;
  std::set<std::string> connector_names_;
  /// By row of the tracks.
  std::vector<std::array<bool, 2>> directions_;
};

/// Names stand in lists, and in tables that spreadsheets open.
std::string as_table_name(const std::string& name);
/// The same, with a number if that is needed to keep it apart from those `taken`, in any case.
std::string unused_table_name(const std::string& wish, std::set<std::string>& taken);

/// Which ways trains may take: from `from` to `to`, and back. Takes from the layout the directions
/// that those leave no way into or out of, and the signals that face them.
void restrict_directions(Layout& layout, std::vector<std::array<bool, 2>> is_run, Import& file);

}  // namespace railproof::railml
