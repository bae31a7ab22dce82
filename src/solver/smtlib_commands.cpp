#include "solver/smtlib_commands.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/term.h"
#include "solver/smtlib_parser.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

constexpr const char* white_space = " \t\n\v\f";

std::size_t next_token(const std::string& text, std::size_t at) {
  while ((at = text.find_first_not_of(white_space, at)) != std::string::npos && text[at] == ';') {
    at = text.find('\n', at);
  }
  return std::min(at, text.size());
}

// Just past the bracket that closes the one at `start`.
std::size_t command_end(const SourcePtr& source, std::size_t start) {
  const std::string& text = source->text;
  if (text[start] != '(')
    throw InputError(Span{source, start, start + 1}, "expected a command in brackets");
  std::size_t depth = 0;
  for (std::size_t at = start; at < text.size(); at = next_token(text, at + 1)) {
    if (text[at] == '"' || text[at] == '|') {
      const std::size_t close = text.find(text[at], at + 1);
      if (close == std::string::npos) break;
      // Z3 reads a backslash as an escape, and would see the quotation end elsewhere.
      if (text[close - 1] == '\\')
        throw InputError(Span{source, close - 1, close}, "a quotation cannot end in a backslash");
      at = close;
    } else if (text.compare(at, 2, "#|") == 0) {
      throw InputError(Span{source, at, at + 2}, "SMT-LIB has no block comments");
    } else if (text[at] == '(' && ++depth > 10 * Term::depth_limit) {
      throw InputError(Span{source, at, at + 1}, "nested too deeply");
    } else if (text[at] == ')' && --depth == 0) {
      return at + 1;
    }
  }
  throw InputError(Span{source, start, start + 1}, "this bracket is never closed");
}

}  // namespace

std::string declarations_and_assertions(const SourcePtr& source) {
  const std::string& text = source->text;
  if (next_token(text, 0) == text.size())
    throw InputError(Span{source}, "there is nothing in this file but blanks and comments");
  std::string kept = text;
  bool asked = false;
  for (std::size_t start = next_token(text, 0); start < text.size();) {
    const std::size_t end = command_end(source, start);
    const std::size_t first = next_token(text, start + 1);
    const Span word{source, first, text.find_first_of(" \t\n\v\f();", first)};
    const std::string_view name = word.text();
    const bool states =
        name == "assert" || name.starts_with("declare-") || name.starts_with("define-");
    if (name.ends_with("-rec")) throw UnsupportedTheory("recursive functions");
    if (name == "exit") return kept.substr(0, start);
    if (asked && (states || name == "check-sat")) {
      throw InputError(word, "solve decides one problem, but this follows a check-sat");
    }
    asked |= name == "check-sat";
    const bool is_harmless = name == "check-sat" || name.starts_with("set-") ||
                             name.starts_with("get-") || name == "echo";
    if (!states && !is_harmless) {
      throw InputError(word, fmt::format("solve does not run this '{}' command", name));
    }
    for (std::size_t i = start; i < end && !states && name != "set-logic"; ++i) {
      if (kept[i] != '\n') kept[i] = ' ';
    }
    start = next_token(text, end);
  }
  return kept;
}

}  // namespace railproof
