#pragma once

#include <string>
#include <vector>

#include "logic/structure.h"

namespace railproof {

/// A run as a checker replays it, with one frame for each of those that reports show.
struct Witness {
  struct Frame {
    /// For a plan: the event of its machine that led here, if any.
    std::string event;
    /// For a system: those of its state, and the arguments of the step that led here.
    std::vector<Symbol> symbols;
    Structure values;
  };
  std::vector<Frame> frames;
};

}  // namespace railproof
