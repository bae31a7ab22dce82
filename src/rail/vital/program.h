#pragma once

#include <optional>
#include <string>
#include <vector>

#include "logic/term.h"
#include "support/diagnostic.h"

namespace railproof::vital {

// Formulas are Boolean terms whose constants are the names as they are written.

Term variable(const std::string& name);
/// In the syntax of .vlc files.
std::string to_text(Term formula);

struct Equation {
  std::string name;
  Term formula;
  /// A timer: the formula must also have held in so many cycles before.
  std::size_t delay = 0;
  Span where;
};

/// Each cycle reads the inputs, then runs the equations in order. All names start false.
struct Program {
  std::vector<Equation> equations;
  /// Those that the file lists, used or not.
  std::vector<std::string> declared_inputs;
  std::vector<Warning> warnings;
};

/// The conclusion holds at the end of each cycle in which the premise does.
struct Requirement {
  std::string label;
  Term premise;
  Term conclusion;
  /// What it means, in plain words.
  std::string comment;
  Span where;
  /// Each name as it is written, even one that simplification removed.
  std::vector<std::pair<std::string, Span>> names;
  /// Its earlier copies are just that, even if the program has a name that is written the same.
  bool is_generated = false;

  Term formula() const;
  /// "label: formula", after its comment.
  std::string text() const;
};

/// A name in a requirement: "X_J_2" is X two cycles earlier.
struct Dated {
  std::string name;
  std::size_t cycles_ago = 0;
};
Dated dated(const std::string& written);

}  // namespace railproof::vital
