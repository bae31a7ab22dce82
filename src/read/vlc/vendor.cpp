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

// Prose has two words in a row, which no formula has.
bool reads_as_formula(std::string_view line) {
  const Words parts = split(line, "*+&#");
  return !line.starts_with("**") && !names_in(line).empty() &&
         std::ranges::all_of(parts, [](const std::string& p) { return names_in(p).size() <= 1; });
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
    const bool follows_equation = std::exchange(after_equation_, false);
    if (words.empty()) return false;
    if (text.starts_with('*')) {
      if (reads_as_formula(text) &&
          (follows_equation || (in_equations_ && has_operator(text.substr(1))))) {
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
    if (words[0] == "APPLICATION" || words[0].starts_with("APPLICATION=")) return false;
    if (words.size() > 1 && words[0] == "TIME" && words[1].starts_with("DELAY"))
      throw InputError(
          line,
          "the vendor's timers are not read; write 'BOOL name = after N: ...' with N in cycles");
    in_equations_ = in_equations_ || starts_equation(words) || has_operator(text);
    if (!in_equations_ && (section_ == "DIRECT" || section_ == "CODE"))
      append(inputs_, names_in(text));
    after_equation_ = in_equations_ || section_ == "BOOLEAN";
    return after_equation_;
  }

  const SourcePtr& source_;
  std::string text_;
  /// Its first word.
  std::string section_;
  bool in_equations_ = false;
  bool after_equation_ = false;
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
