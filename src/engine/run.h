#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace railproof {

/// A counterexample as reports show it: all in the input's own names, with exact numbers.
struct Run {
  /// The value of one symbol in one state.
  struct Field {
    struct Entry {
      std::vector<std::string> arguments;
      std::string value;
      bool operator==(const Entry&) const = default;
    };

    std::string name;
    bool is_constant = false;
    /// The types of the arguments.
    std::vector<std::string> domain;
    /// A function over numbers has one entry, with variables for arguments and a formula for value.
    bool is_formula = false;
    std::vector<Entry> entries;
  };

  using Bindings = std::vector<std::pair<std::string, std::string>>;

  struct Frame {
    /// The step that led here; the first frame has none.
    std::optional<std::string> event;
    Bindings arguments;
    std::vector<Field> state;
  };

  /// Whether the first frame is an initial state.
  bool from_start = false;
  std::vector<Frame> frames;
  /// What is false in the last frame, for which elements, and with which values.
  std::string failure;
};

}  // namespace railproof
