#include "read/rail/patterns.h"

#include <fmt/core.h>

#include <map>

#include "logic/build.h"
#include "read/rail/conditions.h"
#include "support/diagnostic.h"

namespace railproof::rail {
namespace {

using Piece = Pattern::Piece;

class PieceReader {
 public:
  PieceReader(Expressions& expressions, const System& known, Conditions& conditions)
      : expressions_(expressions), known_(known), conditions_(conditions) {}

  Piece read(const Syntax& syntax) {
    Piece piece;
    for (const Syntax& item : syntax.children) {
      if (item.is(Syntax::Form::List)) {
        if (syntax.size() > 1)
          throw InputError(item.span, "an event stands alone; set it apart from a phase with ';'");
        piece.events = mapped(item.children, &Syntax::text);
      } else if (item.keyword() == "no") {
        append(piece.forbidden, mapped(item[1].children, &Syntax::text));
      } else if (item.keyword() == "[") {
        piece.state = conjunction({piece.state.value_or(truth(true)), state(item[1])});
      } else if (item.keyword() == "len") {
        add_bound(piece, item);
      }
    }
    return piece;
  }

 private:
  Term state(const Syntax& syntax) {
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

  void add_bound(Piece& piece, const Syntax& item) {
    static const std::map<std::string, Piece::Bound> bounds{{"<", Piece::Bound::Below},
                                                            {"<=", Piece::Bound::AtMost},
                                                            {">", Piece::Bound::Above},
                                                            {">=", Piece::Bound::AtLeast}};
    if (piece.length) throw InputError(item.span, "a phase has at most one bound on its length");
    const Checked length = expressions_.read(item[2], {Sort::real()});
    if (mentions(length.term, known_.state_symbols()))
      throw InputError(item[2].span, "a bound on a length speaks of constants only");
    merge(conditions_, length.conditions);
    piece.bound = bounds.at(item[1].text);
    piece.length = length.term;
  }

  Expressions& expressions_;
  const System& known_;
  Conditions& conditions_;
};

}  // namespace

Pattern read_pattern(const Syntax& pieces, Expressions& expressions, const System& known,
                     Conditions& conditions) {
  constexpr std::size_t most_pieces = 20;
  if (pieces.size() > most_pieces)
    throw InputError(pieces.span, fmt::format("more than {} events and phases", most_pieces));
  PieceReader reader(expressions, known, conditions);
  return {.pieces = mapped(pieces.children, [&](const Syntax& s) { return reader.read(s); })};
}

std::vector<const Syntax*> events_named_in(const Syntax& pieces) {
  std::vector<const Syntax*> names;
  for (const Syntax& piece : pieces.children) {
    for (const Syntax& item : piece.children) {
      const bool is_event = item.is(Syntax::Form::List);
      if (!is_event && item.keyword() != "no") continue;
      for (const Syntax& name : (is_event ? item : item[1]).children) names.push_back(&name);
    }
  }
  return names;
}

}  // namespace railproof::rail
