#include "rail/lines/grounding.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/generator.h"
#include "logic/print.h"
#include "logic/typing.h"
#include "support/budgets.h"
#include "support/progress.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof {
namespace {

const Generator segments_of_line("segments of a line");

Id id_of(Term segment) { return static_cast<Id>(std::get<Element>(segment.value()).index); }

}  // namespace

MissingFigure::MissingFigure(const Cell& track, const std::string& name)
    : InputError(track.where,
                 fmt::format("column '{}': the spec needs a value for {}", name, track.text)),
      column(name) {}

void Grounding::choose(const Ids& line) {
  line_ = &line;
  for (std::size_t i = 0; i < line.size(); ++i) position_[line[i]] = i;
}

Term Grounding::ground(Term term, const std::vector<Term>& variables, const Ids& segments) {
  read_.clear();
  bound_.clear();
  for (std::size_t i = 0; i < variables.size(); ++i)
    bound_.emplace_back(variables[i], element_of(shape_.sort, segments[i]));
  return ground(term);
}

Term Grounding::ground(Term term) {
  if (steps_ % 4096 == 0 && is_interrupted()) throw LimitExceeded(why_interrupted());
  if (++steps_ > budgets::scaled(budgets::grounding_steps))
    throw LimitExceeded("it relates too many segments to each other to try them all");
  if (term.is(Op::Variable)) {
    const auto binding = std::find_if(bound_.rbegin(), bound_.rend(),
                                      [&](const auto& b) { return b.first == term; });
    return binding == bound_.rend() ? term : binding->second;
  }
  if (term.is_quantifier()) return quantified(term, 0);
  if (term.operands().empty()) return known_.contains(term) ? known_.at(term) : term;
  std::vector<Term> operands{ground(term[0])};
  if (term.is(Op::Implies) && operands[0].is_false()) return truth(true);
  for (std::size_t i = 1; i < term.operands().size(); ++i) operands.push_back(ground(term[i]));
  const auto is_segment = [](Term operand) {
    return operand.is(Op::Literal) && !operand.is_null();
  };
  if (!shape_.is_linear() && term.is(Op::Apply) && term.symbol() == shape_.next &&
      std::ranges::all_of(operands, is_segment))
    return truth(contains(network_.passages[id_of(operands[0])].next, id_of(operands[1])));
  const bool reads_segment = term.is(Op::Apply) && operands.size() == 1 &&
                             operands[0].sort() == shape_.sort && operands[0].is(Op::Literal);
  return reads_segment ? applied(term.symbol(), operands[0]) : rebuild(term, std::move(operands));
}

Term Grounding::quantified(Term quantifier, std::size_t position) {
  if (position + 1 == quantifier.operands().size()) return ground(quantifier.body());
  const Term variable = quantifier[position];
  const bool is_universal = quantifier.is(Op::Forall);
  if (variable.sort() != shape_.sort)
    return (is_universal ? for_all : exists)({variable}, quantified(quantifier, position + 1));
  std::vector<Term> cases =
      mapped(*line_, [&](Id segment) { return element_of(shape_.sort, segment); });
  if (variable.type().optional) cases.push_back(null_of(shape_.sort));
  for (Term& each : cases) {
    bound_.emplace_back(variable, each);
    each = quantified(quantifier, position + 1);
    bound_.pop_back();
  }
  return is_universal ? conjunction(cases) : disjunction(cases);
}

Term Grounding::applied(Symbol symbol, Term segment) {
  const bool is_link = symbol == shape_.next || symbol == shape_.previous;
  if (segment.is_null()) return is_link ? segment : call(symbol, {segment});
  const Id id = track_of(id_of(segment));
  if (is_link) {
    const std::size_t position = symbol == shape_.next ? position_[id] + 1 : position_[id] - 1;
    return position < line_->size() ? element_of(shape_.sort, (*line_)[position])
                                    : null_of(shape_.sort);
  }
  if (symbol == shape_.id) return numeral(static_cast<long>(ids_[id]), symbol.result().sort);
  if (symbol.result().sort.is_uninterpreted()) return call(symbol, {segment});
  const Term value = figure(symbol, id);
  if (records) {
    read_.emplace_back(
        fmt::format("{}({}) = {}", symbol.name(), network_.track_names[id], to_string(value)),
        network_.tracks[id].data.values.at(column_key(symbol.name())).where);
  }
  return value;
}

Term Grounding::figure(Symbol symbol, Id segment) const {
  const Layout::Way& row = network_.tracks[segment].data;
  const auto found = row.values.find(column_key(symbol.name()));
  if (found == row.values.end()) throw MissingFigure(row.track, symbol.name());
  const auto read = [&, sort = symbol.result().sort](const Cell& cell) {
    const auto wrong = [&] {
      return InputError(cell.where, fmt::format("column '{}': expected a value of the type {}",
                                                cell.column, sort.name()));
    };
    if (sort.is_number()) {
      const Number number = number_in(cell);
      if (sort.is_int() && !number.is_integer()) throw wrong();
      return numeral(number, sort);
    }
    const std::vector<std::string> words =
        sort.is_enum() ? sort.values() : std::vector<std::string>{"no", "yes", "false", "true"};
    const std::size_t index = index_of(words, sort.is_enum() ? cell.text : lower_case(cell.text));
    if (index == words.size()) throw wrong();
    return sort.is_enum() ? element_of(sort, index) : truth(index % 2 == 1);
  };
  const Term value = read(found->second);
  for (const Cell& again : network_.tracks[segment].repeated_values) {
    if (again.column != found->first || read(again) == value) continue;
    throw InputError(again.where,
                     fmt::format("column '{}': {} has {} here, but {} above", again.column,
                                 row.track.text, again.text, found->second.text));
  }
  return value;
}

Term Grounding::pinned(const Ids& line, const std::vector<Symbol>& constants, bool is_whole) {
  choose(line);
  const Term any = segments_of_line.variable("s", {shape_.sort});
  const std::vector<Term> names = mapped(line, [&](Id segment) {
    return segments_of_line.constant(fmt::format("segment!{}", segment), {shape_.sort});
  });
  std::vector<Term> facts{is_whole ? for_all({any}, is_among(any, names)) : truth(true)};
  const auto figures = filtered(constants, [&](Symbol symbol) {
    return symbol.parameters() == std::vector<Type>{{shape_.sort}} &&
           !symbol.result().sort.has_elements();
  });
  for (std::size_t i = 0; i < line.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) facts.push_back(unequal(names[j], names[i]));
    const Term next = i + 1 < line.size() ? names[i + 1] : null_of(shape_.sort);
    if (is_whole || i + 1 < line.size())
      facts.push_back(equal(call(shape_.next, {names[i]}), next));
    for (const Symbol figure : figures) {
      if (figure != shape_.id &&
          !network_.tracks[line[i]].data.values.contains(column_key(figure.name())))
        continue;
      const Term value = ground(call(figure, {any}), {any}, {line[i]});
      facts.push_back(equal(call(figure, {names[i]}), value));
    }
  }
  return conjunction(facts);
}

}  // namespace railproof
