#include "solver/wire.h"

#include "logic/traverse.h"
#include "solver/context.h"
#include "support/collections.h"

namespace railproof {

void WireWriter::write(std::size_t count) { out_ << count << ' '; }

void WireWriter::write_text(const std::string& text) {
  write(text.size());
  out_ << text;
}

void WireWriter::write(const Value& value) {
  write(value.index());
  if (const auto* truth = std::get_if<bool>(&value)) write(static_cast<std::size_t>(*truth));
  if (const auto* element = std::get_if<Element>(&value)) {
    write(static_cast<std::size_t>(element->index - Element::null_index));
  }
  if (const auto* number = std::get_if<Number>(&value)) {
    const Univariate polynomial = number->polynomial();
    write(polynomial.coefficients().size());
    for (const Rational& coefficient : polynomial.coefficients()) write_text(coefficient.get_str());
    write(index_of(Number::roots_of(polynomial), *number));
  }
}

void WireWriter::write(Sort sort) {
  write(static_cast<std::size_t>(sort.kind()));
  write_text(sort.name());
  write(sort.values().size());
  for (const std::string& value : sort.values()) write_text(value);
}

void WireWriter::write_type(const Type& type) {
  write(type.sort);
  write(static_cast<std::size_t>(type.optional));
}

void WireWriter::write(Symbol symbol) {
  write_text(symbol.base_name());
  write(symbol.parameters().size());
  for (const Type& type : symbol.parameters()) write_type(type);
  write_type(symbol.result());
  write(static_cast<std::size_t>(symbol.origin()));
  write_text(symbol.name().substr(symbol.base_name().size()));
}

void WireWriter::write(const std::vector<Term>& terms) {
  std::unordered_map<Term, std::size_t> positions;
  const auto write_positions = [&](const std::vector<Term>& list) {
    write(list.size());
    for (const Term term : list) write(positions.at(term));
  };
  const std::vector<Term> all = subterms(terms);
  write(all.size());
  for (const Term term : all) {
    write(static_cast<std::size_t>(term.op()));
    write_positions(term.operands());
    if (term.is(Op::Variable) || term.is(Op::Apply)) write(term.symbol());
    if (term.is(Op::Literal)) {
      write(term.sort());
      write(term.value());
    }
    positions.emplace(term, positions.size());
  }
  write_positions(terms);
}

void WireWriter::write(const std::vector<Value>& values) {
  write(values.size());
  for (const Value& value : values) write(value);
}

void WireWriter::write(const Structure& structure) {
  write(structure.sizes.size());
  for (const auto& [sort, size] : structure.sizes) {
    write(sort);
    write(size);
  }
  write(structure.functions.size());
  for (const auto& [symbol, function] : structure.functions) {
    write(symbol);
    write(function.table.size());
    for (const auto& [arguments, value] : function.table) {
      write(arguments);
      write(value);
    }
  }
}

template <class Read>
auto WireReader::list(const Read& read) {
  return mapped(indices_below(count()), [&](std::size_t) { return read(); });
}

std::size_t WireReader::count() {
  std::size_t result = 0;
  if (!(in_ >> result)) throw SolverError("a message to or from a worker process is cut short");
  in_.ignore();
  return result;
}

std::string WireReader::text() {
  std::string result(count(), '\0');
  in_.read(result.data(), static_cast<std::streamsize>(result.size()));
  return result;
}

Value WireReader::value() {
  const std::size_t alternative = count();
  if (alternative == Value(false).index()) return count() != 0;
  if (alternative == Value(Element{}).index())
    return Element{static_cast<int>(count()) + Element::null_index};
  const Univariate polynomial(list([&] { return Rational(text()); }));
  return Number::roots_of(polynomial).at(count());
}

Sort WireReader::sort() {
  const auto kind = static_cast<Sort::Kind>(count());
  std::string name = text();
  std::vector<std::string> values = list([&] { return text(); });
  switch (kind) {
    case Sort::Kind::Bool: return Sort::boolean();
    case Sort::Kind::Int: return Sort::integer();
    case Sort::Kind::Real: return Sort::real();
    case Sort::Kind::Uninterpreted: return Sort::uninterpreted(std::move(name));
    case Sort::Kind::Enum: break;
  }
  return Sort::enumeration(std::move(name), std::move(values));
}

Type WireReader::type() { return {sort(), count() != 0}; }

Symbol WireReader::symbol() {
  const Symbol original{text(), list([&] { return type(); }), type(),
                        static_cast<Symbol::Origin>(count())};
  return original.copy(text());
}

Term WireReader::term(const std::vector<Term>& earlier) {
  const auto op = static_cast<Op>(count());
  std::vector<Term> operands = list([&] { return earlier.at(count()); });
  if (op == Op::Apply) return Term::application(symbol(), std::move(operands));
  if (op == Op::Variable) {
    const Symbol variable = symbol();
    return Term::variable(variable.name(), variable.result());
  }
  if (op != Op::Literal) return Term::compound(op, std::move(operands));
  const Sort of = sort();
  return Term::literal(value(), of);
}

std::vector<Term> WireReader::terms() {
  std::vector<Term> all;
  for (std::size_t left = count(); left > 0; --left) all.push_back(term(all));
  return list([&] { return all.at(count()); });
}

std::vector<Value> WireReader::values() {
  return list([&] { return value(); });
}

Structure WireReader::structure() {
  Structure result;
  for (std::size_t sorts = count(); sorts > 0; --sorts) {
    const Sort of = sort();
    result.sizes[of] = count();
  }
  for (std::size_t symbols = count(); symbols > 0; --symbols) {
    Interpretation& function = result.functions[symbol()];
    for (std::size_t rows = count(); rows > 0; --rows) {
      const std::vector<Value> arguments = values();
      function.table[arguments] = value();
    }
  }
  return result;
}

}  // namespace railproof
