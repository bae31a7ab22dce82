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

namespace railproof::rail {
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
    return within_limits(root.declarations.span, [&] {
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
    std::vector<std::string> axiom_kinds{"axiom"};
    /// The bound names that it has not declared yet.
    std::map<std::string, Span> undeclared;
    bool is_nested = false;
  };

  System& system() { return components_.system(); }

  void read_all(const Syntax& declarations, const Module& module) {
    for (const Syntax& declaration : declarations.children) {
      within_limits(declaration.span, [&] { read(declaration, module); });
    }
  }

  void note_refinement(const Syntax& declaration) {
    if (refines_ != nullptr || import_.is_nested || !components_.name().empty()) {
      throw InputError(declaration[0].span,
                       "'refines' stands once, at the top level of a spec that is not imported");
    }
    refines_ = &declaration;
  }

  void add_refinement(System& whole, const Module& module) {
    const Abstraction abstraction{std::filesystem::path((*refines_)[1].text).stem(),
                                  std::make_shared<System>(SpecReader().read_spec(module))};
    claim_refinement(whole, abstraction,
                     read_mapping(*refines_, *abstraction.system, whole, scope_, expressions_));
  }

  std::string new_label(const std::string& label, const Span& where) {
    if (const auto [earlier, is_new] = labels_.emplace(label, where); !is_new) {
      throw InputError(where, fmt::format("the label '{}' is already used at {}", label,
                                          earlier->second.position()));
    }
    return label;
  }

  void read(const Syntax& declaration, const Module& module) {
    const std::string& keyword = declaration.keyword();
    if (const Syntax* import = import_in(declaration)) {
      if (module.imports.contains(import))
        read_import(declaration, *import, *module.imports.at(import));
    } else if (keyword == "sort") {
      for (const Syntax& name : declaration[1].children)
        declare_sort(name, Sort::uninterpreted(name.text));
    } else if (keyword == "enum") {
      declare_enum(declaration[1], declaration[2]);
    } else if (keyword == "const" || keyword == "var" || keyword == "input") {
      for (const Syntax& group : declaration[1].children) declare_symbols(keyword, group);
    } else if (keyword == "define") {
      define(declaration);
    } else if (keyword == "transition") {
      for (const Clause& assumed : components_.add_transition(declaration, import_.label_prefix))
        new_label(assumed.label, assumed.where);
    } else if (keyword == "component") {
      components_.open(&declaration, module.members_of(declaration[3]));
      read_all(declaration[3], module);
      components_.close();
    } else if (keyword == "never") {
      components_.add_timing(
          declaration, new_label(import_.label_prefix + declaration[1].text, declaration[1].span));
    } else if (keyword == "network") {
      if (system().track || !components_.name().empty())
        throw InputError(declaration[0].span, "'network' stands once, at the top level");
      system().track = read_track_shape(declaration, scope_);
    } else if (keyword == "refines") {
      note_refinement(declaration);
    } else if (keyword == "process") {
      scope_.declare(declaration[1], {ProcessName{}});
    } else if (keyword != "run") {
      add_clause(declaration);
    }
  }

  // The importer's entity for this name, if it bound one. It must be of the same kind.
  template <class Meaning>
  const Meaning* bound(const Syntax& name, const char* kind) {
    const auto binding = import_.undeclared.extract(name.text);
    if (binding.empty()) return nullptr;
    const Entity& entity = scope_.aliases.at(name.text);
    if (const auto* meaning = std::get_if<Meaning>(&entity.meaning)) return meaning;
    throw InputError(binding.mapped(), fmt::format("the theory's '{}' is {}, but this is {}",
                                                   name.text, kind, kind_of(entity)));
  }

  void declare_sort(const Syntax& name, Sort sort) {
    if (sort.is_uninterpreted() && bound<Sort>(name, "a sort") != nullptr) return;
    scope_.declare(name, {sort});
    system().sorts.push_back(sort);
  }

  void declare_enum(const Syntax& name, const Syntax& values) {
    const Sort sort = Sort::enumeration(name.text, mapped(values.children, &Syntax::text));
    declare_sort(name, sort);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Definition value{Symbol(values[i].text, {}, {sort}), {}, element_of(sort, i)};
      scope_.declare(values[i], {Function{Function::Role::Abbreviation, value}});
    }
  }

  void declare_symbols(const std::string& keyword, const Syntax& group) {
    for (const Syntax& signature : group[0].children) {
      const Syntax& name = signature[0];
      const auto domain =
          mapped(signature[1].children, [&](const Syntax& t) { return scope_.type(t); });
      const Symbol symbol(name.text, domain, scope_.type(group[1]));
      if (match_binding(name, symbol)) continue;
      const auto role = keyword == "const" ? Function::Role::Constant
                        : keyword == "var" ? Function::Role::Variable
                                           : Function::Role::Input;
      const std::vector<Term> parameters = parameters_of(symbol);
      scope_.declare(name, {Function{role, {symbol, parameters, call(symbol, parameters)}}});
      (keyword == "const" ? system().constants
       : keyword == "var" ? system().variables
                          : system().inputs)
          .push_back(symbol);
      components_.own(symbol);
    }
  }

  bool match_binding(const Syntax& name, Symbol wanted) {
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
                        const Syntax& body) {
    const Checked checked = expressions_.infer(body);
    const Symbol symbol(name, mapped(parameters, &Term::type), checked.term.type());
    return {Function::Role::Abbreviation, {symbol, parameters, checked.term}, checked.conditions};
  }

  void define(const Syntax& declaration) {
    const std::vector<Term> parameters = expressions_.bind(declaration[2]);
    const Function function = abbreviation(declaration[1].text, parameters, declaration[3]);
    expressions_.unbind(parameters.size());
    scope_.declare(declaration[1], {function});
    system().abbreviations.push_back(function.definition);
  }

  std::vector<std::string> kinds_of(const Syntax& declaration) const {
    std::vector<std::string> kinds = mapped(declaration.children, &Syntax::text);
    kinds.pop_back();
    return kinds[0] == "axiom" ? import_.axiom_kinds : kinds;
  }

  void add_clause(const Syntax& declaration) {
    const Syntax& label = declaration.children.back()[0];
    const Syntax& formula = declaration.children.back()[1];
    const Checked checked = expressions_.formula(formula);
    const Clause clause{new_label(import_.label_prefix + label.text, label.span), checked.term,
                        declaration.span, checked.conditions};
    for (const std::string& kind : kinds_of(declaration)) {
      if (kind == "axiom") check_is_about_constants(clause, formula);
      if (kind == "axiom") system().axioms.push_back(clause);
      if (kind == "assume") components_.add_assumption(clause);
      if (kind == "init") system().initial.push_back(clause);
      if (kind == "invariant" || kind == "safety" || kind == "guarantee")
        system().properties.push_back({clause, kind != "invariant", components_.name()});
    }
  }

  void check_is_about_constants(const Clause& axiom, const Syntax& formula) const {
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
  Entity entity_for(const Syntax& binding) {
    const Syntax& value = binding.children.back();
    const Syntax& name = value.is_bare_name() ? value[0] : value;
    if (!name.is(Syntax::Form::Name)) return {abbreviation(binding[0].text, {}, value), value.span};
    if (scope_.find(name.text) == nullptr) scope_.function(name);
    return {scope_.find(name.text)->meaning, value.span};
  }

  void read_import(const Syntax& declaration, const Syntax& import, const Module& theory) {
    Import inner{import_.label_prefix,
                 &import == &declaration ? import_.axiom_kinds : kinds_of(declaration)};
    inner.is_nested = true;
    if (import[2].size() > 0) inner.label_prefix += import[2][0].text + "_";
    Scope::Names aliases;
    for (const Syntax& binding : import[3].children) {
      if (!inner.undeclared.emplace(binding[0].text, binding[0].span).second) {
        throw InputError(binding[0].span, fmt::format("'{}' is bound twice", binding[0].text));
      }
      aliases.emplace(binding[0].text, entity_for(binding));
    }
    std::swap(import_, inner);
    std::swap(scope_.aliases, aliases);
    check_bound_names(theory);
    try {
      read_all(theory.declarations, theory);
    } catch (const InputError& error) {
      throw InputError(error, import[1].span, "imported here");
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
  const Syntax* refines_ = nullptr;
  std::map<std::string, Span> labels_;
  Import import_;
};

}  // namespace

System read_spec(const SourcePtr& source,
                 const std::vector<std::filesystem::path>& theory_folders) {
  return SpecReader().read_spec(*load_module(source, theory_folders));
}

}  // namespace railproof::rail
