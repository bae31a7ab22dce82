#include "read/rail/mapping.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/statements.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::spec {
namespace {

const Transition& transition_named(const ast::Name& name, const System& system, const char* which) {
  const auto found = std::ranges::find(system.transitions, name.text, &Transition::name);
  if (found != system.transitions.end()) return *found;
  throw InputError(
      name.span,
      fmt::format("{} has no transition '{}'{}", which, name.text,
                  spelling_hint(name.text, mapped(system.transitions, &Transition::name))));
}

Mapping::Step with_namesake_arguments(const Transition& image, const Transition& step) {
  const auto namesake = [&](Symbol argument) -> std::optional<Term> {
    if (contains(step.declared_arguments(), argument)) return call(argument);
    return std::nullopt;
  };
  return {&image, mapped(image.arguments, namesake), truth(true)};
}

class MappingReader {
 public:
  MappingReader(const ast::Refines& declaration, const System& abstract, const System& concrete,
                const Scope& scope, Expressions& expressions)
      : abstract_(abstract),
        concrete_(concrete),
        scope_(scope),
        expressions_(expressions),
        mapping_{between(declaration.span, declaration.file.span)} {
    const auto note = [](auto& lines, const std::string& key, const auto& line) {
      if (!lines.emplace(key, &line).second)
        throw InputError(line.span, fmt::format("'{}' is mapped twice", key));
    };
    for (const auto& line : declaration.values)
      note(values_, (line.is_process ? "at " : "") + line.name.text, line);
    for (const auto& line : declaration.steps) note(steps_, line.name.text, line);
  }

  Mapping read() {
    for (const Symbol symbol : concatenated(abstract_.constants, abstract_.state_symbols())) {
      const Term value = contains(abstract_.controls, symbol) ? control_for(symbol)
                                                              : value_for(symbol.name(), symbol);
      check_stability(symbol, value);
      mapping_.symbols.push_back({symbol, parameters_of(symbol), value});
    }
    for (const Transition& step : concrete_.transitions)
      mapping_.steps[step.name] = images_of(step);
    for (const auto& [key, line] : steps_) transition_named(line->name, concrete_, "this spec");
    for (const auto& [key, line] : values_) {
      throw InputError(line->span, fmt::format("the abstract spec has no '{}'{}", key,
                                               spelling_hint(key, asked_)));
    }
    return std::move(mapping_);
  }

 private:
  // Over the parameters of `wanted`.
  Term value_for(const std::string& key, Symbol wanted) {
    const Function shape = Function::of(wanted, Function::Role::Abbreviation);
    const Function given = namesake_or_line(key, wanted);
    const Term value = given.body.head;
    const Sort sort = wanted.result().sort;
    const bool fits = given.body.is_plain() &&
                      (value.sort() == sort || (value.sort().is_int() && sort.is_real()));
    if (!fits || mapped(given.parameters, &Term::type) != wanted.parameters() ||
        (given.result.head.optional && !wanted.result().optional)) {
      const bool look_alike = shape.signature() == given.signature();
      throw InputError(mapping_.where,
                       fmt::format("the abstract '{}' has the type {}, but here it has {}{}", key,
                                   shape.signature(), given.signature(),
                                   look_alike ? " with other values, or in another order" : ""));
    }
    merge(mapping_.side_conditions, generalised(given.parameters, given.conditions));
    return widened(given.at(shape.parameters).head, sort);
  }

  Function namesake_or_line(const std::string& key, Symbol wanted) {
    asked_.push_back(key);
    if (const auto entry = values_.extract(key)) {
      const ast::Refines::Value& line = *entry.mapped();
      const Expressions::Frame frame(expressions_);
      const Bound bound = expressions_.bind(line.parameters);
      const Checked value = expressions_.read(line.value, wanted.result());
      return {Function::Role::Abbreviation,
              bound.types,
              DataType(wanted.result()),
              bound.terms,
              Datum(value.term),
              value.conditions};
    }
    const bool is_process = key.starts_with("at ");
    if (const Entity* entity = scope_.find({key.substr(is_process ? 3 : 0), mapping_.where})) {
      const auto* process = as<ProcessName>(*entity);
      if (is_process && process != nullptr && process->test) return *process->test;
      if (!is_process && as<Function>(*entity) != nullptr) return *as<Function>(*entity);
    }
    throw InputError(mapping_.where, fmt::format("say what the abstract '{}' is here", key));
  }

  Term control_for(Symbol control) {
    const Sort sort = control.result().sort;
    const bool is_mapped = values_.contains("at " + sort.values()[0]);
    if (!is_mapped && contains(concrete_.controls, control))
      return call(control, parameters_of(control));
    const Symbol test("at", control.parameters(), {Sort::boolean()});
    const std::vector<Term> is_there = mapped(
        sort.values(), [&](const std::string& name) { return value_for("at " + name, test); });
    Term location = element_of(sort, is_there.size() - 1);
    std::vector<Term> just_one{disjunction(is_there)};
    for (std::size_t i = is_there.size(); i-- > 0;) {
      location = if_then_else(is_there[i], element_of(sort, i), location);
      for (std::size_t j = 0; j < i; ++j)
        just_one.push_back(negation(conjunction({is_there[j], is_there[i]})));
    }
    mapping_.side_conditions.push_back({for_all(parameters_of(control), conjunction(just_one)),
                                        mapping_.where, "control is not at just one process"});
    return location;
  }

  void check_stability(Symbol symbol, Term value) const {
    const bool is_constant = contains(abstract_.constants, symbol);
    if (contains(abstract_.inputs, symbol) ||
        !mentions(value, is_constant ? concrete_.state_symbols() : concrete_.inputs))
      return;
    throw InputError(
        mapping_.where,
        fmt::format("the abstract '{}' is a {}, so it cannot depend on {}", symbol.name(),
                    is_constant ? "constant" : "variable", is_constant ? "the state" : "inputs"));
  }

  std::vector<Mapping::Step> images_of(const Transition& step) {
    if (const auto line = steps_.extract(step.name)) {
      return mapped(line.mapped()->images,
                    [&](const ast::Reference& image) { return read_image(image, step); });
    }
    const auto namesake = std::ranges::find(abstract_.transitions, step.name, &Transition::name);
    if (namesake == abstract_.transitions.end()) return {};
    return {with_namesake_arguments(*namesake, step)};
  }

  Mapping::Step read_image(const ast::Reference& reference, const Transition& step) {
    const Transition& image = transition_named(reference.name, abstract_, "the abstract spec");
    if (reference.is_bare()) return with_namesake_arguments(image, step);
    const Expressions::Frame frame(expressions_);
    for (const Symbol argument : step.declared_arguments())
      expressions_.bind({argument.name()}, Datum(call(argument)));
    for (const auto& [name, type] : step.compounds)
      expressions_.bind({name}, datum_named(name, type, argument_named));
    Conditions conditions;
    const std::vector<Term> values =
        expressions_.arguments(reference,
                               mapped(image.declared_arguments(),
                                      [](Symbol argument) { return DataType(argument.result()); }),
                               conditions);
    Mapping::Step result{&image, {}, conjunction(mapped(conditions, &SideCondition::formula))};
    auto value = values.begin();
    for (const Symbol argument : image.arguments) {
      result.arguments.emplace_back();
      if (argument.origin() == Symbol::Origin::Argument) result.arguments.back() = *value++;
    }
    return result;
  }

  const System& abstract_;
  const System& concrete_;
  const Scope& scope_;
  Expressions& expressions_;
  Mapping mapping_;
  /// Those not used so far, by what they map.
  std::map<std::string, const ast::Refines::Value*> values_;
  std::map<std::string, const ast::Refines::Step*> steps_;
  std::vector<std::string> asked_;
};

}  // namespace

Mapping read_mapping(const ast::Refines& declaration, const System& abstract,
                     const System& concrete, const Scope& scope, Expressions& expressions) {
  return MappingReader(declaration, abstract, concrete, scope, expressions).read();
}

}  // namespace railproof::spec
