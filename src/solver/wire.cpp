#include "solver/wire.h"

#include "solver/context.h"
#include "support/collections.h"

namespace railproof {

// Seven bits at a time, lowest first.
void WireWriter::write(std::size_t count) {
  for (; count >= 0x80; count >>= 7U) out_ += static_cast<char>(count | 0x80U);
  out_ += static_cast<char>(count);
}

void WireWriter::write(const std::string& text) {
  write(text.size());
  out_ += text;
}

void WireWriter::write(const Value& value) {
  write(value.index());
  if (const auto* truth = std::get_if<bool>(&value)) write(static_cast<std::size_t>(*truth));
  if (const auto* element = std::get_if<Element>(&value)) {
    write(static_cast<std::size_t>(element->index - Element::null_index));
  }
  if (const auto* number = std::get_if<Number>(&value)) {
    write(number->is_rational() ? number->rational().get_str() : std::string());
    if (number->is_rational()) return;
    const Univariate polynomial = number->polynomial();
    write(polynomial.coefficients().size());
    for (const Rational& coefficient : polynomial.coefficients()) write(coefficient.get_str());
    write(index_of(Number::roots_of(polynomial), *number));
  }
}

void WireWriter::write(Sort sort) {
  write(static_cast<std::size_t>(sort.kind()));
  write(sort.name());
  write(sort.values().size());
  for (const std::string& value : sort.values()) write(value);
}

void WireWriter::write_type(const Type& type) {
  write(type.sort);
  write(static_cast<std::size_t>(type.optional));
}

void WireWriter::write(Symbol symbol) {
  const auto [entry, is_new] = symbols_.emplace(symbol, symbols_.size());
  write(entry->second);
  if (!is_new) return;
  write(symbol.base_name());
  write(symbol.name().substr(symbol.base_name().size()));
  write(symbol.parameters().size());
  for (const Type& type : symbol.parameters()) write_type(type);
  write_type(symbol.result());
  write(static_cast<std::size_t>(symbol.origin()));
  write(symbol.generator());
}

// Zero for a new term, or else one more than its number.
void WireWriter::write_term(Term term) {
  const auto known = terms_.find(term);
  write(known == terms_.end() ? 0 : known->second + 1);
  if (known != terms_.end()) return;
  write(static_cast<std::size_t>(term.op()));
  write(term.operands());
  if (term.is(Op::Variable) || term.is(Op::Apply)) write(term.symbol());
  if (term.is(Op::Literal)) {
    write(term.sort());
    write(term.value());
  }
  terms_.emplace(term, terms_.size());
}

void WireWriter::write(const std::vector<Term>& terms) {
  write(terms.size());
  for (const Term term : terms) write_term(term);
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
    write(function.otherwise ? std::vector{*function.otherwise} : std::vector<Term>());
  }
}

template <class Read>
auto WireReader::list(const Read& read) {
  return mapped(indices_below(count()), [&](std::size_t) { return read(); });
}

void WireReader::receive(std::string message) {
  in_ = std::move(message);
  at_ = 0;
}

std::string_view WireReader::bytes(std::size_t size) {
  if (size > in_.size() - at_)
    throw SolverError("a message to or from a worker process is cut short");
  return std::string_view(in_).substr(std::exchange(at_, at_ + size), size);
}

std::size_t WireReader::count() {
  const auto byte = static_cast<unsigned char>(bytes(1)[0]);
  return byte < 0x80 ? byte : (byte & 0x7FU) | count() << 7U;
}

std::string WireReader::text() { return std::string(bytes(count())); }

Value WireReader::value() {
  const std::size_t alternative = count();
  if (alternative == Value(false).index()) return count() != 0;
  if (alternative == Value(Element{}).index())
    return Element{static_cast<int>(count()) + Element::null_index};
  if (const std::string rational = text(); !rational.empty()) return Number(Rational(rational));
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
  if (const std::size_t number = count(); number < symbols_.size()) return symbols_[number];
  return symbols_.emplace_back(Symbol({text(), text(), list([&] { return type(); }), type(),
                                       static_cast<Symbol::Origin>(count()), text()}));
}

Term WireReader::term() {
  const auto op = static_cast<Op>(count());
  std::vector<Term> operands = terms();
  if (op == Op::Apply) return Term::application(symbol(), std::move(operands));
  if (op == Op::Variable) return Term::variable(symbol());
  if (op != Op::Literal) return Term::compound(op, std::move(operands));
  const Sort of = sort();
  return Term::literal(value(), of);
}

std::vector<Term> WireReader::terms() {
  return list([&] {
    if (const std::size_t known = count(); known > 0) return terms_.at(known - 1);
    const Term fresh = term();
    return terms_.emplace_back(fresh);
  });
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
    for (const Term otherwise : terms()) function.otherwise = otherwise;
  }
  return result;
}

}  // namespace railproof
