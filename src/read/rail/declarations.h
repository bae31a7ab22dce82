#pragma once

#include <map>

#include "read/rail/components.h"

namespace railproof::spec {

/// Declares the types, symbols, channels and definitions of a spec.
class Vocabulary {
 public:
  /// What a declaration says beside its names, as if it stood in a clause of this kind.
  using AddClause = std::function<void(ast::ClauseKind, const Clause&)>;

  Vocabulary(Scope& scope, Expressions& expressions, Components& components, AddClause add_clause)
      : scope_(scope),
        expressions_(expressions),
        components_(components),
        add_clause_(std::move(add_clause)) {}

  void declare(const ast::Sorts& sorts);
  void declare(const ast::Enum& enumeration);
  void declare(const ast::Record& record);
  void declare(const ast::Symbols& symbols);
  void declare(const ast::Channels& channels);
  void declare(const ast::Define& define);
  void define(const ast::Name& name, const Function& function);
  /// What `define` would declare.
  Function abbreviation(const std::vector<ast::Binders>& parameters, const ast::Expression& body);

  /// A variable starts anywhere in its range if no `init` speaks of it. If one does, the range is
  /// to be proved of that, so this drops the assumption.
  void settle_initial_ranges(System& whole) const;

  /// The names that the importer of a theory has bound, and the theory has not declared yet.
  std::map<std::string, Span> undeclared;

 private:
  template <class Form>
  Form* bound(const ast::Name& name, const char* kind);
  bool match_binding(const ast::Name& name, const Function& wanted);
  DataType type_with_fields(Sort sort, const std::vector<ast::Enum::Value>& values);
  Bound bind_domain(const ast::Signature& signature);
  void declare_symbol(ast::Role role, const ast::Signature& signature,
                      const ast::Symbols::Group& group);
  void add_symbols(const ast::Name& name, const std::string& symbol_name, const Function& function);
  void add_range(ast::Role role, const Clause& range);
  void declare_channel(const ast::Signature& signature, const ast::Channels& declaration);

  Scope& scope_;
  Expressions& expressions_;
  Components& components_;
  AddClause add_clause_;
  std::vector<std::string> initial_ranges_;
};

}  // namespace railproof::spec
