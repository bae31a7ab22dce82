#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace railproof {

/// HTML, SVG or XML. Text becomes this only by being escaped, so no name can turn into markup.
class Markup {
 public:
  Markup() = default;
  Markup(const std::string& text);                         // NOLINT(google-explicit-constructor)
  Markup(const char* text) : Markup(std::string(text)) {}  // NOLINT(google-explicit-constructor)
  /// For our own fixed text.
  static Markup verbatim(std::string_view code);

  const std::string& code() const { return code_; }
  bool empty() const { return code_.empty(); }
  Markup& operator+=(const Markup& more);
  friend Markup operator+(Markup a, const Markup& b) { return a += b; }

 private:
  std::string code_;
};

struct Attribute {
  Attribute(const char* attribute, std::string text) : name(attribute), value(std::move(text)) {}
  Attribute(const char* attribute, double number);

  const char* name;
  std::string value;
};

Markup tag(std::string_view name, std::initializer_list<Attribute> attributes,
           const Markup& content = {});
inline Markup tag(std::string_view name, const Markup& content) { return tag(name, {}, content); }
/// The first row is its head.
Markup table_of(const std::vector<std::vector<Markup>>& rows);

}  // namespace railproof
