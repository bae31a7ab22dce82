#include "read/kyx/reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "read/kyx/translator.h"
#include "support/budgets.h"
#include "support/text.h"

namespace railproof::kyx {
namespace {

// A line break in a title could pass for a further row of a report.
std::string on_one_line(const std::string& title) {
  return contains(title, '\n') ? single_spaced(title) : title;
}

Declarations shared_declarations(const Archive& archive) {
  Declarations declarations;
  declarations.add(archive.shared, false);
  if (archive.loose.problems.empty()) declarations.add(archive.loose.definitions, false);
  return declarations;
}

// A hint that cannot be read, as when it names a variable that the tactic made up, is passed over.
void add_hint(Translator translator, const Hint& hint, hybrid::Entry& entry) {
  const std::string text = syntax::match(
      hint, [](const syntax::Quoted& quoted) { return quoted.text; },
      [](const Span& span) { return std::string(span.text()); });
  try {
    const Expression expression = parse_expression(make_source(entry.where.file(), text));
    translator.annotated = Span();
    const hybrid::FormulaPtr formula = hint.is_cofactor ? nullptr : translator.formula(expression);
    const Term term = formula ? formula->term : translator.term(expression).term;
    if (translator.scope.variables() != entry.variables) return;
    if (!formula && std::ranges::none_of(term.free_variables(), hybrid::is_old_value))
      add_once(entry.cofactors, term);
    if (formula && formula->is(hybrid::Formula::Kind::Plain)) add_once(entry.hints, term);
  } catch (const InputError&) {
    return;
  } catch (const Unsupported&) {
    return;
  }
}

// Returns the declarations as its problem left them.
Declarations translate(const Sections& sections, Declarations declarations, hybrid::Entry& entry) {
  declarations.begin_entry();
  declarations.add(sections.definitions, false);
  declarations.add(sections.variables, true);
  if (!sections.declares_variables) declarations.allow_undeclared();
  if (sections.problems.size() != 1)
    throw InputError(entry.where, "an entry needs exactly one 'Problem'");
  Translator translator(std::move(declarations));
  entry.claim = translator.formula(sections.problems.front());
  entry.variables = translator.scope.variables();
  entry.warnings = translator.scope.warnings;
  // Tactics repeat themselves, and many of their formulas cannot be read.
  constexpr std::size_t tries_per_hint = 8;
  for (std::size_t i = 0; i < std::min(sections.hints.size(), tries_per_hint * budgets::most_hints);
       ++i) {
    if (entry.hints.size() + entry.cofactors.size() < budgets::most_hints)
      add_hint(translator, sections.hints[i], entry);
  }
  return translator.scope.declarations;
}

// The entries, of which the problem outside any is one.
std::vector<Entry> entries_of(const Archive& archive, const SourcePtr& source) {
  std::vector<Entry> entries = archive.entries;
  const Sections& loose = archive.loose;
  if (!loose.problems.empty()) {
    const std::string title = std::filesystem::path(source->name).stem().string();
    entries.push_back({{{title}, loose.problems.front().span}, loose});
  } else if (loose.declares_variables) {
    throw InputError(source->name,
                     "its ProgramVariables stand outside any entry, and have no Problem");
  }
  if (entries.empty())
    throw InputError(source->name, "it has no entry, so there is nothing to prove");
  return entries;
}

template <class Translate>
Term read_shared(const Declarations& declarations, const SourcePtr& text,
                 const Translate& translate) {
  Translator translator(declarations);
  translator.scope.declarations.allow_undeclared();
  try {
    return translate(translator, parse_expression(text));
  } catch (const Unsupported& unsupported) {
    throw InputError(text->name, unsupported.what());
  }
}

Term plain_formula(Translator& translator, const Expression& expression) {
  const hybrid::FormulaPtr formula = translator.formula(expression);
  if (!formula->is(hybrid::Formula::Kind::Plain)) throw Unsupported(formula->where, "a modality");
  return formula->term;
}

using EntryFilter = std::function<bool(const Declarations&)>;

std::vector<hybrid::Entry> read_entries(const SourcePtr& source, const EntryFilter& is_wanted) {
  const Archive archive = parse_archive(source);
  const Declarations shared = shared_declarations(archive);
  std::vector<hybrid::Entry> entries;
  std::vector<InputError> errors;
  std::map<std::string, std::size_t> titles;
  for (const auto& [heading, sections, error] : entries_of(archive, source)) {
    hybrid::Entry& entry =
        entries.emplace_back(hybrid::Entry{on_one_line(heading.title.text), heading.span});
    while (++titles[entry.title] > 1)
      entry.title = fmt::format("{} ({})", entry.title, titles[entry.title]);
    try {
      if (error) throw InputError(*error);
      if (!is_wanted(translate(sections, shared, entry))) entries.pop_back();
    } catch (const Unsupported& unsupported) {
      entry.obstacle = unsupported.what();
    } catch (const InputError& fault) {
      entry.obstacle = "it cannot be read\n" + std::string(fault.what());
      while (entry.obstacle.ends_with('\n')) entry.obstacle.pop_back();
      errors.push_back(fault);
    }
  }
  if (!errors.empty() && errors.size() == entries.size()) throw InputError(errors.front());
  return entries;
}

SharedDefinition translate_definition(Translator& translator, const Declarations::Symbol& symbol,
                                      const Span& use) {
  const std::vector<Term> parameters =
      parameters_of(Symbol("", std::vector<Type>(symbol.arity(), {Sort::real()}), {Sort::real()}));
  const auto arguments = mapped(parameters, [](Term term) { return Value{term, truth(true)}; });
  const Value value = translator.scope.expand(symbol, arguments, use, [&] {
    const Expression& body = symbol.declarator->value.value();
    if (symbol.category == Category::Function) return translator.term(body);
    const hybrid::FormulaPtr formula = translator.formula(body);
    if (!formula->is(hybrid::Formula::Kind::Plain)) throw Unsupported(formula->where, "a modality");
    return Value{formula->term, formula->defined.value_or(truth(true))};
  });
  const Term both = Term::compound(Op::Ite, {value.defined, value.term, value.term});
  if (!applications_in({both}).empty()) throw Unsupported(use, "a root or an undefined function");
  return {parameters, value.term, value.defined,
          filtered(both.free_variables(), [&](Term name) { return !contains(parameters, name); })};
}

SharedDefinition definition_in(const Archive& tree, const std::string& name, const Span& use) {
  Translator translator(shared_declarations(tree));
  const Declarations& declarations = translator.scope.declarations;
  const Declarations::Symbol* symbol = declarations.find(name);
  if (symbol == nullptr || !symbol->is_defined() || symbol->category == Category::Program) {
    throw InputError(
        use, fmt::format("its SharedDefinitions define no function or predicate '{}'{}", name,
                         spelling_hint(name, without(declarations.in_order(), name))));
  }
  try {
    return translate_definition(translator, *symbol, use);
  } catch (const Unsupported& unsupported) {
    throw InputError(use, fmt::format("{} in a spec", unsupported.what()));
  }
}

}  // namespace

std::vector<hybrid::Entry> read_archive(const SourcePtr& source) {
  return read_entries(source, [](const Declarations&) { return true; });
}

std::vector<hybrid::Entry> entries_using(const SourcePtr& source,
                                         const std::vector<std::string>& definitions) {
  return read_entries(source, [&](const Declarations& declarations) {
    return std::ranges::any_of(
        definitions, [&](const std::string& name) { return declarations.find(name)->is_used; });
  });
}

SharedDefinition shared_definition(const SourcePtr& archive, const std::string& name,
                                   const Span& use) {
  return definition_in(parse_archive(archive), name, use);
}

std::function<SharedDefinition(const std::string&)> shared_definitions(const SourcePtr& archive) {
  return [tree = std::make_shared<const Archive>(parse_archive(archive)),
          archive](const std::string& name) { return definition_in(*tree, name, {archive}); };
}

void add_settings(std::vector<hybrid::Entry>& entries, const std::vector<std::string>& settings) {
  for (const std::string& setting : settings) {
    const Span where{make_source("--set", setting), 0, setting.size()};
    const Term equation = read_shared({}, where.source, plain_formula);
    if (!equation.is(Op::Equal) || !equation[0].is(Op::Variable) || !equation[1].is_numeral())
      throw InputError(where, "expected name=number");
    bool is_used = false;
    for (hybrid::Entry& entry : entries) {
      if (!contains(entry.variables, equation[0])) continue;
      is_used = true;
      entry.claim = hybrid::with_premise(hybrid::plain(equation, where), entry.claim);
    }
    if (!is_used) throw InputError(where, "no entry has this variable or parameter");
  }
}

Term shared_formula(const SourcePtr& archive, const std::string& text) {
  return read_shared(shared_declarations(parse_archive(archive)), make_source(archive->name, text),
                     plain_formula);
}

Term shared_term(const SourcePtr& archive, const std::string& text) {
  return read_shared(shared_declarations(parse_archive(archive)), make_source(archive->name, text),
                     [](Translator& translator, const Expression& expression) {
                       return translator.term(expression).term;
                     });
}

}  // namespace railproof::kyx
