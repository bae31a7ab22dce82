#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <type_traits>
#include <unordered_set>
#include <vector>

namespace railproof {

template <class Range, class Item>
bool contains(const Range& range, const Item& item) {
  return std::find(range.begin(), range.end(), item) != range.end();
}

/// The position of `item`, or the size of the range if it is absent.
template <class Range, class Item>
std::size_t index_of(const Range& range, const Item& item) {
  return static_cast<std::size_t>(std::find(range.begin(), range.end(), item) - range.begin());
}

template <class Item, class Range>
void append(std::vector<Item>& target, const Range& items) {
  target.insert(target.end(), items.begin(), items.end());
}

template <class Item>
void add_once(std::vector<Item>& target, const Item& item) {
  if (!contains(target, item)) target.push_back(item);
}

template <class Item>
std::vector<Item> without(std::vector<Item> items, const Item& item) {
  std::erase(items, item);
  return items;
}

/// 0, 1, ..., count - 1.
inline std::vector<std::size_t> indices_below(std::size_t count) {
  std::vector<std::size_t> indices(count);
  for (std::size_t i = 0; i < count; ++i) indices[i] = i;
  return indices;
}

template <class Item, class... Ranges>
std::vector<Item> concatenated(std::vector<Item> first, const Ranges&... rest) {
  (append(first, rest), ...);
  return first;
}

template <class Range, class Function>
auto mapped(const Range& range, const Function& function) {
  std::vector<std::decay_t<std::invoke_result_t<Function, typename Range::const_reference>>> result;
  result.reserve(range.size());
  for (const auto& item : range) result.push_back(std::invoke(function, item));
  return result;
}

template <class Range, class Predicate>
auto filtered(const Range& range, const Predicate& keep) {
  std::vector<typename Range::value_type> result;
  for (const auto& item : range) {
    if (std::invoke(keep, item)) result.push_back(item);
  }
  return result;
}

/// A set that iterates in order of insertion, which keeps every result reproducible.
template <class Item>
class OrderedSet {
 public:
  /// Whether the item is new.
  bool insert(const Item& item) {
    if (!members_.insert(item).second) return false;
    items_.push_back(item);
    return true;
  }
  bool contains(const Item& item) const { return members_.contains(item); }
  const std::vector<Item>& items() const { return items_; }
  std::size_t size() const { return items_.size(); }
  auto begin() const { return items_.begin(); }
  auto end() const { return items_.end(); }

 private:
  std::vector<Item> items_;
  std::unordered_set<Item> members_;
};

/// Calls `visit` with every way to pick one item from each list.
template <class Item, class Visit>
void for_each_choice(const std::vector<std::vector<Item>>& lists, const Visit& visit) {
  std::vector<Item> choice;
  const auto extend = [&](const auto& self) -> void {
    if (choice.size() == lists.size()) {
      visit(choice);
      return;
    }
    for (const Item& item : lists[choice.size()]) {
      choice.push_back(item);
      self(self);
      choice.pop_back();
    }
  };
  extend(extend);
}

inline std::size_t combine_hashes(std::size_t seed, std::size_t next) {
  const std::size_t mixed = (seed ^ (seed >> 29U) ^ next) * 0x9E3779B97F4A7C15ULL;
  return mixed ^ (mixed >> 32U);
}

}  // namespace railproof
