#include "report/markup.h"

#include <fmt/core.h>

#include "support/text.h"

namespace railproof {

Markup::Markup(const std::string& text) {
  for (const char c : printable(text, "\n\t")) {
    if (std::string_view("<>&\"'").find(c) != std::string_view::npos) {
      code_ += fmt::format("&#{};", static_cast<int>(c));
    } else {
      code_ += c;
    }
  }
}

Markup Markup::verbatim(std::string_view code) {
  Markup markup;
  markup.code_ = code;
  return markup;
}

Markup& Markup::operator+=(const Markup& more) {
  code_ += more.code_;
  return *this;
}

Attribute::Attribute(const char* attribute, double number)
    : name(attribute), value(fmt::format("{:.6g}", number)) {}

Markup tag(std::string_view name, std::initializer_list<Attribute> attributes,
           const Markup& content) {
  std::string start(name);
  for (const auto& [key, value] : attributes)
    start += fmt::format(" {}=\"{}\"", key, Markup(value).code());
  return Markup::verbatim(fmt::format("<{}>{}</{}>", start, content.code(), name));
}

Markup table_of(const std::vector<std::vector<Markup>>& rows) {
  Markup body;
  for (const std::vector<Markup>& row : rows) {
    Markup cells;
    for (const Markup& cell : row) cells += tag(&row == rows.data() ? "th" : "td", cell);
    body += tag("tr", cells) + "\n";
  }
  return tag("table", body);
}

}  // namespace railproof
