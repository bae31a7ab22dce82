#include "lsp/navigation.h"

#include <fmt/core.h>

#include <cctype>
#include <map>

#include "lsp/places.h"
#include "read/rail/words.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::lsp {
namespace {

using Name = spec::Outline::Name;

bool is_in_name(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return std::isalnum(byte) != 0 || c == '_' || byte >= 0x80;
}

// What stands before the cursor of the name that it is in, with its dots.
std::string typed_so_far(const Cursor& cursor) {
  const std::string& text = cursor.source->text;
  std::size_t begin = cursor.offset;
  while (begin > 0 && (is_in_name(text[begin - 1]) || text[begin - 1] == '.')) --begin;
  return text.substr(begin, cursor.offset - begin);
}

const Name* name_under(const Cursor& cursor) {
  const auto is_here = [&](const Span& span) {
    return span.source == cursor.source && span.begin <= cursor.offset && cursor.offset <= span.end;
  };
  for (const spec::Outline::Use& use : cursor.outline.uses) {
    if (is_here(use.where) ||
        (is_here(use.meaning.declared) && use.meaning.declared.text() == use.meaning.text))
      return &use.meaning;
  }
  // Events are named without a look into the scope, and the outline may be of an earlier text.
  std::string word = typed_so_far(cursor);
  const std::string& text = cursor.source->text;
  for (std::size_t at = cursor.offset; at < text.size() && is_in_name(text[at]); ++at)
    word += text[at];
  const Name* found = nullptr;
  for (const Name& name : cursor.outline.names) {
    if (name.text == word && (found == nullptr || is_here(name.declared))) found = &name;
  }
  return found;
}

}  // namespace

Json definition(const Cursor& cursor) {
  const Name* name = name_under(cursor);
  if (name == nullptr || !name->declared.source) return nullptr;
  const std::string file = name->declared.file();
  return {{"uri", file == cursor.source->name ? cursor.uri : uri_of(file)},
          {"range", range_of(name->declared)}};
}

Json hover(const Cursor& cursor) {
  const Name* name = name_under(cursor);
  if (name == nullptr) return nullptr;
  std::string text = fmt::format("`{}` is {}", name->text, name->description);
  if (name->declared.source)
    text += fmt::format("\n```rail\n{}\n```", single_spaced(name->declared.whole_lines()));
  return {{"contents", {{"kind", "markdown"}, {"value", text}}}};
}

Json completion(const Cursor& cursor) {
  constexpr int variable_kind = 6;
  constexpr int keyword_kind = 14;
  const std::string typed = typed_so_far(cursor);
  const std::string owner = typed.substr(0, typed.rfind('.') + 1);
  std::map<std::string, Json> items;
  const auto offer = [&](const std::string& text, int kind, const std::string& detail) {
    if (!text.starts_with(owner) || text.find('.', owner.size()) != std::string::npos) return;
    const std::string label = text.substr(owner.size());
    items.emplace(label, Json{{"label", label}, {"kind", kind}, {"detail", detail}});
  };
  for (const Name& name : cursor.outline.names) offer(name.text, variable_kind, name.description);
  // A bound name is offered from where it is bound to the next line that starts a declaration.
  std::size_t start = cursor.source->lines[Span{cursor.source, cursor.offset}.line() - 1];
  while (start > 0 && !is_in_name(cursor.source->text[start]))
    start = cursor.source->lines[Span{cursor.source, start}.line() - 2];
  for (const auto& [where, name] : cursor.outline.uses) {
    const Span& bound = name.declared;
    if (bound.file() == cursor.source->name && start <= bound.begin && bound.end < cursor.offset)
      offer(name.text, variable_kind, name.description);
  }
  const std::vector<std::string_view> contextual{"let",     "send",  "receive", "from",
                                                 "without", "given", "expect"};
  for (const std::string_view word :
       concatenated(spec::lexicon.reserved, spec::lexicon.introducers, contextual))
    offer(std::string(word), keyword_kind, "keyword");
  return mapped(items, [](const auto& item) { return item.second; });
}

}  // namespace railproof::lsp
