#pragma once

#include <map>
#include <stdexcept>
#include <string>
#include <vector>

#include "read/kyx/syntax.h"

namespace railproof::kyx {

/// The input is legal, but goes beyond what railproof can prove things about.
class Unsupported : public std::runtime_error {
 public:
  Unsupported(const Span& where, const std::string& what)
      : std::runtime_error(what + " at " + where.position() + " is not supported") {}
};

/// The names that an entry may use. The trees that declare them must stay alive.
class Declarations {
 public:
  struct Symbol {
    Category category = Category::Function;
    /// Null for an imported name, and for one that is used without a declaration.
    const Declarator* declarator = nullptr;
    /// No program may change it.
    bool is_constant = false;
    /// Its meaning is given in a way that cannot be read here.
    bool is_foreign = false;
    /// An entry declares it otherwise than the shared definitions do.
    bool is_contradictory = false;
    bool is_used = false;

    std::size_t arity() const { return declarator == nullptr ? 0 : declarator->parameters.size(); }
    bool is_defined() const {
      return declarator != nullptr && (declarator->value || declarator->program);
    }
  };

  void add(const std::vector<Declaration>& declarations, bool are_variables);
  /// What is added from now on belongs to an entry, and what is there is shared.
  void begin_entry() { own_.clear(); }
  /// Takes unknown names as program variables, for an entry that declares none.
  void allow_undeclared() { allows_undeclared_ = true; }

  /// Null if it is not declared.
  const Symbol* find(const std::string& name) const;
  /// Throws `InputError` or `Unsupported` unless it is a usable symbol of that category.
  Symbol& use(const Name& name, Category category);
  const std::vector<std::string>& in_order() const { return order_; }

 private:
  void add(const Name& name, const Symbol& symbol);
  void add(const Declaration::Import& import);

  std::map<std::string, Symbol> symbols_;
  std::vector<std::string> order_;
  std::vector<std::string> own_;
  bool allows_undeclared_ = false;
  bool imports_mathematics_ = false;
  bool imports_unknown_names_ = false;
};

/// Whether KeYmaera X's library defines it by a differential equation, as it does `sin` and `pi`.
bool is_transcendental(const std::string& name);

}  // namespace railproof::kyx
