#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "read/rail/syntax.h"
#include "system/system.h"

namespace railproof::spec {

/// A term with the conditions under which it has a value.
struct Checked {
  Term term;
  std::vector<SideCondition> conditions;
};

/// A symbol, an enum's value or a `define`: something that gives a term, perhaps from arguments.
struct Function {
  using Role = ast::Role;

  Role role;
  /// For all but abbreviations, the body applies the symbol to the parameters.
  Definition definition;
  std::vector<SideCondition> conditions;
};

struct ProcessName {};
struct TransitionName {};
struct ComponentName {};

/// What a declared name stands for.
struct Entity {
  std::variant<Sort, Function, ProcessName, TransitionName, ComponentName> meaning;
  Span declared;
};

/// The declared names of a spec. "at P" is among them for each process P that is run.
class Scope {
 public:
  using Names = std::map<std::string, Entity>;

  Scope();

  /// Throws if the name is taken.
  void declare(const ast::Name& name, Entity entity);
  const Entity* find(const std::string& name) const;
  /// These throw a located error, with a likely spelling from the scope or from `more`.
  const Function& function(const ast::Name& name, const std::vector<std::string>& more = {}) const;
  Type type(const ast::Type& type) const;
  /// The test whether control is at the named process.
  const Definition& location(const ast::Name& name) const;

  void for_each_function(const std::function<void(Function&)>& visit);

  /// While a theory is read, some of its names stand for the importer's.
  Names aliases;

 private:
  template <class Meaning>
  const Meaning& lookup(const ast::Name& name, const char* kind,
                        std::vector<std::string> known) const;

  Names names_;
};

/// "a sort", "a variable" and so on.
std::string kind_of(const Entity& entity);
/// For instance "(Train): real".
std::string signature_of(Symbol symbol);

}  // namespace railproof::spec
