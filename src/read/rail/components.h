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

  /// `declaration` is null for the spec itself; `members` has the declarations inside. It binds the
  /// component's parameters in the caller's frame.
  void open(const ast::Component* declaration, const std::vector<const ast::Declaration*>& members);
  void check_timed_events() const;
  void close();
  /// Closes the spec itself.
  System finish();

  /// Where the declarations of the innermost component go.
  System& system() { return open_.back().content.system; }
  /// The constants, variables and inputs that are declared so far.
  System declared() const;
  /// The parts of events so far, those of the innermost component first.
  std::vector<const Part*> events() const;
  bool has_instances() const;

  /// Makes the symbol state of the innermost component.
  void own(Symbol symbol) { owners_[symbol.name()] = name(); }
  const Part& add_transition(const ast::Transition& declaration, const std::string& prefix);
  void add_timing(const ast::Never& never, const Span& where, const std::string& label);
  /// No one owns it, so anyone may send and receive.
  void add_channel(const Channel& channel, const Span& where);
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

  const std::string& name() const { return open_.back().name; }
  std::vector<Symbol> bind_indices(const ast::Component& declaration);
  void replicate(Component& content, Symbol index);

  Scope& scope_;
  Expressions& expressions_;
  std::deque<Level> open_;
  /// Of each variable and input but those of channels, by name.
  std::map<std::string, std::string> owners_;
};

}  // namespace railproof::spec
