#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/source.h"

namespace railproof {

struct Witness;

/// A counterexample as reports show it: all in the input's own names, with exact numbers.
struct Run {
  /// The value of one symbol in one state.
  struct Field {
    struct Entry {
      std::vector<std::string> arguments;
      std::string value;
      /// For pictures, if the value is a number.
      std::optional<double> number;
      bool operator==(const Entry&) const = default;
    };

    std::string name;
    bool is_constant = false;
    /// The types of the arguments.
    std::vector<std::string> domain;
    /// A function over numbers has one entry, with variables for arguments and a formula for value.
    bool is_formula = false;
    /// An input has none in a cycle in which it does not matter.
    std::vector<Entry> entries;
    bool is_input = false;
    /// The sort of its values.
    std::string range;
    /// Its values list the messages in flight.
    bool is_channel = false;
  };

  using Bindings = std::vector<std::pair<std::string, std::string>>;

  /// What a step does with one message.
  struct Transfer {
    enum class Kind { Sent, Received, Lost };
    Kind kind;
    std::string channel;
    std::string message;
    /// Who sends or receives it: a component, or else the transition.
    std::string party;
    /// Tells it from the other messages in flight.
    std::string slot;

    /// "sent", "received" or "lost".
    const char* action() const {
      return kind == Kind::Sent ? "sent" : kind == Kind::Received ? "received" : "lost";
    }
  };

  struct Frame {
    /// The step that led here; the first frame has none.
    std::optional<std::string> event;
    Bindings arguments;
    std::vector<Field> state;
    /// The step as a sentence.
    std::string narration;
    std::vector<Transfer> transfers;
    /// On a `track`: the spec's definitions of which sections a train covers, claims or the like.
    std::vector<Field> stretches;
    /// In a scenario: the lines that expect something of this state.
    std::vector<Span> expected;
  };

  /// Whether the first frame is an initial state.
  bool from_start = false;
  std::vector<Frame> frames;
  /// What is false in the last frame, for which elements, and with which values.
  std::string failure;

  /// How it is best shown.
  enum class Kind { States, Railway, Cycles, Motion };
  Kind kind = Kind::States;
  /// For a railway: the track of the accident.
  std::string scene;
  /// For a spec: those of each sort.
  std::map<std::string, std::vector<std::string>> elements;
  /// Those for which the claim is false.
  std::vector<std::string> at_fault;
  /// For a spec whose elements form a track: the fields that say so. Only `link` is always there.
  struct Track {
    /// From a section to the next, or a relation between the two.
    std::string link;
    /// From a train to its section, or from a section to its train.
    std::string place;
    /// How far along its section a train is, and how long that section is.
    std::string offset;
    std::string length;
    /// From a section to the state that it is in, and to the larger section that it is part of.
    std::string state;
    std::string group;
  };
  std::optional<Track> track;
  /// For a hybrid program: the variables that are a position and its speed, and the position that
  /// the claim allows.
  struct Motion {
    std::string position;
    std::string speed;
    std::optional<double> limit;
  };
  std::optional<Motion> motion;
  /// The lines of the input that bear on the failure.
  std::vector<Span> involved;
  /// The same run in the prover's own terms, for the evidence.
  std::shared_ptr<const Witness> witness;
};

}  // namespace railproof
