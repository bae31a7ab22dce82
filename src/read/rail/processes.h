#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "read/rail/scope.h"
#include "system/system.h"

namespace railproof::spec {

/// The order of the transitions, as a control variable with guards and updates on it.
class Processes {
 public:
  /// From all declarations of a component, since processes and transitions may be named before
  /// theirs.
  explicit Processes(const std::vector<const ast::Declaration*>& declarations);

  /// Declares the processes. If there is a `run`, it adds the control variable and its initial
  /// value. `component` is empty for the top level.
  void add_control(const std::string& component, System& system, Scope& scope);
  /// Makes the transition wait for its turn and pass control on. It must have no guards yet.
  void add_control(Transition& transition) const;

 private:
  struct Move {
    std::size_t from;
    std::size_t to;
  };

  const ast::Process& definition_of(const ast::Name& name) const;
  std::size_t location_of(const ast::Name& name, std::vector<const ast::Process*>& pending);
  void add_branch(std::size_t from, const ast::Process::Alternative& branch,
                  std::vector<const ast::Process*>& pending);
  void check_names(const std::vector<std::string>& transitions);

  std::map<std::string, const ast::Process*> definitions_;
  std::vector<std::string> named_events_;
  /// Those that the `run` process can reach, itself first.
  std::vector<std::string> locations_;
  std::map<std::string, std::vector<Move>> moves_;
  std::optional<Symbol> control_;
  Span run_;
};

}  // namespace railproof::spec
