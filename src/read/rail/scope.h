#pragma once

#include <deque>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "read/rail/entity.h"
#include "read/rail/outline.h"
#include "read/rail/syntax.h"

namespace railproof::spec {

/// Thrown for a name that is unknown only since its declaration had an error, which was reported.
struct FollowsFromError : std::exception {};

/// The declared names of a spec. Each belongs to a component, and an enum's value also to its enum.
/// It may be written with any of those before it, as in "Gate.down" or "Hov.Idle".
///
/// Two things may have one name only where neither hides the other: in components of which neither
/// contains the other, or as values of two enums. Their symbols then have the long names.
class Scope {
 public:
  using Aliases = std::map<std::string, Entity>;

  /// `shared` has the names that are known to be declared more than once.
  explicit Scope(std::set<std::string> shared = {});

  /// What reports call the thing that is about to be declared.
  std::string symbol_name(const std::string& name, const std::string& enumeration = "");
  /// These throw if the name is taken.
  void declare(const ast::Name& name, Entity entity, const std::string& enumeration = "");
  void declare_everywhere(const ast::Name& name, Entity entity);
  /// More than at the start, if a name turned out to be shared after a symbol was given it.
  const std::set<std::string>& shared() const { return shared_; }

  /// Throws if it is ambiguous. `hint` is the sort that the context expects.
  const Entity* find(const ast::Name& name, std::optional<Sort> hint = {}) const;
  /// These throw a located error, with a likely spelling from the scope or from `more`.
  const Function& function(const ast::Name& name, const std::vector<std::string>& more = {}) const;
  const DataType& type(const ast::Name& name) const;
  Channel& channel(const ast::Name& name) const;
  /// The test whether control is at the named process.
  const Function& location(const ast::Name& name) const;

  /// Each in all its spellings.
  std::vector<Outline::Name> names() const;
  void for_each_function(const std::function<void(Function&)>& visit);
  /// No error is reported for an unknown name that stands in this text, or for any if it is empty.
  void excuse_names_in(std::string_view failed) { failed_.push_back(failed); }

  /// The component being read, with those around it, as in "Trains.Monitor".
  std::string component;
  /// While a theory is read, some of its names stand for the importer's.
  Aliases aliases;
  std::deque<Channel> channels;
  /// Names that the spec declares somewhere, for the error on one that is used too early.
  std::set<std::string> declared_below;
  /// If there is one, it gets each use of a name.
  Outline* outline = nullptr;

 private:
  struct Entry {
    std::string component;
    std::string enumeration;
    std::string name;
    Entity entity;

    std::string long_name() const;
  };

  void add(Entry entry, const Span& where);
  const Entity* noted(const ast::Name& use, const Entity& entity) const;
  std::vector<const Entry*> spelt(const std::string& text) const;
  template <class Form>
  const Form& lookup(const ast::Name& name, const char* kind,
                     std::vector<std::string> known = {}) const;

  std::deque<Entry> entries_;
  std::multimap<std::string, const Entry*> spellings_;
  std::set<std::string> shared_;
  std::vector<std::string_view> failed_;
};

}  // namespace railproof::spec
