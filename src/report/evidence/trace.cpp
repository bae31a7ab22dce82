#include <algorithm>

#include "engine/witness.h"
#include "logic/build.h"
#include "logic/evaluator.h"
#include "logic/generator.h"
#include "report/evidence/parts.h"

namespace railproof::evidence {
namespace {

const Generator irrational_numbers("irrational number of a run");

class TraceWriter {
 public:
  TraceWriter(Vocabulary& words, bool with_null) : words_(words), with_null_(with_null) {}

  Json write(const Witness& witness, const Json& shown) {
    Json frames = Json::array();
    for (std::size_t i = 0; i < witness.frames.size(); ++i) {
      const Witness::Frame& frame = witness.frames[i];
      Json& values = frames.emplace_back(Json::object());
      for (const Symbol symbol : frame.symbols) {
        Json& entry = values[words_.name(symbol)] = value_of(symbol, frame.values, shown.at(i));
        if (with_null_ && !symbol.takes_numbers())
          entry["with_null"] = table_of(symbol, frame.values, true);
      }
    }
    return {{"elements", elements_in(witness)}, {"roots", roots_}, {"frames", frames}};
  }

 private:
  // For each sort, the name in terms of each value, by the name in tables.
  Json elements_in(const Witness& witness) {
    std::vector<Term> places;
    for (const Witness::Frame& frame : witness.frames) {
      for (const Symbol symbol : frame.symbols)
        places.push_back(call(symbol, parameters_of(symbol)));
    }
    const Structure& start = witness.frames.at(0).values;
    Json json = Json::object();
    for (const Sort sort : concatenated(element_sorts_in(places), sorts_with_a_size(start))) {
      Json& names = json[words_.text(Type{sort})];
      for (const Value& value : start.values_of({sort}))
        names[to_string(value, sort)] = words_.text(Term::literal(value, sort));
    }
    return json;
  }

  static std::vector<Sort> sorts_with_a_size(const Structure& structure) {
    std::vector<Sort> sorts = mapped(structure.sizes, [](const auto& size) { return size.first; });
    std::ranges::sort(sorts, {}, &Sort::name);
    return sorts;
  }

  Json value_of(Symbol symbol, const Structure& structure, const Json& shown) {
    if (symbol.takes_numbers()) {
      Evaluator evaluator(structure);
      const std::vector<Term> place = parameters_of(symbol);
      const Term body = rewrite(
          evaluator.specialise(call(symbol, place)), [&](Term node, std::vector<Term> operands) {
            return node.is_numeral() ? named(node) : rebuild(node, std::move(operands));
          });
      return {{"formula", words_.text(Definition{symbol, place, body})}};
    }
    const Json table = table_of(symbol, structure, false);
    for (const char* part : {"state", "arguments"}) {
      if (shown.contains(part) && shown[part].value(symbol.name(), Json()) == table)
        return {{"shown", Json::array({part, symbol.name()})}};
    }
    return {{"table", table}};
  }

  Json table_of(Symbol symbol, const Structure& structure, bool with_null) {
    Evaluator evaluator(structure);
    const auto domain = mapped(symbol.parameters(), [&](const Type& type) {
      return structure.values_of({type.sort, type.optional || with_null});
    });
    Json table;
    for_each_choice(domain, [&](const std::vector<Value>& arguments) {
      Json* cell = &table;
      for (std::size_t i = 0; i < arguments.size(); ++i)
        cell = &(*cell)[to_string(arguments[i], symbol.parameters()[i].sort)];
      const Term value = Term::literal(evaluator.value(symbol, arguments), symbol.result().sort);
      if (value.is_numeral()) named(value);
      *cell = to_string(value.value(), value.sort());
    });
    return table;
  }

  // An irrational number is a constant, which a polynomial and two bounds fix.
  Term named(Term numeral_term) {
    const Number& number = numeral_term.number();
    if (number.is_rational()) return numeral_term;
    const Term root = irrational_numbers.constant(number.to_string(), {Sort::real()});
    words_.keep_local(root.symbol());
    const Univariate polynomial = number.polynomial();
    for (const auto& [above, below] : polynomial.isolate_roots()) {
      if (number < Number(above) || Number(below) < number) continue;
      roots_[number.to_string()] = {
          {"name", words_.text(root)},
          {"coefficients",
           mapped(polynomial.coefficients(), [](const Rational& c) { return c.get_str(); })},
          {"between", Json::array({above.get_str(), below.get_str()})}};
    }
    return root;
  }

  Vocabulary& words_;
  bool with_null_;
  Json roots_ = Json::object();
};

}  // namespace

Json trace_as_json(const Witness& witness, const Json& shown, bool is_ill_defined,
                   Vocabulary& words) {
  return TraceWriter(words, is_ill_defined).write(witness, shown);
}

}  // namespace railproof::evidence
