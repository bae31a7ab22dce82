#pragma once

#include <cstddef>
#include <sstream>
#include <string>
#include <vector>

#include "logic/structure.h"

// Terms and values as text, for the messages between railproof and its own worker processes.

namespace railproof {

class WireWriter {
 public:
  void write(std::size_t count);
  void write(const Value& value);
  void write(Sort sort);
  void write(Symbol symbol);
  /// Shared subterms are written once.
  void write(const std::vector<Term>& terms);
  void write(const std::vector<Value>& values);
  /// Sizes and tables only.
  void write(const Structure& structure);
  std::string text() const { return out_.str(); }

 private:
  void write_text(const std::string& text);
  void write_type(const Type& type);

  std::ostringstream out_;
};

/// Reads what a `WireWriter` wrote, in the same order.
class WireReader {
 public:
  explicit WireReader(const std::string& text) : in_(text) {}

  std::size_t count();
  Value value();
  Sort sort();
  Symbol symbol();
  std::vector<Term> terms();
  std::vector<Value> values();
  Structure structure();

 private:
  std::string text();
  Type type();
  Term term(const std::vector<Term>& earlier);
  template <class Read>
  auto list(const Read& read);

  std::istringstream in_;
};

}  // namespace railproof
