#pragma once

#include <map>
#include <optional>
#include <vector>

#include "rail/network.h"
#include "support/rational.h"

namespace railproof::etcs {

/// What the track table says of one passage, in its direction.
struct WayFigures {
  struct Slope {
    Rational length;
    Rational gradient;
  };
  struct SpeedLimit {
    /// From the start of the way.
    Rational start;
    /// Empty if the table does not give it.
    std::optional<Rational> speed;
  };
  /// They add up to its length. A way without a length has none.
  std::vector<Slope> slopes;
  /// Where its gradients are written, if they are.
  std::optional<Span> gradient_where;
  /// The first starts at 0, and the others within the way.
  std::vector<SpeedLimit> limits{{}};

  Rational length() const;
};

/// For each passage of the network, which was made from this layout. Throws `InputError`.
std::vector<WayFigures> way_figures(const Layout& layout, const Network& network);

}  // namespace railproof::etcs
