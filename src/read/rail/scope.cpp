#include "read/rail/scope.h"

#include <fmt/core.h>

#include "support/diagnostic.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof::spec {
namespace {

std::string dotted(const std::vector<std::string>& parts) {
  return join(without(parts, std::string()), ".");
}

bool encloses(const std::string& outer, const std::string& inner) {
  return outer.empty() || inner == outer || inner.starts_with(outer + ".");
}

bool follows_slash(const Span& name) {
  const std::string& text = name.source->text;
  const std::size_t before =
      name.begin == 0 ? std::string::npos : text.find_last_not_of(' ', name.begin - 1);
  return before != std::string::npos && text[before] == '/';
}

std::string advice_on_name(const std::string& name) {
  static const std::map<std::string, std::string> advice{
      {"sqrt", "there are no roots; square both sides, as in 'v^2 <= 2 * d'"},
      {"old", "in 'ensure', x is the value before the step and x' the value after"},
      {"nat", "write 'int', or a range such as '0..255'"},
      {"float", "write 'real'"},
      {"double", "write 'real'"},
      {"boolean", "write 'bool'"},
      {"integer", "write 'int'"},
      {"none", "write 'null'"},
      {"nil", "write 'null'"},
      {"string", "there are no texts; declare an enum, or a sort"}};
  const auto found = advice.find(lower_case(name));
  return found == advice.end() ? "" : "; " + found->second;
}

}  // namespace

std::string Scope::Entry::long_name() const { return dotted({component, enumeration, name}); }

Scope::Scope(std::set<std::string> shared) : shared_(std::move(shared)) {
  for (const Sort sort : {Sort::boolean(), Sort::integer(), Sort::real()})
    declare({sort.name()}, {DataType({sort})});
}

std::vector<const Scope::Entry*> Scope::spelt(const std::string& text) const {
  std::vector<const Entry*> found;
  for (auto [at, end] = spellings_.equal_range(text); at != end; ++at) add_once(found, at->second);
  return found;
}

std::string Scope::symbol_name(const std::string& name, const std::string& enumeration) {
  if (spellings_.contains(name)) shared_.insert(name);
  return shared_.contains(name) ? dotted({component, enumeration, name}) : name;
}

void Scope::declare(const ast::Name& name, Entity entity, const std::string& enumeration) {
  add({component, enumeration, name.text, std::move(entity)}, name.span);
}

void Scope::declare_everywhere(const ast::Name& name, Entity entity) {
  add({"", "", name.text, std::move(entity)}, name.span);
}

void Scope::add(Entry entry, const Span& where) {
  const auto refuse = [&](const Entity& earlier) {
    const std::string place = earlier.declared.source ? " at " + earlier.declared.position() : "";
    throw InputError(
        where, fmt::format("'{}' is already declared as {}{}", entry.name, earlier.kind(), place));
  };
  if (aliases.contains(entry.name)) refuse(aliases.at(entry.name));
  for (const Entry* other : spelt(entry.name)) {
    const bool are_apart = !encloses(other->component, entry.component) &&
                           !encloses(entry.component, other->component);
    const bool are_of_two_enums = !entry.enumeration.empty() && !other->enumeration.empty() &&
                                  entry.enumeration != other->enumeration;
    if (!are_apart && !are_of_two_enums) refuse(other->entity);
  }
  entry.entity.declared = where;
  const Entry& added = entries_.emplace_back(std::move(entry));
  const std::vector<std::string> path = split(added.component, ".");
  for (auto from = path.begin();; ++from) {
    const std::string owner = dotted({from, path.end()});
    spellings_.emplace(dotted({owner, added.name}), &added);
    if (!added.enumeration.empty())
      spellings_.emplace(dotted({owner, added.enumeration, added.name}), &added);
    if (from == path.end()) return;
  }
}

std::vector<Outline::Name> Scope::names() const {
  return mapped(spellings_, [](const auto& spelling) {
    const Entity& entity = spelling.second->entity;
    return Outline::Name{spelling.first, entity.description(), entity.declared};
  });
}

void Scope::for_each_function(const std::function<void(Function&)>& visit) {
  for (Entry& entry : entries_) {
    if (auto* function = std::get_if<Function>(&entry.entity.form)) visit(*function);
    auto* process = std::get_if<ProcessName>(&entry.entity.form);
    if (process != nullptr && process->test) visit(*process->test);
  }
}

const Entity* Scope::noted(const ast::Name& use, const Entity& entity) const {
  if (outline != nullptr)
    outline->uses.push_back({use.span, {use.text, entity.description(), entity.declared}});
  return &entity;
}

const Entity* Scope::find(const ast::Name& name, std::optional<Sort> hint) const {
  if (const auto alias = aliases.find(name.text); alias != aliases.end())
    return noted(name, alias->second);
  if (aliases.contains(name.text.substr(0, name.text.find('.')))) return nullptr;
  std::vector<const Entry*> found = spelt(name.text);
  if (found.empty()) return nullptr;
  const auto prefer = [&](const auto& is_better) {
    if (std::ranges::any_of(found, is_better)) std::erase_if(found, std::not_fn(is_better));
  };
  const auto is_near = [&](const Entry* entry) { return encloses(entry->component, component); };
  if (hint) prefer([&](const Entry* entry) { return entry->entity.enumeration() == hint; });
  prefer(is_near);
  prefer([&](const Entry* entry) { return entry->long_name() == name.text; });
  // Its namesake may be declared further down.
  const Entry& first = *found.front();
  const bool may_mislead =
      shared_.contains(name.text) && !is_near(&first) && first.enumeration.empty();
  if (found.size() == 1 && !may_mislead) return noted(name, first.entity);
  const auto choices =
      mapped(found, [](const Entry* entry) { return "'" + entry->long_name() + "'"; });
  throw InputError(name.span, fmt::format("'{}' is declared more than once; write {}", name.text,
                                          join(choices, " or ")));
}

template <class Form>
const Form& Scope::lookup(const ast::Name& name, const char* kind,
                          std::vector<std::string> known) const {
  if (const Entity* entity = find(name)) {
    if (const auto* form = as<Form>(*entity)) return *form;
    throw InputError(name.span,
                     fmt::format("'{}' is {}, not a {}", name.text, entity->kind(), kind));
  }
  const std::string last = name.text.substr(name.text.rfind('.') + 1);
  for (const std::string_view failed : failed_) {
    if (failed.empty() || contains(split(failed, " \t\n(){},:=?"), last)) throw FollowsFromError();
  }
  constexpr bool is_value = std::is_same_v<Form, Function>;
  const auto consider = [&](const std::string& other, const Entity& entity) {
    if (as<Form>(entity) || (is_value && entity.enumeration())) known.push_back(other);
  };
  for (const auto& [other, entity] : aliases) consider(other, entity);
  for (const auto& [other, entry] : spellings_) consider(other, entry->entity);
  if (declared_below.contains(name.text)) {
    throw InputError(name.span,
                     fmt::format("unknown {} '{}' here; a declaration must stand above its uses",
                                 is_value ? "name" : kind, name.text));
  }
  const std::string advice = is_value && is_unit(name.text) && follows_slash(name.span)
                                 ? "; write a unit without blanks, as in '160 km/h'"
                                 : advice_on_name(name.text);
  throw InputError(name.span,
                   fmt::format("unknown {} '{}'{}", is_value ? "name" : kind, name.text,
                               advice.empty() ? spelling_hint(name.text, known) : advice));
}

const Function& Scope::function(const ast::Name& name, const std::vector<std::string>& more) const {
  return lookup<Function>(name, "value", more);
}

const DataType& Scope::type(const ast::Name& name) const { return lookup<DataType>(name, "type"); }

Channel& Scope::channel(const ast::Name& name) const {
  const Entity* entity = find(name);
  if (entity != nullptr && (as<DataType>(*entity) != nullptr || as<Function>(*entity) != nullptr)) {
    throw InputError(
        name.span, fmt::format("'{0}' is {1}, not a channel; write {2}", name.text, entity->kind(),
                               as<DataType>(*entity) != nullptr ? "'x: " + name.text + "'"
                                                                : "'" + name.text + "(x)'"));
  }
  return *lookup<Channel*>(name, "channel");
}

const Function& Scope::location(const ast::Name& name) const {
  const ProcessName& process = lookup<ProcessName>(name, "process");
  if (!process.test) throw InputError(name.span, "'at' needs a 'run' declaration");
  return *process.test;
}

}  // namespace railproof::spec
