#pragma once

#include <cstddef>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "logic/structure.h"

// Terms and values as bytes, for railproof's own worker processes and its cache.

namespace railproof {

/// It writes each term and symbol only once, so one reader must read all its messages in order.
class WireWriter {
 public:
  void write(std::size_t count);
  void write(const std::string& text);
  void write(const Value& value);
  void write(Sort sort);
  void write(Symbol symbol);
  void write(const std::vector<Term>& terms);
  void write(const std::vector<Value>& values);
  void write(const Structure& structure);
  /// What was written since the last call.
  std::string take_message() { return std::exchange(out_, {}); }

 private:
  void write_type(const Type& type);
  void write_term(Term term);

  std::string out_;
  std::unordered_map<Term, std::size_t> terms_;
  std::unordered_map<Symbol, std::size_t> symbols_;
};

/// Reads what a `WireWriter` wrote, in the same order. Throws `SolverError` if that is cut short.
class WireReader {
 public:
  WireReader() = default;
  explicit WireReader(std::string message) : in_(std::move(message)) {}
  void receive(std::string message);

  std::size_t count();
  std::string text();
  Value value();
  Sort sort();
  Symbol symbol();
  std::vector<Term> terms();
  std::vector<Value> values();
  Structure structure();

 private:
  std::string_view bytes(std::size_t size);
  Type type();
  Term term();
  template <class Read>
  auto list(const Read& read);

  std::string in_;
  std::size_t at_ = 0;
  std::vector<Term> terms_;
  std::vector<Symbol> symbols_;
};

/// Lets a struct cross the wire: specialise it as a tuple of pointers to all members, in order.
template <class Struct>
inline constexpr auto wire_fields = nullptr;

template <class Item>
void put(WireWriter& wire, const Item& item) {
  if constexpr (std::is_integral_v<Item> || std::is_enum_v<Item>) {
    wire.write(static_cast<std::size_t>(item));
  } else if constexpr (requires { wire.write(item); }) {
    wire.write(item);
  } else if constexpr (std::is_same_v<Item, Term>) {
    wire.write(std::vector{item});
  } else if constexpr (requires { item.has_value(); }) {
    put(wire, item.has_value());
    if (item) put(wire, *item);
  } else if constexpr (requires { item.size(); }) {
    put(wire, item.size());
    for (const auto& member : item) put(wire, member);
  } else {
    std::apply([&](auto... field) { (put(wire, item.*field), ...); }, wire_fields<Item>);
  }
}

template <class Item>
Item take(WireReader& wire) {
  if constexpr (std::is_integral_v<Item> || std::is_enum_v<Item>) {
    return static_cast<Item>(wire.count());
  } else if constexpr (std::is_same_v<Item, std::string>) {
    return wire.text();
  } else if constexpr (std::is_same_v<Item, Structure>) {
    return wire.structure();
  } else if constexpr (std::is_same_v<Item, std::vector<Term>>) {
    return wire.terms();
  } else if constexpr (std::is_same_v<Item, Term>) {
    return wire.terms().at(0);
  } else if constexpr (requires(Item item) { item.has_value(); }) {
    return take<bool>(wire) ? Item(take<typename Item::value_type>(wire)) : std::nullopt;
  } else if constexpr (requires(Item item) { item.size(); }) {
    Item list;
    for (std::size_t left = wire.count(); left > 0; --left)
      list.push_back(take<typename Item::value_type>(wire));
    return list;
  } else {
    return std::apply(
        [&]<class... Member>(Member Item::*...) { return Item{take<Member>(wire)...}; },
        wire_fields<Item>);
  }
}

}  // namespace railproof
