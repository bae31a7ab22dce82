#include "read/etcs/fields.h"

#include <fmt/core.h>

#include "support/collections.h"
#include "support/text.h"
#include "support/units.h"

namespace railproof::etcs {
namespace {

bool is_comment_key(const std::string& key) {
  return contains(std::array{"case", "title", "source", "units"}, key) || is_comment_column(key);
}

std::string member_name(const std::string& parent, const std::string& key) {
  return parent.empty() ? key : parent + "." + key;
}

}  // namespace

InputError Field::error(const std::string& message) const {
  return name_.empty() ? InputError(tree_->where, message) : origin().error(message);
}

InputError Field::expected(const std::string& what) const {
  constexpr std::size_t longest_shown = 40;
  const std::string written(tree_->where.text());
  const std::string found = is(JsonTree::Kind::Array)
                                ? "a list of " + std::to_string(tree_->items.size())
                            : is(JsonTree::Kind::Object)     ? "an object"
                            : written.size() > longest_shown ? "something else"
                                                             : written;
  return error(fmt::format("expected {}, found {}", what, found));
}

Warning Field::unused(const std::string& reason) const {
  return {"unused-field", fmt::format("{} is not used, since {}", name_, reason), tree_->key_where};
}

void Field::allow_only(const std::vector<std::string>& keys) const {
  if (!is(JsonTree::Kind::Object)) throw expected("an object");
  for (const JsonTree& member : tree_->items) {
    if (contains(keys, member.key) || is_comment_key(member.key)) continue;
    const std::string hint = spelling_hint(member.key, keys);
    throw InputError(member.key_where,
                     fmt::format("{}: there is no such field{}", member_name(name_, member.key),
                                 hint.empty() ? "; there are " + in_prose(keys) : hint));
  }
}

std::optional<Field> Field::find(const std::string& key) const {
  for (const JsonTree& member : tree_->items) {
    if (member.key == key && member.kind != JsonTree::Kind::Null)
      return Field(member, member_name(name_, key));
  }
  return std::nullopt;
}

Field Field::at(const std::string& key) const {
  if (const std::optional<Field> member = find(key)) return *member;
  throw InputError(tree_->where, member_name(name_, key) + ": this field is needed");
}

void Field::read(const std::string& key, bool& value) const {
  const std::optional<Field> member = find(key);
  if (!member) return;
  if (!member->is(JsonTree::Kind::Boolean)) throw member->expected("true or false");
  value = member->tree_->text == "true";
}

void Field::read(const std::string& key, const Range& range, Rational& value) const {
  if (const std::optional<Field> member = find(key)) value = member->number(range);
}

void Field::read(const std::string& key, const Range& range, std::optional<Rational>& value) const {
  if (const std::optional<Field> member = find(key)) value = member->number(range);
}

Rational Field::number(const Range& range) const {
  const Rational low = decimal(range.low);
  const Rational high = decimal(range.high);
  const std::string unit = range.unit;
  const auto wrong = [&] {
    return expected(fmt::format("a number {} {} {} {}{}", range.excludes_low ? "above" : "from",
                                to_string(low), range.excludes_low ? "and up to" : "to",
                                to_string(high), unit.empty() ? "" : " " + unit));
  };
  if (!is(JsonTree::Kind::Number)) throw wrong();
  Rational value;
  try {
    value = parse_number(tree_->text, tree_->where);
  } catch (const InputError&) {
    throw error("this number has too many digits");
  }
  if (value < low || value > high || (range.excludes_low && value == low)) throw wrong();
  return unit == "km/h" ? from_kmh(value) : value;
}

std::size_t Field::choice(const std::vector<std::string>& words) const {
  const std::size_t index = index_of(words, tree_->text);
  if (index < words.size()) return index;
  throw expected(join(words, " or "));
}

std::vector<Field> Field::items(std::size_t most) const {
  if (!is(JsonTree::Kind::Array) || tree_->items.size() > most)
    throw expected(fmt::format("a list of at most {}", most));
  return mapped(indices_below(tree_->items.size()), [&](std::size_t i) {
    return Field(tree_->items[i], fmt::format("{}[{}]", name_, i));
  });
}

std::vector<Field> Field::pair(const std::string& form) const {
  if (!is(JsonTree::Kind::Array) || tree_->items.size() != 2) throw expected(form);
  return items(2);
}

Steps Field::steps(const Range& bounds, const Range& values, std::size_t most) const {
  if (is(JsonTree::Kind::Number)) return Steps(number(values));
  const std::vector<Field> rows = items(most);
  if (rows.empty()) throw error("it needs a step");
  Steps result;
  std::optional<Rational> start;
  for (const Field& row : rows) {
    const std::vector<Field> parts = row.pair("[upper bound, value]");
    if (start) result.continue_with(*start, parts[1].number(values));
    if (!start) result = Steps(parts[1].number(values));
    if (&row == &rows.back()) {
      if (parts[0].is(JsonTree::Kind::Null)) break;
      throw parts[0].expected("null, since the last step has no upper bound");
    }
    const Rational end = parts[0].number(bounds);
    if (start && end <= *start) throw parts[0].error("the bounds must rise");
    start = end;
  }
  return result;
}

Steps Field::profile(const Range& values, std::size_t most,
                     const std::optional<Rational>& before) const {
  if (is(JsonTree::Kind::Number)) return Steps(number(values));
  if (!is(JsonTree::Kind::Array)) throw expected("a number, or a list of [start, value]");
  const std::vector<Field> rows = items(most);
  if (rows.empty() && !before) throw error("it needs a step");
  Steps result(before ? *before : rows[0].pair("[start, value]")[1].number(values));
  std::optional<Rational> last;
  for (const Field& row : rows) {
    const std::vector<Field> parts = row.pair("[start, value]");
    const Rational start = parts[0].number(range::location);
    if (last && start <= *last) throw parts[0].error("the starts must rise");
    result.continue_with(start, parts[1].number(values));
    last = start;
  }
  return result;
}

}  // namespace railproof::etcs
