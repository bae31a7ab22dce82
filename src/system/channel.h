#pragma once

#include <optional>
#include <string>
#include <vector>

#include "system/data.h"

namespace railproof {

struct Transition;

/// Messages in flight. Each lies in a slot, and the slots are a sort of any size, so a proof covers
/// any number of messages. An invariant about all of them then quantifies over slots and never over
/// the numbers in their fields, which keeps it in the local fragments.
///
/// A declaration may give a family of channels. A `member` is the arguments that pick one, and a
/// `cell` is those and a slot.
struct Channel {
  /// One `send` or `receive`, so that runs can show it.
  struct Use {
    bool is_send = false;
    /// Arguments of the transition.
    std::vector<Symbol> cell;
    /// The component that does it; empty at the top level.
    std::string party;
    /// How many of the transition's first arguments say which instance of that.
    std::size_t instances = 0;
  };

  /// Of a channel that keeps its messages in order.
  struct Order {
    /// Of a cell: how many messages were sent before the one in it.
    Symbol index;
    /// Of a member: how many were sent, and the lowest index that can still arrive.
    Symbol sent;
    Symbol oldest;
  };

  Channel(std::string channel_name, const std::vector<Type>& family, DataType type,
          bool is_ordered);

  std::string name;
  DataType message;
  Sort slots;
  /// Of a cell: there is a message in it.
  Symbol holds;
  /// That message, over `parameters_of(holds)`.
  Datum content;
  std::optional<Order> order;
  bool loses = true;
  bool repeats = true;
  std::vector<Use> uses;

  std::vector<Type> family() const;
  std::vector<Symbol> variables() const;
  Datum message_in(const std::vector<Term>& cell) const;
  Term is_empty() const;
  /// What holds by construction: of the indices, and that they tell messages apart.
  Term order_lemma() const;
  /// The fields of all messages in flight are within their ranges.
  Term are_in_range() const;

  // These add to a transition, after what it has done to the channel so far.

  /// Returns the slot that it fills.
  Term send(Transition& step, const std::vector<Term>& member, const Datum& value, Term condition,
            const std::string& party);
  /// Returns the cell that it reads.
  std::vector<Term> receive(Transition& step, const std::vector<Term>& member,
                            const std::string& party);
  void lose(Transition& step) const;
  /// The step will get this many more arguments in front, from a component around it.
  void count_instances(const Transition& step, std::size_t more);

 private:
  Term new_argument(Transition& step, const std::string& role, const Type& type) const;
};

}  // namespace railproof
