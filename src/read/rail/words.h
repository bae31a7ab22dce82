#pragma once

#include "read/scanner.h"

// The words of a spec. Only those of the lexicon are reserved. Any other is a keyword just where no
// name could stand, and since line ends mean nothing, that takes a look at what follows it.

namespace railproof::spec {

extern const Lexicon lexicon;

/// These move past what they find. A path is a name, or several with dots between them.
bool take_path(Scanner& scanner, Scanner::Position& at);
bool take_unit(Scanner& scanner, Scanner::Position& at);

/// No blank comes before the next token.
bool is_attached(Scanner& scanner, Scanner::Position& at);
/// The word before this place, such as "in", starts no statement and no line of a mapping.
bool is_operator_word(Scanner& scanner, Scanner::Position& at);
bool starts_declaration(Scanner& scanner, Scanner::Position& at);
bool is_in_mapping(Scanner& scanner, Scanner::Position& at);

}  // namespace railproof::spec
