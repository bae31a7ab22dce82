#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "read/rail/conditions.h"
#include "read/rail/scope.h"

namespace railproof::spec {

/// A term with the conditions under which it has a value.
struct Checked {
  Term term;
  Conditions conditions;
};

/// The same for a value that may have fields.
struct Evaluated {
  Datum datum;
  Conditions conditions;
};

/// Names that a quantifier, a definition or a transition introduces.
struct Bound {
  std::vector<std::string> names;
  std::vector<DataType> types;
  /// The parts of all of them.
  std::vector<Term> terms;
  /// They lie in their ranges.
  Term guard;
};

/// What can be assigned: a variable at its arguments, or a field of that.
struct Place {
  Evaluated value;
  DataType type;
};

/// A channel, and the arguments that pick one of its family.
struct Member {
  Channel* channel;
  std::vector<Term> arguments;
};

/// Type checks expressions and turns them into terms with their side conditions.
class Expressions {
 public:
  /// Names that are bound while it lives go out of scope with it.
  class Frame {
   public:
    explicit Frame(Expressions& owner) : owner_(owner), height_(owner.locals_.size()) {}
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame() { owner_.locals_.erase(owner_.locals_.begin() + long(height_), owner_.locals_.end()); }

   private:
    Expressions& owner_;
    std::size_t height_;
  };
  /// Makes a part of a bound name, from the part's name.
  using Maker = std::function<Term(const std::string&, const Type&)>;
  using Hint = std::optional<DataType>;

  explicit Expressions(Scope& scope) : scope_(scope) {}

  // expressions.cpp

  /// Of whatever type it has. `hint` tells what a `null` or a shared name of a value means.
  Evaluated evaluate(const ast::Expression& syntax, const Hint& hint = {});
  /// Where a value of this type is needed. An optional one gives the condition that it is not null.
  Evaluated read(const ast::Expression& syntax, const DataType& type);
  Checked read(const ast::Expression& syntax, const Type& type);
  Checked formula(const ast::Expression& syntax) { return read(syntax, Type{Sort::boolean()}); }
  /// Of any type without fields.
  Checked infer(const ast::Expression& syntax);

  // references.cpp

  /// The parts of the arguments of a reference to something with these parameters.
  std::vector<Term> arguments(const ast::Reference& reference, const std::vector<DataType>& domain,
                              Conditions& conditions);
  /// Without arguments it is the variable at its parameters, if `may_be_whole`.
  Place place(const ast::Reference& target, const char* action, bool may_be_whole = false);
  bool is_timer(Symbol symbol) const;

  // binders.cpp

  DataType type(const ast::Type& syntax);
  /// Brings the binders into scope, as variables unless `make` is given.
  Bound bind(const std::vector<ast::Binders>& list, const Maker& make = {});
  void bind(const ast::Name& name, Datum value);
  /// Returns the conditions of its value.
  Conditions bind(const ast::Let& let);
  const Datum* local(const std::string& name) const;

  // messages.cpp

  /// If no channel is named, it is the only one that can carry the message.
  Member member(const std::optional<ast::Reference>& channel, const ast::Expression& message,
                Conditions& conditions);
  /// Whether the message in this cell fits the pattern, whose new names come into scope.
  Checked receive(const ast::Expression& pattern, const Channel& channel,
                  const std::vector<Term>& cell);

  /// The variables that may be primed; empty where no prime is allowed at all.
  std::optional<std::vector<Symbol>> primable;
  /// Each variable that was read by its own name, at its arguments. Whoever asks clears it.
  std::vector<std::pair<Term, Span>> reads;
  std::vector<Warning> warnings;

 private:
  struct Local {
    ast::Name name;
    Datum value;
  };

  /// What a name with dots comes to: one of the first two, and fields of that.
  struct Resolved {
    const Datum* local = nullptr;
    const Entity* entity = nullptr;
    std::vector<ast::Name> fields;
  };

  Checked number(const ast::Expression& syntax);
  Checked quantity(const ast::Quantity& syntax);
  Checked prefixed(const ast::Prefixed& syntax);
  Checked quantified(const ast::Quantified& syntax);
  Evaluated conditional(const ast::IfThenElse& syntax, const Hint& hint);
  Evaluated let(const ast::Let& syntax, const Hint& hint);
  std::pair<Evaluated, Evaluated> alike(const ast::Expression& a, const ast::Expression& b,
                                        const Hint& hint, bool widens);
  static void check_alike(const Datum& a, const Datum& b, const Span& where);
  static void unwrap(Evaluated& value, const Span& where);

  Resolved resolve(const ast::Reference& syntax, const Hint& hint = {}) const;
  std::optional<Constructor> constructor(const ast::Reference& syntax, const Hint& hint) const;
  Evaluated reference(const ast::Reference& syntax, const Hint& hint);
  Evaluated applied(const ast::Reference& syntax, const Function& callee);
  Evaluated construction(const ast::Reference& syntax, const Constructor& callee, const Hint& hint);
  Checked built_in(const ast::Reference& syntax);
  Datum primed(const ast::Reference& syntax, const Datum& value, bool is_variable) const;
  void select(const ast::Reference& syntax, const std::vector<ast::Name>& fields,
              Place& place) const;
  [[noreturn]] void refuse_as_value(const ast::Name& name) const;

  Checked chain(const ast::Chain& syntax);
  Checked connectives(const ast::Chain& syntax, ast::Connective connective);
  Checked comparisons(const ast::Chain& syntax);
  Checked membership(const ast::Expression& item, const ast::Expression& collection);
  Checked arithmetic(const ast::Chain& syntax);
  void refuse_closure(const ast::Chain& syntax) const;
  Checked exponentiation(const ast::Chain& syntax);

  const Local* find_local(const std::string& name) const;
  Term bound_of_range(const ast::Expression& syntax);
  Term new_variable(const std::string& name, const Type& type,
                    const std::vector<Term>& also_taken) const;

  Checked matches(const ast::Expression& pattern, const Datum& value, bool binds);
  std::optional<Term> part_in_slot(Term slot, const std::string& field) const;
  bool is_new_name(const ast::Name& name, const Datum& value) const;
  Checked in_flight(const ast::Expression& pattern, const ast::Reference& channel, bool binds,
                    std::vector<Term>& slots);

  Scope& scope_;
  std::vector<Local> locals_;
};

}  // namespace railproof::spec
