#include "read/vlc/vendor.h"

#include <set>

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
    for (const Span& banner : doubtful_) {
      const Words names = names_in(banner.text());
      if (!names.empty() &&
          std::ranges::all_of(names, [&](const std::string& n) { return known_.contains(n); }))
        throw InputError(banner,
                         "this could be a banner or go on with the equation; indent it, or leave a "
                         "line empty above it");
    }
    return {make_source(source_->name, std::move(text_)), std::move(inputs_)};
  }

 private:
  bool keeps(const Span& line) {
    const Words words = split(line.text(), " \t");
    const bool follows_equation = std::exchange(after_equation_, false);
    if (words.empty()) return false;
    if (line.text().starts_with('*')) {
      if (follows_equation) doubtful_.push_back(line);
      return false;
    }
    if (words.back() == "SECTION" || words[0] == "APPLICATION") {
      if (words.back() == "SECTION") section_ = words[0];
      in_equations_ = false;
      return false;
    }
    if (words.size() > 1 && words[0] == "TIME" && words[1].starts_with("DELAY"))
      throw InputError(
          line,
          "the vendor's timers are not read; write 'BOOL name = after N: ...' with N in cycles");
    const Words names = names_in(line.text());
    known_.insert(names.begin(), names.end());
    in_equations_ = in_equations_ || starts_equation(words);
    if (!in_equations_ && (section_ == "DIRECT" || section_ == "CODE")) append(inputs_, names);
    after_equation_ =
        in_equations_ || section_ == "BOOLEAN" || line.text().find('=') != std::string_view::npos;
    return after_equation_;
  }

  const SourcePtr& source_;
  std::string text_;
  /// Its first word.
  std::string section_;
  bool in_equations_ = false;
  bool after_equation_ = false;
  Words inputs_;
  std::set<std::string> known_;
  std::vector<Span> doubtful_;
};

}  // namespace

bool is_vendor_form(const Source& source) {
  return std::ranges::any_of(split(source.text, "\n"), [](const std::string& line) {
    return starts_equation(split(line, " \t"));
  });
}

VendorFile split_vendor_file(const SourcePtr& source) { return Splitter(source).run(); }

}  // namespace railproof::vlc
