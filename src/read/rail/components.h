#pragma once

#include <deque>
#include <string>
#include <vector>

#include "read/rail/expressions.h"
#include "read/rail/processes.h"
#include "system/composition.h"

namespace railproof::spec {

/// The components that are being read, one inside the other. The outermost is the spec itself.
class Components {
 public:
  Components(Scope& scope, Expressions& expressions) : scope_(scope), expressions_(expressions) {}

  /// `declaration` is null for the spec itself; `members` has the declarations inside.
  void open(const ast::Component* declaration, const std::vector<const ast::Declaration*>& members);
  void close();
  /// Closes the spec itself.
  System finish();

  /// Where the declarations of the innermost component go.
  System& system() { return open_.back().content.system; }
  /// With those around it, as in "Trains.Monitor".
  const std::string& name() const { return open_.back().name; }
  /// The constants, variables and inputs that are declared so far.
  System declared() const;

  /// Makes the symbol state of the innermost component.
  void own(Symbol symbol) { owners_[symbol.name()] = name(); }
  /// Returns its assumptions.
  const std::vector<Clause>& add_transition(const ast::Transition& declaration,
                                            const std::string& prefix);
  void add_timing(const ast::Never& never, const Span& where, const std::string& label);
  /// One about the state of other components becomes a property; else it is about the environment.
  void add_assumption(const Clause& assumption);

 private:
  struct Level {
    std::string name;
    Processes processes;
    std::vector<Symbol> indices;
    Component content;
    std::vector<ast::Name> timed_events;
  };

  void check_timed_events() const;
  void replicate(Component& content, Symbol index);

  Scope& scope_;
  Expressions& expressions_;
  std::deque<Level> open_;
  /// Of each variable and input, by name.
  std::map<std::string, std::string> owners_;
};

}  // namespace railproof::spec
