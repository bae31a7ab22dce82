#include "read/rail/patterns.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/conditions.h"
#include "support/diagnostic.h"

namespace railproof::spec {
namespace {

using Piece = Pattern::Piece;

class PieceReader {
 public:
  PieceReader(Expressions& expressions, const System& known, Conditions& conditions)
      : expressions_(expressions), known_(known), conditions_(conditions) {}

  Piece read(const std::vector<ast::PieceItem>& items) {
    Piece piece;
    for (const ast::PieceItem& item : items) {
      match(
          item, [](ast::PieceItem::Anything) {},
          [&](const ast::Events& events) {
            if (items.size() > 1)
              throw InputError(item.span,
                               "an event stands alone; set it apart from a phase with ';'");
            piece.events = mapped(events.names, &ast::Name::text);
          },
          [&](const ast::PieceItem::Without& events) {
            append(piece.forbidden, mapped(events.names, &ast::Name::text));
          },
          [&](const ast::Expression& holds) {
            piece.state = conjunction({piece.state.value_or(truth(true)), state(holds)});
          },
          [&](const ast::PieceItem::Length& length) { add_bound(piece, length, item.span); });
    }
    return piece;
  }

 private:
  Term state(const ast::Expression& syntax) {
    const Checked checked = expressions_.formula(syntax);
    for (const Symbol symbol : symbols_in({checked.term})) {
      if (!expressions_.is_timer(symbol)) continue;
      throw InputError(syntax.span, fmt::format("a phase cannot speak of '{}', which changes while "
                                                "time passes",
                                                symbol.name()));
    }
    merge(conditions_, checked.conditions);
    return checked.term;
  }

  void add_bound(Piece& piece, const ast::PieceItem::Length& item, const Span& where) {
    if (piece.length) throw InputError(where, "a phase has at most one bound on its length");
    const Checked length = expressions_.read(item.bound, Type{Sort::real()});
    if (mentions(length.term, known_.state_symbols()))
      throw InputError(item.bound.span, "a bound on a length speaks of constants only");
    merge(conditions_, length.conditions);
    piece.bound = item.kind;
    piece.length = length.term;
  }

  Expressions& expressions_;
  const System& known_;
  Conditions& conditions_;
};

}  // namespace

Pattern read_pattern(const ast::Never& never, Expressions& expressions, const System& known,
                     Conditions& conditions) {
  constexpr std::size_t most_pieces = 20;
  if (never.pieces.size() > most_pieces)
    throw InputError(never.pieces.back().back().span,
                     fmt::format("more than {} events and phases", most_pieces));
  PieceReader reader(expressions, known, conditions);
  return {.pieces = mapped(never.pieces, [&](const auto& items) { return reader.read(items); })};
}

std::vector<ast::Name> events_named_in(const ast::Never& never) {
  std::vector<ast::Name> names;
  for (const std::vector<ast::PieceItem>& piece : never.pieces) {
    for (const ast::PieceItem& item : piece) {
      if (const auto* events = as<ast::Events>(item)) append(names, events->names);
      if (const auto* events = as<ast::PieceItem::Without>(item)) append(names, events->names);
    }
  }
  return names;
}

}  // namespace railproof::spec
