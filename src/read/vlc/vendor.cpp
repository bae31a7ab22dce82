#include "read/vlc/vendor.h"

#include "support/collections.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::vlc {
namespace {

using Words = std::vector<std::string>;

bool starts_equation(const Words& words) {
  return words.size() > 1 && words[0] == "BOOL" && !words[1].starts_with('=');
}

Words names_in(std::string_view line) {
  return without(split(line, " \t*+().=,"), std::string("N"));
}

bool has_operator(std::string_view text) {
  return text.find_first_of("*+&#~=") != std::string_view::npos ||
         text.find(".N.") != std::string_view::npos;
}

bool is_name_part(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

// What follows the '*' is no operand, or is two words in a row, which no formula has.
bool is_plainly_a_banner(std::string_view line) {
  const Words words = split(line.substr(1), " \t");
  if (words.empty() || words[0] == "BOOL") return true;
  const std::string first = lower_case(words[0]);
  if (!is_name_part(first[0]))
    return !first.starts_with('(') && !first.starts_with('~') && !first.starts_with(".n.");
  return words.size() > 1 && !has_operator(first) && is_name_part(words[1][0]) &&
         words[1] != "BOOL";
}

class Splitter {
 public:
  explicit Splitter(const SourcePtr& source) : source_(source), text_(source->text) {}

  VendorFile run() {
    for (std::size_t begin = 0; begin < text_.size();) {
      const Span line{source_, begin, std::min(text_.find('\n', begin), text_.size())};
      if (!keeps(line))
        std::fill(text_.begin() + long(line.begin), text_.begin() + long(line.end), ' ');
      begin = line.end + 1;
    }
    return {make_source(source_->name, std::move(text_)), std::move(inputs_)};
  }

 private:
  // Nothing is left out that could be part of an equation.
  bool keeps(const Span& line) {
    const std::string_view text = line.text();
    const Words words = split(text, " \t");
    if (words.empty()) return false;
    if (text.starts_with('*')) {
      if (in_equations_ && !is_plainly_a_banner(text)) {
        throw InputError(
            line,
            "this could be a banner or go on with the equation; indent it, or start it with '**'");
      }
      return false;
    }
    if (words.size() > 1 && words.back() == "SECTION" && !has_operator(text)) {
      section_ = words[0];
      in_equations_ = false;
      return false;
    }
    if (join(words, "").starts_with("APPLICATION=")) return false;
    if (words.size() > 1 && words[0] == "TIME" && words[1].starts_with("DELAY"))
      throw InputError(
          line,
          "the vendor's timers are not read; write 'BOOL name = after N: ...' with N in cycles");
    in_equations_ = in_equations_ || starts_equation(words) || has_operator(text);
    if (!in_equations_ && (section_ == "DIRECT" || section_ == "CODE"))
      append(inputs_, names_in(text));
    return in_equations_ || (section_ == "BOOLEAN" && words[0] != "APPLICATION");
  }

  const SourcePtr& source_;
  std::string text_;
  /// Its first word.
  std::string section_;
  bool in_equations_ = false;
  Words inputs_;
};

}  // namespace

bool is_vendor_form(const Source& source) {
  return std::ranges::any_of(split(source.text, "\n"), [](const std::string& line) {
    return starts_equation(split(line, " \t"));
  });
}

VendorFile split_vendor_file(const SourcePtr& source) { return Splitter(source).run(); }

}  // namespace railproof::vlc
