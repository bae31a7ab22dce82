#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "logic/structure.h"

// Terms and values as bytes, for railproof's own worker processes and its cache.

namespace railproof {

/// It writes each term and symbol only once, so one reader must read all its messages in order.
class WireWriter {
 public:
  void write(std::size_t count);
  void write(const std::string& text);
  void write(const Value& value);
  void write(Sort sort);
  void write(Symbol symbol);
  void write(const std::vector<Term>& terms);
  void write(const std::vector<Value>& values);
  void write(const Structure& structure);
  /// What was written since the last call.
  std::string take_message() { return std::exchange(out_, {}); }

 private:
  void write_type(const Type& type);
  void write_term(Term term);

  std::string out_;
  std::unordered_map<Term, std::size_t> terms_;
  std::unordered_map<Symbol, std::size_t> symbols_;
};

/// Reads what a `WireWriter` wrote, in the same order. Throws `SolverError` if that is cut short.
class WireReader {
 public:
  WireReader() = default;
  explicit WireReader(std::string message) : in_(std::move(message)) {}
  void receive(std::string message);

  std::size_t count();
  std::string text();
  Value value();
  Sort sort();
  Symbol symbol();
  std::vector<Term> terms();
  std::vector<Value> values();
  Structure structure();

 private:
  std::string_view bytes(std::size_t size);
  Type type();
  Term term();
  template <class Read>
  auto list(const Read& read);

  std::string in_;
  std::size_t at_ = 0;
  std::vector<Term> terms_;
  std::vector<Symbol> symbols_;
};

}  // namespace railproof
