#pragma once

#include <string>
#include <vector>

#include "system/system.h"

namespace railproof {

/// One component's share in an event. The parts of one name happen together.
struct Part {
  Transition transition;
  /// Empty at the top level of a spec.
  std::string component;
  /// What it takes for granted whenever the event happens.
  std::vector<Clause> assumptions;
  /// It belongs to a timing constraint, and so knows only the first of the event's arguments.
  bool only_watches = false;
  /// The types of its arguments as they were declared.
  std::vector<DataType> parameters;
  /// The labels of those guards and effects that reports list as assumed, and where they stand.
  std::vector<std::pair<std::string, Span>> named_conditions;
};

/// A system whose events are still in parts.
struct Component {
  System system;
  std::vector<Part> parts;

  void include(const Component& other);
};

/// Turns what is said of one instance, the constant `index`, into what is said of all. Variables,
/// inputs and events get the instance as their first argument; constants stay shared.
class Replication {
 public:
  Replication(const System& instance, Symbol index);

  Component apply(Component component) const;
  Definition apply(const Definition& definition) const;
  /// A formula over the parameters of a definition, to which `apply` added `parameter`.
  Term apply(Term term, Term parameter) const;

 private:
  Symbol indexed(Symbol symbol) const;
  Term for_each_instance(Term formula) const;
  template <class AnyClause>
  void generalise(std::vector<AnyClause>& clauses) const;
  void replicate_event(Part& part) const;
  void replicate_scenario(Scenario& scenario, const std::vector<Part>& parts) const;
  void replicate_delay(Transition& delay) const;
  Definition indexed_update(const Definition& update) const;

  Symbol index_;
  std::vector<Symbol> own_;
};

/// Joins the parts of each event into one transition. An assumption becomes a claim about the other
/// parts, or where there are none, a condition on the environment. Throws `InputError`.
System synchronise(Component whole);

}  // namespace railproof
