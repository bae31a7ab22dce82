#include "read/rail/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "read/limits.h"
#include "read/rail/citations.h"
#include "read/rail/declarations.h"
#include "read/rail/imports.h"
#include "read/rail/mapping.h"
#include "read/rail/scenarios.h"
#include "read/rail/track_shape.h"
#include "support/diagnostic.h"
#include "support/text.h"
#include "system/interference.h"

namespace railproof::spec {
namespace {

constexpr std::size_t most_errors = 20;

System read_module(const Module& root, Outline* outline = nullptr);

class SpecReader {
 public:
  SpecReader(std::set<std::string> shared_names, Outline* outline)
      : scope_(std::move(shared_names)) {
    scope_.outline = outline;
    if (outline != nullptr) *outline = {};
  }

  const std::set<std::string>& shared_names() const { return scope_.shared(); }

  System read_spec(const Module& root) {
    const std::vector<std::string> names = root.own_names();
    scope_.declared_below.insert(names.begin(), names.end());
    components_.open(nullptr, root.members_of(root.declarations));
    read_members(root.declarations, root);
    if (scope_.outline != nullptr) {
      scope_.outline->names = scope_.names();
      scope_.outline->warnings = expressions_.warnings;
    }
    if (!errors_.empty()) throw InputError(errors_);
    return within_limits(root.declarations.back().span, [&] {
      System whole = components_.finish();
      vocabulary_.settle_initial_ranges(whole);
      claim_non_interference(whole);
      if (refines_ != nullptr) add_refinement(whole, *root.imports.at(refines_));
      for (const StepClaim& claim : whole.claims) {
        if (claim.kind != StepClaim::Kind::Assumption) new_label(claim.label, claim.where);
      }
      append(whole.warnings, expressions_.warnings);
      return whole;
    });
  }

 private:
  /// How the file that is being read was imported.
  struct Import {
    std::string label_prefix;
    /// What its axioms become.
    std::vector<ast::ClauseKind> axiom_kinds{ast::ClauseKind::Axiom};
    /// The imports that led here, the innermost last.
    std::vector<Span> trail;
    /// The names that were bound for files which it imports in turn, with their bindings.
    std::map<std::string, Span> passed_on;
  };

  /// A scenario may name transitions below it, so it waits for the end of its component.
  struct Waiting {
    const ast::Scenario* declaration;
    Span where;
    Import import;
    Scope::Aliases aliases;
  };

  System& system() { return components_.system(); }

  // Reading goes on after an error, so that the user sees all that are independent of it.
  template <class Read>
  bool attempt(const Span& where, const Read& read) {
    try {
      within_limits(where, read);
      return true;
    } catch (const InputError& cause) {
      InputError error = cause;
      for (std::size_t i = import_.trail.size(); i-- > 0;)
        error = InputError(error, import_.trail[i], "imported here");
      if (errors_.size() < most_errors) errors_.push_back(error);
    } catch (const FollowsFromError&) {
    }
    return false;
  }

  void read_members(const std::vector<ast::Declaration>& declarations, const Module& module) {
    const std::vector<Waiting> outer = std::exchange(waiting_, {});
    read_all(declarations, module);
    const bool are_events_complete = errors_.empty();
    for (Waiting& scenario : std::exchange(waiting_, outer)) {
      std::swap(import_, scenario.import);
      std::swap(scope_.aliases, scenario.aliases);
      if (are_events_complete) {
        attempt(scenario.where, [&] {
          add_scenario(read_scenario(*scenario.declaration, components_.events(), expressions_),
                       scenario.declaration->label, scenario.where);
        });
      }
      std::swap(import_, scenario.import);
      std::swap(scope_.aliases, scenario.aliases);
    }
    if (are_events_complete) attempt({}, [&] { components_.check_timed_events(); });
  }

  void read_all(const std::vector<ast::Declaration>& declarations, const Module& module) {
    for (const ast::Declaration& declaration : declarations) {
      if (errors_.size() >= most_errors) return;
      if (attempt(declaration.span, [&] { read(declaration, module); })) continue;
      if (as<ast::Import>(declaration) != nullptr) scope_.excuse_names_in("");
      if (as<ast::Never>(declaration) != nullptr) scope_.excuse_names_in("");
      if (as<ast::Clause>(declaration) == nullptr && as<ast::Transition>(declaration) == nullptr)
        scope_.excuse_names_in(declaration.span.text());
    }
  }

  void read(const ast::Declaration& declaration, const Module& module) {
    const Span& where = declaration.span;
    match(
        declaration, [&](const ast::Sorts& form) { vocabulary_.declare(form); },
        [&](const ast::Enum& form) { vocabulary_.declare(form); },
        [&](const ast::Record& form) { vocabulary_.declare(form); },
        [&](const ast::Symbols& form) { vocabulary_.declare(form); },
        [&](const ast::Channels& form) { vocabulary_.declare(form); },
        [&](const ast::Define& form) { vocabulary_.declare(form); },
        [&](const ast::Import& import) {
          if (module.archives.contains(&declaration))
            cite(import, module.archives.at(&declaration));
          if (module.imports.contains(&declaration))
            read_import(import, *module.imports.at(&declaration));
        },
        [&](const ast::Clause& clause) {
          const Checked checked = expressions_.formula(clause.formula);
          add_clause(clause.kinds,
                     {own_label(clause.label), checked.term, where, checked.conditions},
                     clause.formula.span);
        },
        [&](const ast::Transition& transition) {
          const Part& part = components_.add_transition(transition, import_.label_prefix);
          for (const Clause& assumed : part.assumptions) new_label(assumed.label, assumed.where);
          // One assumption may bear on several steps.
          for (const auto& [label, place] : part.named_conditions) {
            if (condition_labels_.insert(label).second) new_label(label, place);
          }
        },
        [&](const ast::Component& component) {
          const Expressions::Frame frame(expressions_);
          components_.open(&component, module.members_of(component.members));
          read_members(component.members, module);
          components_.close();
        },
        [&](const ast::Never& never) {
          components_.add_timing(never, where, own_label(never.label));
        },
        [&](const ast::Network& network) {
          if (system().track || !scope_.component.empty())
            throw InputError(where, "'network' stands once, at the top level");
          system().track = read_track_shape(network, scope_);
        },
        [&](const ast::Scenario& form) {
          waiting_.push_back({&form, where, import_, scope_.aliases});
        },
        [&](const ast::Reachable& form) {
          add_scenario(read_reachable(form, expressions_), form.label, where);
        },
        [&](const ast::Refines&) { note_refinement(declaration); },
        // Their component has read these.
        [](const ast::Process&) {}, [](const ast::Run&) {});
  }

  void note_refinement(const ast::Declaration& declaration) {
    if (refines_ != nullptr || !import_.trail.empty() || !scope_.component.empty()) {
      throw InputError(declaration.span,
                       "'refines' stands once, at the top level of a spec that is not imported");
    }
    refines_ = &declaration;
  }

  void add_refinement(System& whole, const Module& module) {
    const ast::Refines& refines = *as<ast::Refines>(*refines_);
    const Abstraction abstraction{std::filesystem::path(refines.file.text).stem(),
                                  std::make_shared<System>(read_module(module))};
    claim_refinement(whole, abstraction,
                     read_mapping(refines, *abstraction.system, whole, scope_, expressions_));
  }

  std::string new_label(const std::string& label, const Span& where) {
    if (const auto [earlier, is_new] = labels_.emplace(label, where); !is_new) {
      throw InputError(where, fmt::format("the label '{}' is already used at {}", label,
                                          earlier->second.position()));
    }
    return label;
  }

  std::string own_label(const ast::Name& label) {
    return new_label(import_.label_prefix + label.text, label.span);
  }

  void add_scenario(Scenario scenario, const ast::Name& label, const Span& where) {
    scenario.label = own_label(label);
    scenario.where = where;
    system().scenarios.push_back(std::move(scenario));
  }

  std::vector<ast::ClauseKind> as_imported(const std::vector<ast::ClauseKind>& kinds) const {
    return kinds.empty() || kinds.front() == ast::ClauseKind::Axiom ? import_.axiom_kinds : kinds;
  }

  void add_clause(const std::vector<ast::ClauseKind>& kinds, const Clause& clause,
                  const Span& formula) {
    for (const ast::ClauseKind kind : as_imported(kinds)) {
      switch (kind) {
        case ast::ClauseKind::Axiom:
          check_is_about_constants(clause, formula);
          system().axioms.push_back(clause);
          break;
        case ast::ClauseKind::Assume: components_.add_assumption(clause); break;
        case ast::ClauseKind::Init: system().initial.push_back(clause); break;
        case ast::ClauseKind::Invariant:
        case ast::ClauseKind::Safety:
          system().properties.push_back(
              {clause, kind == ast::ClauseKind::Safety, scope_.component});
      }
    }
  }

  void check_is_about_constants(const Clause& axiom, const Span& formula) const {
    const std::vector<Symbol> constants = components_.declared().constants;
    for (const Symbol symbol : symbols_in({axiom.formula, axiom.is_defined()})) {
      if (contains(constants, symbol)) continue;
      throw InputError(
          formula,
          fmt::format(
              "an axiom speaks of constants only, but '{}' can change; use 'assume' or 'invariant'",
              symbol.name()));
    }
  }

  // "a = b" binds the theory's a to the importer's b, which may be an expression; "a" is "a = a".
  Entity entity_for(const ast::Import::Binding& binding) {
    const ast::Name* name = binding.value ? binding.value->bare_name() : &binding.name;
    const Entity* named =
        name == nullptr || expressions_.local(name->text) != nullptr ? nullptr : scope_.find(*name);
    if (named != nullptr) return {named->form, name->span};
    const ast::Expression value = binding.value.value_or(ast::Expression{
        ast::Reference{.name = binding.name, .span = binding.name.span}, binding.name.span});
    return {vocabulary_.abbreviation({}, value), value.span};
  }

  void read_import(const ast::Import& import, const Module& theory) {
    Import inner{import_.label_prefix, as_imported(import.kinds), import_.trail};
    inner.trail.push_back(import.file.span);
    if (import.prefix) inner.label_prefix += import.prefix->text + "_";
    const std::vector<std::string> bindable = theory.bindable_names();
    std::map<std::string, Span> undeclared;
    Scope::Aliases aliases;
    for (const ast::Import::Binding& binding : import.bindings) {
      const auto& [name, where] = binding.name;
      if (!undeclared.emplace(name, where).second)
        throw InputError(where, fmt::format("'{}' is bound twice", name));
      aliases.emplace(name, entity_for(binding));
      if (contains(bindable, name)) continue;
      throw InputError(where, fmt::format("the theory has no sort or symbol '{}'; it has {}", name,
                                          bindable.empty() ? "none" : in_prose(bindable)));
    }
    for (const auto& [name, where] : import_.passed_on) {
      if (aliases.emplace(name, scope_.aliases.at(name)).second) undeclared.emplace(name, where);
    }
    inner.passed_on = undeclared;
    for (const std::string& name : theory.own_names()) inner.passed_on.erase(name);
    const auto switch_files = [&] {
      std::swap(import_, inner);
      std::swap(scope_.aliases, aliases);
      std::swap(vocabulary_.undeclared, undeclared);
    };
    switch_files();
    read_all(theory.declarations, theory);
    switch_files();
  }

  void cite(const ast::Import& import, const SourcePtr& archive) {
    const auto values = mapped(import.bindings, [&](const auto& b) { return entity_for(b); });
    for (const auto& [name, function] : definitions_from(archive, import, values))
      vocabulary_.define(name, function);
    system().citations.push_back(
        {archive, mapped(import.definitions, &ast::Name::text), import.file.span});
  }

  Scope scope_;
  Expressions expressions_{scope_};
  Components components_{scope_, expressions_};
  Vocabulary vocabulary_{scope_, expressions_, components_,
                         [this](ast::ClauseKind kind, Clause clause) {
                           clause.label = own_label({clause.label, clause.where});
                           add_clause({kind}, clause, clause.where);
                         }};
  const ast::Declaration* refines_ = nullptr;
  std::map<std::string, Span> labels_;
  std::set<std::string> condition_labels_;
  Import import_;
  std::vector<Waiting> waiting_;
  std::vector<InputError> errors_;
};

// Whether a name is shared shows only at its second declaration, and then the first needs the long
// name too. So a spec with such names is read twice.
System read_module(const Module& root, Outline* outline) {
  SpecReader first({}, outline);
  try {
    System system = first.read_spec(root);
    if (first.shared_names().empty()) return system;
  } catch (const InputError&) {
    if (first.shared_names().empty()) throw;
  }
  return SpecReader(first.shared_names(), outline).read_spec(root);
}

}  // namespace

System read_spec(const SourcePtr& source,
                 const std::vector<std::filesystem::path>& theory_folders) {
  return read_module(*load_module(source, theory_folders));
}

Outline outline_spec(const SourcePtr& source,
                     const std::vector<std::filesystem::path>& theory_folders) {
  Outline outline;
  try {
    read_module(*load_module(source, theory_folders), &outline);
  } catch (const InputError& error) {
    outline.errors = error.what();
  }
  return outline;
}

}  // namespace railproof::spec
