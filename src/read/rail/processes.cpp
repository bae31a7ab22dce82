#include "read/rail/processes.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "logic/generator.h"
#include "support/diagnostic.h"

namespace railproof::spec {
namespace {

const Generator next_processes("choice of the next process");

}  // namespace

Processes::Processes(const std::vector<const ast::Declaration*>& declarations) {
  const ast::Name* start = nullptr;
  std::vector<std::string> transitions;
  for (const ast::Declaration* declaration : declarations) {
    const auto* process = as<ast::Process>(*declaration);
    if (process != nullptr && !definitions_.emplace(process->name.text, process).second) {
      throw InputError(
          process->name.span,
          fmt::format("'{}' is already declared as a process at {}", process->name.text,
                      definitions_.at(process->name.text)->name.span.position()));
    }
    if (const auto* event = as<ast::Transition>(*declaration))
      transitions.push_back(event->name.text);
    const auto* run = as<ast::Run>(*declaration);
    if (run == nullptr) continue;
    if (start != nullptr) throw InputError(declaration->span, "a spec has at most one 'run'");
    start = &run->process;
    run_ = declaration->span;
  }
  check_names(transitions);
  if (start == nullptr) return;

  std::vector<const ast::Process*> pending;
  location_of(*start, pending);
  for (std::size_t i = 0; i < pending.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    const ast::Process& process = *pending[i];
    const std::size_t from = index_of(locations_, process.name.text);
    for (const ast::Process::Alternative& branch : process.alternatives)
      add_branch(from, branch, pending);
  }
}

void Processes::check_names(const std::vector<std::string>& transitions) {
  for (const auto& [name, process] : definitions_) {
    for (const ast::Process::Alternative& branch : process->alternatives) {
      definition_of(branch.next);
      for (const auto& [event, where] : branch.events) {
        add_once(named_events_, event);
        if (contains(transitions, event)) continue;
        throw InputError(where, fmt::format("unknown transition '{}'{}", event,
                                            spelling_hint(event, transitions)));
      }
    }
  }
}

const ast::Process& Processes::definition_of(const ast::Name& name) const {
  const auto found = definitions_.find(name.text);
  if (found != definitions_.end()) return *found->second;
  const auto known = mapped(definitions_, [](const auto& entry) { return entry.first; });
  throw InputError(
      name.span, fmt::format("unknown process '{}'{}", name.text, spelling_hint(name.text, known)));
}

std::size_t Processes::location_of(const ast::Name& name,
                                   std::vector<const ast::Process*>& pending) {
  if (!contains(locations_, name.text)) {
    pending.push_back(&definition_of(name));
    locations_.push_back(name.text);
  }
  return index_of(locations_, name.text);
}

void Processes::add_branch(std::size_t from, const ast::Process::Alternative& branch,
                           std::vector<const ast::Process*>& pending) {
  for (const ast::Name& event : branch.events) {
    std::size_t to = locations_.size();
    if (&event == &branch.events.back()) {
      to = location_of(branch.next, pending);
    } else {
      std::string midway = locations_[from] + "." + event.text;
      while (contains(locations_, midway)) midway += fmt::format("_{}", to);
      locations_.push_back(midway);
    }
    moves_[event.text].push_back({from, to});
    from = to;
  }
}

void Processes::add_control(const std::string& component, System& system, Scope& scope) {
  std::vector<std::string> names = locations_;
  for (const auto& entry : definitions_) add_once(names, entry.first);
  const auto symbol_names =
      mapped(names, [&](const std::string& name) { return scope.symbol_name(name); });
  if (!locations_.empty()) {
    const std::string prefix = component.empty() ? "" : component + ".";
    const Sort sort = Sort::enumeration(
        prefix + "Process", {symbol_names.begin(), symbol_names.begin() + std::ssize(locations_)});
    control_ = Symbol(prefix + "at", {}, {sort});
    system.controls.push_back(*control_);
    system.variables.push_back(*control_);
    system.initial.push_back(
        {"run " + symbol_names.front(), equal(call(*control_), element_of(sort, 0)), run_});
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    ProcessName process;
    if (control_) {
      process.test = Function::fixed(
          i < locations_.size() ? equal(call(*control_), element_of(control_->result().sort, i))
                                : truth(false));
    }
    const auto definition = definitions_.find(names[i]);
    scope.declare(
        {names[i], definition == definitions_.end() ? run_ : definition->second->name.span},
        {process});
  }
}

void Processes::add_control(Transition& transition) const {
  if (!control_) return;
  if (!contains(named_events_, transition.name)) {
    throw InputError(transition.where,
                     fmt::format("no process names the transition '{}'", transition.name));
  }
  const Sort sort = control_->result().sort;
  const Term here = call(*control_);
  const auto found = moves_.find(transition.name);
  const std::vector<Move> moves = found == moves_.end() ? std::vector<Move>() : found->second;
  const bool has_choice = std::ranges::any_of(moves, [&](const Move& move) {
    return std::ranges::count(moves, move.from, &Move::from) > 1;
  });
  Term next = here;
  if (has_choice) {
    next = next_processes.constant("next!" + control_->name(), {sort});
    transition.arguments.push_back(next.symbol());
  }
  std::vector<Term> cases;
  for (const auto& [from, to] : moves) {
    cases.push_back(equal(here, element_of(sort, from)));
    if (has_choice) {
      cases.back() = conjunction({cases.back(), equal(next, element_of(sort, to))});
    } else if (from != to) {
      next =
          if_then_else(moves.size() == 1 ? truth(true) : cases.back(), element_of(sort, to), next);
    }
  }
  transition.guards.push_back(disjunction(cases));
  if (next != here) transition.updates.push_back({*control_, {}, next});
}

}  // namespace railproof::spec
