#pragma once

#include <utility>

#include "read/parsers.h"

// Expressions are parsed by precedence climbing over a table of operators, which
// needs one rule where a rule for each level would need ten.

namespace railproof::parsers {

/// What "a op b op c" means, for operators of one precedence.
enum class Grouping {
  /// One chain with all operands, to be read from the left.
  Flat,
  /// "a op (b op c)": each chain has one link.
  Right,
  /// It is an error.
  None,
};

/// A higher precedence binds tighter. The operand of a prefix operator takes in all infix operators
/// of its own precedence and above.
template <class Prefix, class Infix>
struct OperatorTable {
  struct PrefixRow {
    std::string_view text;
    Prefix op;
    int precedence;
  };
  struct InfixRow {
    std::string_view text;
    Infix op;
    int precedence;
    Grouping grouping = Grouping::Flat;
    /// For a word that is not always an operator: whether it is one, given the place after it. It
    /// may move that place past further words of the operator.
    bool (*applies)(Scanner&, Position&) = nullptr;
  };

  std::vector<PrefixRow> prefix;
  std::vector<InfixRow> infix;
};

template <class Expression, class Prefix, class Infix, class Operand>
struct OperatorReader {
  using Chain = syntax::Chain<Expression, Infix>;

  const OperatorTable<Prefix, Infix>* table;
  Operand operand;
  int loosest;

  static std::string expected() { return "an expression"; }

  template <class Place>
  bool read(Scanner& scanner, Position& at, Place& place) const {
    Expression expression{};
    if (!climb(scanner, at, loosest, expression)) return false;
    store(place, std::move(expression));
    return true;
  }

  template <class Row>
  static const Row* row_for(const Token& token, const std::vector<Row>& rows) {
    const auto found = std::ranges::find(rows, token.text, &Row::text);
    return found == rows.end() || !token.is_word() ? nullptr : &*found;
  }

  /// Moves past the infix operator that comes next, if any.
  const auto* take_infix(Scanner& scanner, Position& at) const {
    const Token token = scanner.next(at);
    const auto* row = row_for(token, table->infix);
    at = token.end;
    return row == nullptr || row->applies == nullptr || row->applies(scanner, at) ? row : nullptr;
  }

  bool climb(Scanner& scanner, Position& at, int level, Expression& result) const {
    const Token start = scanner.next(at);
    if (const auto* row = row_for(start, table->prefix)) {
      const Scanner::Level deeper(scanner, at);
      at = start.end;
      syntax::Prefixed<Expression, Prefix> prefixed{row->op};
      store(prefixed.operand, expect(scanner, at, row->precedence));
      result.form = std::move(prefixed);
      result.span = scanner.span(start.begin, at);
    } else if (!run(operand, scanner, at, result)) {
      return false;
    }
    for (;;) {
      Position after = at;
      const auto* row = take_infix(scanner, after);
      if (row == nullptr || row->precedence < level) return true;
      Chain chain{{}, links(scanner, at, row->precedence)};
      store(chain.first, std::exchange(result, {}));
      result.form = std::move(chain);
      result.span = scanner.span(start.begin, at);
    }
  }

  std::vector<typename Chain::Link> links(Scanner& scanner, Position& at, int level) const {
    std::vector<typename Chain::Link> found;
    for (;;) {
      const Token token = scanner.next(at);
      Position after = at;
      const auto* row = take_infix(scanner, after);
      if (row == nullptr || row->precedence != level) return found;
      const Span where = scanner.span(token.begin, after);
      if (row->grouping != Grouping::Flat && !found.empty())
        throw InputError(where, "a second '" + std::string(token.text) + "' needs brackets");
      const bool nests = row->grouping == Grouping::Right;
      std::optional<Scanner::Level> deeper;
      if (nests) deeper.emplace(scanner, at);
      at = after;
      found.push_back({row->op, where, expect(scanner, at, nests ? level : level + 1)});
    }
  }

  Expression expect(Scanner& scanner, Position& at, int level) const {
    Expression expression{};
    if (!climb(scanner, at, level, expression)) throw scanner.expected(expected(), at);
    return expression;
  }
};

/// Operands joined by the table's operators, but for infix ones below the precedence `loosest`.
/// `Expression` has a `span`, and a `form` that may be a `syntax::Prefixed` or a `syntax::Chain`.
template <class Expression, class Prefix, class Infix, class Operand>
constexpr auto with_operators(const OperatorTable<Prefix, Infix>& table, const Operand& operand,
                              int loosest = 0) {
  return parser(OperatorReader<Expression, Prefix, Infix, Operand>{&table, operand, loosest});
}

}  // namespace railproof::parsers
