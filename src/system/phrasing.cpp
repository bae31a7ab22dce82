#include "system/phrasing.h"

#include <algorithm>
#include <cctype>

#include "logic/build.h"
#include "logic/typing.h"
#include "support/text.h"

namespace railproof {
namespace {

constexpr std::size_t most_folded_parameters = 3;

std::vector<std::string> names_in(const System& system) {
  std::vector<std::string> names =
      mapped(concatenated(system.constants, system.state_symbols()), &Symbol::name);
  append(names, mapped(system.abbreviations, [](const Definition& d) { return d.symbol.name(); }));
  for (const Sort sort : system.sorts) append(names, sort.values());
  return names;
}

std::string initial_of(Sort sort, Dialect dialect) {
  const std::string own_name = sort.name().substr(sort.name().rfind('.') + 1);
  const auto first = static_cast<unsigned char>(sort.is_real() ? 'v' : own_name.c_str()[0]);
  const int letter = std::isalpha(first) != 0 ? first : 'x';
  return {static_cast<char>(dialect == Dialect::Pyv ? std::toupper(letter) : std::tolower(letter))};
}

Term with_short_names(Term term, std::vector<std::string> taken, Dialect dialect) {
  if (!term.has_quantifier()) return term;
  if (!term.is_quantifier()) {
    return rebuild(
        term, mapped(term.operands(), [&](Term t) { return with_short_names(t, taken, dialect); }));
  }
  const std::vector<Term> bound = term.bound_variables();
  std::vector<Term> operands = mapped(bound, [&](Term variable) {
    const std::string letter = initial_of(variable.sort(), dialect);
    const auto alike =
        std::ranges::count(bound, letter, [&](Term v) { return initial_of(v.sort(), dialect); });
    std::string name = alike > 1 ? letter + "1" : letter;
    for (int number = 1; contains(taken, name); ++number) name = letter + std::to_string(number);
    taken.push_back(name);
    return Term::variable(name, variable.type());
  });
  operands.push_back(with_short_names(substitute(term.body(), bound, operands), taken, dialect));
  return rebuild(term, std::move(operands));
}

// Sums and conjunctions are flat, so an abbreviation may stand for only some of their operands.
Term with_abbreviation(Term formula, Term meaning, Term abbreviation) {
  return rewrite(formula, [&](Term node, std::vector<Term> operands) {
    if (node == meaning) return abbreviation;
    const bool is_flat = node.is(Op::And) || node.is(Op::Or) || node.is(Op::Add);
    if (is_flat && node.op() == meaning.op()) {
      const std::vector<Term>& parts = meaning.operands();
      const auto run = std::search(operands.begin(), operands.end(), parts.begin(), parts.end());
      if (run != operands.end())
        operands.insert(operands.erase(run, run + std::ssize(parts)), abbreviation);
    }
    return rebuild(node, std::move(operands));
  });
}

Term folded(const System& system, Term formula) {
  const std::vector<Term> terms = subterms(formula);
  std::vector<std::pair<Term, Term>> uses;
  for (const Definition& definition : system.abbreviations) {
    if (definition.body.operands().empty() || definition.parameters.size() > most_folded_parameters)
      continue;
    const auto choices = mapped(definition.parameters, [&](Term parameter) {
      return filtered(terms, [&](Term term) {
        return term.sort() == parameter.sort() &&
               (parameter.type().optional || !term.type().optional);
      });
    });
    for_each_choice(choices, [&](const std::vector<Term>& arguments) {
      const Term meaning = definition.at(arguments);
      if (!meaning.operands().empty())
        uses.emplace_back(meaning, call(definition.symbol, arguments));
    });
  }
  std::ranges::stable_sort(uses, std::greater(), [](const auto& use) { return use.first.size(); });
  for (const auto& [meaning, abbreviation] : uses)
    formula = with_abbreviation(formula, meaning, abbreviation);
  return formula;
}

Term is_at(Term control, Term location) {
  if (!control.is(Op::Ite)) return equal(control, location);
  return if_then_else(control[0], is_at(control[1], location), is_at(control[2], location));
}

// A spec has no words for a control variable or its values, only for the test "at P".
Term with_plain_controls(const System& system, Term formula) {
  const auto is_location = [&](Term term) {
    return std::ranges::any_of(
        system.controls, [&](Symbol control) { return control.result().sort == term.sort(); });
  };
  return rewrite(formula, [&](Term node, std::vector<Term> operands) {
    if (node.is(Op::Equal) && is_location(node[0])) {
      return disjunction(mapped(enum_values(node[0].sort()), [&](Term location) {
        return conjunction({is_at(operands[0], location), is_at(operands[1], location)});
      }));
    }
    if (!node.is_quantifier()) return rebuild(node, std::move(operands));
    for (const Term variable : filtered(node.bound_variables(), is_location)) {
      const std::vector<Term> cases = mapped(enum_values(variable.sort()), [&](Term location) {
        return substitute(operands.back(), {variable}, {location});
      });
      operands.back() = node.is(Op::Forall) ? conjunction(cases) : disjunction(cases);
    }
    return rebuild(node, std::move(operands));
  });
}

// The outermost variable or definition in it, or else a constant.
std::string word_for(const System& system, Term term) {
  std::vector<Term> level{term};
  std::string constant;
  for (std::size_t i = 0; i < level.size(); ++i) {
    const Term here = level[i];
    append(level, here.operands());
    if (!here.is(Op::Apply)) continue;
    if (contains(system.controls, here.symbol())) return "at";
    if (!contains(system.constants, here.symbol())) return here.symbol().name();
    if (constant.empty()) constant = here.symbol().name();
  }
  return constant;
}

}  // namespace

std::string label_for(const System& system, Term formula) {
  Term body = folded(system, formula);
  while (body.is(Op::Forall)) body = body.body();
  const Term conclusion = body.is(Op::Implies) ? body[1] : body;
  std::vector<std::string> words;
  if (conclusion.is(Op::Less) || conclusion.is(Op::LessEqual)) {
    words = {word_for(system, conclusion[0]), "within", word_for(system, conclusion[1])};
    if (words[0].empty()) words = {words[2], "at_least"};
    if (words.back().empty()) words = {words[0], "at_most"};
  } else {
    if (body.is(Op::Implies)) words.push_back(word_for(system, body[0]));
    add_once(words, word_for(system, conclusion));
    words.emplace_back("holds");
  }
  return replaced_all(join(without(words, std::string()), "_"), ".", "_");
}

std::string phrase(const System& system, Term formula, Dialect dialect) {
  return system.print(with_short_names(folded(system, with_plain_controls(system, formula)),
                                       names_in(system), dialect),
                      dialect);
}

}  // namespace railproof
