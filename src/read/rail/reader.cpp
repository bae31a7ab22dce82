#include "read/rail/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "logic/build.h"
#include "read/limits.h"
#include "read/rail/components.h"
#include "read/rail/imports.h"
#include "read/rail/mapping.h"
#include "read/rail/track_shape.h"
#include "support/diagnostic.h"
#include "support/text.h"
#include "system/interference.h"

namespace railproof::spec {
namespace {

// What is bound to a theory's symbol may promise more than the theory asks.
bool can_stand_for(Symbol given, Symbol wanted) {
  const Type& result = given.result();
  return given.parameters() == wanted.parameters() && result.sort == wanted.result().sort &&
         (!result.optional || wanted.result().optional);
}

class SpecReader {
 public:
  System read_spec(const Module& root) {
    components_.open(nullptr, root.members_of(root.declarations));
    read_all(root.declarations, root);
    return within_limits(root.declarations.back().span, [&] {
      System whole = components_.finish();
      claim_non_interference(whole);
      if (refines_ != nullptr) add_refinement(whole, *root.imports.at(refines_));
      for (const StepClaim& claim : whole.claims) {
        if (claim.kind != StepClaim::Kind::Assumption) new_label(claim.label, claim.where);
      }
      return whole;
    });
  }

 private:
  /// How the file that is being read was imported.
  struct Import {
    std::string label_prefix;
    /// What its axioms become.
    std::vector<ast::ClauseKind> axiom_kinds{ast::ClauseKind::Axiom};
    /// The bound names that it has not declared yet.
    std::map<std::string, Span> undeclared;
    bool is_nested = false;
  };

  System& system() { return components_.system(); }

  void read_all(const std::vector<ast::Declaration>& declarations, const Module& module) {
    for (const ast::Declaration& declaration : declarations) {
      within_limits(declaration.span, [&] { read(declaration, module); });
    }
  }

  void note_refinement(const ast::Declaration& declaration) {
    if (refines_ != nullptr || import_.is_nested || !components_.name().empty()) {
      throw InputError(declaration.span,
                       "'refines' stands once, at the top level of a spec that is not imported");
    }
    refines_ = &declaration;
  }

  void add_refinement(System& whole, const Module& module) {
    const ast::Refines& refines = *as<ast::Refines>(*refines_);
    const Abstraction abstraction{std::filesystem::path(refines.file.text).stem(),
                                  std::make_shared<System>(SpecReader().read_spec(module))};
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

  void read(const ast::Declaration& declaration, const Module& module) {
    match(
        declaration,
        [&](const ast::Import& import) {
          if (module.imports.contains(&declaration))
            read_import(import, *module.imports.at(&declaration));
        },
        [&](const ast::Sorts& sorts) {
          for (const ast::Name& name : sorts.names)
            declare_sort(name, Sort::uninterpreted(name.text));
        },
        [&](const ast::Enum& form) { declare_enum(form.name, form.values); },
        [&](const ast::Symbols& symbols) {
          for (const ast::Symbols::Group& group : symbols.groups)
            declare_symbols(symbols.role, group);
        },
        [&](const ast::Define& form) { define(form); },
        [&](const ast::Clause& clause) { add_clause(clause, declaration.span); },
        [&](const ast::Transition& transition) {
          for (const Clause& assumed : components_.add_transition(transition, import_.label_prefix))
            new_label(assumed.label, assumed.where);
        },
        [&](const ast::Component& component) {
          components_.open(&component, module.members_of(component.members));
          read_all(component.members, module);
          components_.close();
        },
        [&](const ast::Never& never) {
          components_.add_timing(
              never, declaration.span,
              new_label(import_.label_prefix + never.label.text, never.label.span));
        },
        [&](const ast::Network& network) {
          if (system().track || !components_.name().empty())
            throw InputError(network.span, "'network' stands once, at the top level");
          system().track = read_track_shape(network, scope_);
        },
        [&](const ast::Refines&) { note_refinement(declaration); },
        [&](const ast::Process& process) { scope_.declare(process.name, {ProcessName{}}); },
        [](const ast::Run&) {});
  }

  // The importer's entity for this name, if it bound one. It must be of the same kind.
  template <class Meaning>
  const Meaning* bound(const ast::Name& name, const char* kind) {
    const auto binding = import_.undeclared.extract(name.text);
    if (binding.empty()) return nullptr;
    const Entity& entity = scope_.aliases.at(name.text);
    if (const auto* meaning = std::get_if<Meaning>(&entity.meaning)) return meaning;
    throw InputError(binding.mapped(), fmt::format("the theory's '{}' is {}, but this is {}",
                                                   name.text, kind, kind_of(entity)));
  }

  void declare_sort(const ast::Name& name, Sort sort) {
    if (sort.is_uninterpreted() && bound<Sort>(name, "a sort") != nullptr) return;
    scope_.declare(name, {sort});
    system().sorts.push_back(sort);
  }

  void declare_enum(const ast::Name& name, const std::vector<ast::Name>& values) {
    const Sort sort = Sort::enumeration(name.text, mapped(values, &ast::Name::text));
    declare_sort(name, sort);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Definition value{Symbol(values[i].text, {}, {sort}), {}, element_of(sort, i)};
      scope_.declare(values[i], {Function{Function::Role::Abbreviation, value}});
    }
  }

  void declare_symbols(Function::Role role, const ast::Symbols::Group& group) {
    for (const auto& [name, types] : group.signatures) {
      const auto domain = mapped(types, [&](const ast::Type& t) { return scope_.type(t); });
      const Symbol symbol(name.text, domain, scope_.type(group.type));
      if (match_binding(name, symbol)) continue;
      const std::vector<Term> parameters = parameters_of(symbol);
      scope_.declare(name, {Function{role, {symbol, parameters, call(symbol, parameters)}}});
      (role == Function::Role::Constant   ? system().constants
       : role == Function::Role::Variable ? system().variables
                                          : system().inputs)
          .push_back(symbol);
      components_.own(symbol);
    }
  }

  bool match_binding(const ast::Name& name, Symbol wanted) {
    if (bound<Function>(name, "a value") == nullptr) return false;
    Entity& alias = scope_.aliases.at(name.text);
    auto& function = std::get<Function>(alias.meaning);
    auto& [symbol, parameters, body] = function.definition;
    if (symbol.result().sort.is_int() && wanted.result().sort.is_real()) {
      symbol = Symbol(symbol.name(), symbol.parameters(), wanted.result());
      body = to_real(body);
      function.role = Function::Role::Abbreviation;
    }
    if (can_stand_for(symbol, wanted)) return true;
    throw InputError(alias.declared,
                     fmt::format("the theory's '{}' has the type {}, but this has {}", name.text,
                                 signature_of(wanted), signature_of(symbol)));
  }

  Function abbreviation(const std::string& name, const std::vector<Term>& parameters,
                        const ast::Expression& body) {
    const Checked checked = expressions_.infer(body);
    const Symbol symbol(name, mapped(parameters, &Term::type), checked.term.type());
    return {Function::Role::Abbreviation, {symbol, parameters, checked.term}, checked.conditions};
  }

  void define(const ast::Define& declaration) {
    const std::vector<Term> parameters = expressions_.bind(declaration.parameters);
    const Function function = abbreviation(declaration.name.text, parameters, declaration.body);
    expressions_.unbind(parameters.size());
    scope_.declare(declaration.name, {function});
    system().abbreviations.push_back(function.definition);
  }

  std::vector<ast::ClauseKind> as_imported(const std::vector<ast::ClauseKind>& kinds) const {
    return kinds.empty() || kinds.front() == ast::ClauseKind::Axiom ? import_.axiom_kinds : kinds;
  }

  void add_clause(const ast::Clause& declaration, const Span& where) {
    const ast::Name& label = declaration.label;
    const ast::Expression& formula = declaration.formula;
    const Checked checked = expressions_.formula(formula);
    const Clause clause{new_label(import_.label_prefix + label.text, label.span), checked.term,
                        where, checked.conditions};
    for (const ast::ClauseKind kind : as_imported(declaration.kinds)) {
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
              {clause, kind == ast::ClauseKind::Safety, components_.name()});
      }
    }
  }

  void check_is_about_constants(const Clause& axiom, const ast::Expression& formula) const {
    const std::vector<Symbol> constants = components_.declared().constants;
    for (const Symbol symbol : symbols_in({axiom.formula, axiom.is_defined()})) {
      if (contains(constants, symbol)) continue;
      throw InputError(
          formula.span,
          fmt::format(
              "an axiom speaks of constants only, but '{}' can change; use 'assume' or 'invariant'",
              symbol.name()));
    }
  }

  // "a = b" binds the theory's a to the importer's b, which may be an expression; "a" is "a = a".
  Entity entity_for(const ast::Import::Binding& binding) {
    const ast::Name* name = binding.value ? binding.value->bare_name() : &binding.name;
    if (name == nullptr)
      return {abbreviation(binding.name.text, {}, *binding.value), binding.value->span};
    if (scope_.find(name->text) == nullptr) scope_.function(*name);
    return {scope_.find(name->text)->meaning, name->span};
  }

  void read_import(const ast::Import& import, const Module& theory) {
    Import inner{import_.label_prefix, as_imported(import.kinds)};
    inner.is_nested = true;
    if (import.prefix) inner.label_prefix += import.prefix->text + "_";
    Scope::Names aliases;
    for (const ast::Import::Binding& binding : import.bindings) {
      const auto& [name, where] = binding.name;
      if (!inner.undeclared.emplace(name, where).second)
        throw InputError(where, fmt::format("'{}' is bound twice", name));
      aliases.emplace(name, entity_for(binding));
    }
    std::swap(import_, inner);
    std::swap(scope_.aliases, aliases);
    check_bound_names(theory);
    try {
      read_all(theory.declarations, theory);
    } catch (const InputError& error) {
      throw InputError(error, import.file.span, "imported here");
    }
    import_ = std::move(inner);
    scope_.aliases = std::move(aliases);
  }

  void check_bound_names(const Module& theory) const {
    const std::vector<std::string> declared = theory.bindable_names();
    for (const auto& [name, where] : import_.undeclared) {
      if (contains(declared, name)) continue;
      throw InputError(where, fmt::format("the theory has no sort or symbol '{}'; it has {}", name,
                                          declared.empty() ? "none" : in_prose(declared)));
    }
  }

  Scope scope_;
  Expressions expressions_{scope_};
  Components components_{scope_, expressions_};
  const ast::Declaration* refines_ = nullptr;
  std::map<std::string, Span> labels_;
  Import import_;
};

}  // namespace

System read_spec(const SourcePtr& source,
                 const std::vector<std::filesystem::path>& theory_folders) {
  return SpecReader().read_spec(*load_module(source, theory_folders));
}

}  // namespace railproof::spec
