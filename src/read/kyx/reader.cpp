#include "read/kyx/reader.h"

#include <fmt/core.h>

#include <algorithm>

#include "read/kyx/parser.h"
#include "read/kyx/translator.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof::kyx {
namespace {

constexpr std::size_t most_hints = 24;

Translator with_shared_definitions(const Syntax& archive) {
  Translator translator;
  for (const Syntax& item : archive.children) {
    if (item.keyword() == "SharedDefinitions") translator.declare(item[1], false);
  }
  return translator;
}

// A hint that cannot be read, as when it names a variable that the tactic made up, is passed over.
void add_hint(Translator translator, const std::string& tactic, const std::string& text,
              hybrid::Entry& entry) {
  static const std::vector<std::string> with_formula{"loop",          "dC",  "diffCut",
                                                     "diffInvariant", "cut", "MR"};
  if ((tactic != "dbx" && !contains(with_formula, tactic)) || entry.hints.size() == most_hints)
    return;
  try {
    const Syntax syntax = parse_expression(make_source(entry.where.file(), text));
    translator.in_annotation = true;
    const std::optional<Term> cofactor =
        tactic == "dbx" ? std::optional(translator.term(syntax)) : std::nullopt;
    const hybrid::FormulaPtr hint = cofactor ? nullptr : translator.formula(syntax);
    if (translator.variables() != entry.variables) return;
    if (cofactor) return add_once(entry.cofactors, *cofactor);
    if (!hint->is(hybrid::Formula::Kind::Plain) ||
        contains(mapped(entry.hints, &hybrid::Formula::term), hint->term))
      return;
    entry.hints.push_back(hybrid::plain(hint->term, entry.where));
  } catch (const InputError&) {
    return;
  } catch (const Unsupported&) {
    return;
  }
}

void add_hints(const Translator& translator, const Syntax& tokens, hybrid::Entry& entry) {
  for (std::size_t i = 0; i + 2 < tokens.size(); ++i) {
    if (tokens[i + 1].is_word("(") && tokens[i + 2].is(Syntax::Form::Quoted)) {
      add_hint(translator, tokens[i].text, tokens[i + 2].text, entry);
    }
  }
}

hybrid::Entry read_entry(const Syntax& item, Translator translator) {
  hybrid::Entry entry{item[2].text, span_over(item[0], item[2])};
  const auto sections = [&](const char* keyword) {
    return filtered(mapped(item[3].children, [](const Syntax& s) { return &s; }),
                    [&](const Syntax* section) { return (*section)[0].is_word(keyword); });
  };
  for (const Syntax* section : concatenated(sections("Definitions"), sections("ProgramVariables")))
    translator.declare((*section)[1], section->keyword() == "ProgramVariables");
  if (sections("ProgramVariables").empty()) translator.allow_undeclared();
  if (sections("Problem").size() != 1)
    throw InputError(entry.where, "an entry needs exactly one 'Problem'");
  try {
    entry.claim = translator.formula((*sections("Problem")[0])[1]);
  } catch (const Unsupported& unsupported) {
    entry.obstacle = unsupported.what();
    return entry;
  }
  entry.variables = translator.variables();
  entry.has_open_symbols = translator.has_open_symbols();
  for (const Syntax* tactic : sections("Tactic"))
    add_hints(translator, tactic->children.back(), entry);
  return entry;
}

template <class Translate>
Term read_shared(const SourcePtr& archive, const std::string& text, const Translate& translate) {
  const Syntax items = parse_archive(archive);
  Translator translator = with_shared_definitions(items);
  translator.allow_undeclared();
  try {
    return translate(translator, parse_expression(make_source(archive->name, text)));
  } catch (const Unsupported& unsupported) {
    throw InputError(archive->name, unsupported.what());
  }
}

}  // namespace

std::vector<hybrid::Entry> read_archive(const SourcePtr& source) {
  const Syntax archive = parse_archive(source);
  const Translator shared = with_shared_definitions(archive);
  std::vector<hybrid::Entry> entries;
  for (const Syntax& item : archive.children) {
    if (item.keyword() != "SharedDefinitions") entries.push_back(read_entry(item, shared));
  }
  return entries;
}

void add_settings(std::vector<hybrid::Entry>& entries, const std::vector<std::string>& settings) {
  for (const std::string& setting : settings) {
    const Syntax syntax = parse_expression(make_source("--set", setting));
    const Term equation = shared_formula(make_source("--set", ""), setting);
    if (!equation.is(Op::Equal) || !equation[0].is(Op::Variable) || !equation[1].is_numeral()) {
      throw InputError(syntax.span, "expected name=number");
    }
    bool is_used = false;
    for (hybrid::Entry& entry : entries) {
      if (!contains(entry.variables, equation[0])) continue;
      is_used = true;
      entry.claim = hybrid::with_premise(hybrid::plain(equation, syntax.span), entry.claim);
    }
    if (!is_used) throw InputError(syntax.span, "no entry has this variable or parameter");
  }
}

Term shared_formula(const SourcePtr& archive, const std::string& text) {
  return read_shared(archive, text, [](Translator& translator, const Syntax& syntax) {
    const hybrid::FormulaPtr formula = translator.formula(syntax);
    if (!formula->is(hybrid::Formula::Kind::Plain)) throw Unsupported(formula->where, "a modality");
    return formula->term;
  });
}

Term shared_term(const SourcePtr& archive, const std::string& text) {
  return read_shared(archive, text, [](Translator& translator, const Syntax& syntax) {
    return translator.term(syntax);
  });
}

}  // namespace railproof::kyx
