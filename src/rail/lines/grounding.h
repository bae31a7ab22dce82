#pragma once

#include <optional>
#include <string>
#include <vector>

#include "logic/traverse.h"
#include "rail/lines/decomposition.h"
#include "system/system.h"

namespace railproof {

/// The tables have no value in this column for this track.
struct MissingFigure : InputError {
  MissingFigure(const Cell& track, const std::string& name);
  std::string column;
};

/// Puts one linear track, with its real figures, for a spec's track. For a spec of any graph it
/// puts passages instead, each with the figures of its track. What is left of a formula speaks of
/// the spec's other constants. It throws `InputError` if a figure is missing or no number, and
/// `LimitExceeded` if quantifiers within each other take too long.
class Grounding {
 public:
  /// `known` has the constants with fixed values.
  Grounding(const TrackShape& shape, const Network& network, std::vector<std::size_t> ids,
            TermMap known)
      : shape_(shape),
        network_(network),
        ids_(std::move(ids)),
        known_(std::move(known)),
        position_(std::max(network.tracks.size(), network.passages.size())) {}

  Id track_of(Id segment) const {
    return shape_.is_linear() ? segment : network_.passages[segment].track;
  }
  void choose(const Ids& line);
  /// Chooses the line, and says that there are segments with its links and figures; if `is_whole`,
  /// also that there are no others.
  Term pinned(const Ids& line, const std::vector<Symbol>& constants, bool is_whole);
  /// With these segments for these variables.
  Term ground(Term term, const std::vector<Term>& variables, const Ids& segments);
  /// The figures that the last call read, such as "length(J1) = 950", with their cells.
  const std::vector<std::pair<std::string, Span>>& figures_read() const { return read_; }
  /// Whether to keep those.
  bool records = false;

 private:
  Term ground(Term term);
  Term quantified(Term quantifier, std::size_t position);
  Term applied(Symbol symbol, Term segment);
  Term figure(Symbol symbol, Id segment) const;

  const TrackShape& shape_;
  const Network& network_;
  std::vector<std::size_t> ids_;
  TermMap known_;
  const Ids* line_ = nullptr;
  std::vector<std::size_t> position_;
  std::vector<std::pair<Term, Term>> bound_;
  std::vector<std::pair<std::string, Span>> read_;
  std::size_t steps_ = 0;
};

}  // namespace railproof
