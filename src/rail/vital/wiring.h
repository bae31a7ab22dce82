#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "engine/bits/machine.h"
#include "rail/vital/program.h"

namespace railproof::vital {

/// A program as a machine whose one event is a cycle.
class Wiring {
 public:
  explicit Wiring(const Program& program);

  /// A formula of a requirement, at the end of the cycle. A name that is new becomes an input.
  Wire at_end(Term formula, const Requirement& of);
  /// At least so many cycles have run before this one.
  Wire has_run(std::size_t cycles);
  /// A name that the program has as it is written is not read as an earlier copy of another.
  Dated meaning_of(const std::string& written, const Requirement& of) const;
  bool has(const std::string& name) const { return own_.contains(name); }

  bits::Machine machine;

 private:
  Wire wire_of(Term formula, const Requirement* of);
  Wire current(const std::string& name);
  /// A state bit with the value that the wire had in the cycle before.
  Wire delayed(Wire wire, const std::string& name);

  std::unordered_map<std::string, Wire> values_;
  std::unordered_set<std::string> own_;
  std::map<Wire, Wire> delays_;
};

}  // namespace railproof::vital
