#include "engine/run_values.h"

#include <fmt/core.h>

#include "support/text.h"

namespace railproof {
namespace {

using Field = Run::Field;
using Strings = std::vector<std::string>;
/// The value of a part, by its name.
using Parts = std::function<std::string(const std::string&)>;

std::string name_of(Term part) { return part.symbol().name(); }

Datum with_named_parts(const Compound& compound) {
  return datum_named(compound.name, compound.type, [](const std::string& name, const Type& type) {
    return Term::variable(name, type);
  });
}

std::string text_of(const Datum& value, const Parts& parts) {
  const Strings& cases = value.head.sort().values();
  std::string head = value.head.is(Op::Literal) ? cases.front() : parts(name_of(value.head));
  if (value.is_plain()) return head;
  if (value.is_optional()) return head == "true" ? text_of(value.fields.front(), parts) : "null";
  const Strings fields = mapped(value.cases->fields_of.at(index_of(cases, head)),
                                [&](std::size_t i) { return text_of(value.fields[i], parts); });
  return fields.empty() ? head : fmt::format("{}({})", head, join(fields, ", "));
}

const Field& field_named(const std::vector<Field>& state, const std::string& name) {
  return state.at(index_of(mapped(state, &Field::name), name));
}

// The parts of one value have the same arguments, and so list them in the same order.
Parts entry_of(const std::vector<Field>& state, std::size_t entry) {
  return [&state, entry](const std::string& name) {
    return field_named(state, name).entries.at(entry).value;
  };
}

/// The whole takes the place of the first of its parts.
void replace_parts(std::vector<Field>& state, const Strings& parts, Field whole) {
  const auto is_part = [&](const Field& field) { return contains(parts, field.name); };
  *std::ranges::find_if(state, is_part) = std::move(whole);
  std::erase_if(state, is_part);
}

void gather_state(const Compound& compound, std::vector<Field>& state) {
  const Datum value = with_named_parts(compound);
  const Strings parts = mapped(value.parts(), name_of);
  Field whole = field_named(state, parts.back());
  if (whole.is_formula) return;
  whole.name = compound.name;
  whole.range = compound.type.name();
  for (std::size_t i = 0; i < whole.entries.size(); ++i) {
    Field::Entry& entry = whole.entries[i];
    const std::string last_part = std::exchange(entry.value, text_of(value, entry_of(state, i)));
    if (entry.value != last_part) entry.number.reset();
  }
  replace_parts(state, parts, std::move(whole));
}

void gather_argument(const Compound& compound, Run::Bindings& arguments) {
  const Datum value = with_named_parts(compound);
  const Strings parts = mapped(value.parts(), name_of);
  const std::map<std::string, std::string> given(arguments.begin(), arguments.end());
  const auto is_part = [&](const auto& argument) { return contains(parts, argument.first); };
  *std::ranges::find_if(arguments, is_part) = {
      compound.name, text_of(value, [&](const std::string& name) { return given.at(name); })};
  std::erase_if(arguments, is_part);
}

/// By cell, the messages in one state.
using Messages = std::map<Strings, std::string>;

Messages messages_in(const Channel& channel, const std::vector<Field>& state) {
  Messages found;
  const std::vector<Field::Entry>& cells = field_named(state, channel.holds.name()).entries;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].value == "true")
      found.emplace(cells[i].arguments, text_of(channel.content, entry_of(state, i)));
  }
  return found;
}

Strings member_of(const Strings& cell) { return {cell.begin(), cell.end() - 1}; }

std::string with_arguments(const std::string& name, const Strings& arguments) {
  return arguments.empty() ? name : fmt::format("{}({})", name, join(arguments, ", "));
}

void gather_channel(const Channel& channel, std::vector<Field>& state) {
  const Field& holds = field_named(state, channel.holds.name());
  Field whole{.name = channel.name, .domain = member_of(holds.domain), .is_channel = true};
  // An ordered channel lists the oldest first.
  std::map<Strings, std::multimap<double, std::string>> members;
  for (std::size_t i = 0; i < holds.entries.size(); ++i) {
    auto& messages = members[member_of(holds.entries[i].arguments)];
    if (holds.entries[i].value != "true") continue;
    const double index =
        channel.order ? field_named(state, channel.order->index.name()).entries.at(i).number.value()
                      : 0;
    messages.emplace(index, text_of(channel.content, entry_of(state, i)));
  }
  for (const Field::Entry& cell : holds.entries) {
    const auto member = members.extract(member_of(cell.arguments));
    if (member.empty()) continue;
    const Strings texts =
        mapped(member.mapped(), [](const auto& message) { return message.second; });
    whole.entries.push_back({member.key(), "{" + join(texts, ", ") + "}"});
  }
  replace_parts(state, mapped(channel.variables(), &Symbol::name), std::move(whole));
}

void add_transfers(const Channel& channel, const Trace::Step& step, const Messages& before,
                   Run::Frame& frame) {
  using Kind = Run::Transfer::Kind;
  const Messages after = messages_in(channel, frame.state);
  const std::vector<Symbol>& arguments = step.transition->arguments;
  const auto value_of = [&](Symbol argument) {
    return to_string(step.arguments.at(index_of(arguments, argument)), argument.result().sort);
  };
  const auto add = [&](Kind kind, const Messages::value_type& message, const std::string& party) {
    frame.transfers.push_back({kind, with_arguments(channel.name, member_of(message.first)),
                               message.second, party, message.first.back()});
  };
  std::vector<Strings> received;
  for (const Channel::Use& use : channel.uses) {
    if (!contains(arguments, use.cell.front())) continue;
    const Strings cell = mapped(use.cell, value_of);
    const Strings instance =
        mapped(std::vector(arguments.begin(), arguments.begin() + long(use.instances)), value_of);
    const std::string party =
        use.party.empty() ? step.transition->name : with_arguments(use.party, instance);
    if (!use.is_send && before.contains(cell))
      add(Kind::Received, *before.find(received.emplace_back(cell)), party);
    for (const auto& message : after) {
      if (use.is_send && message.first.back() == cell.back() && !before.contains(message.first))
        add(Kind::Sent, message, party);
    }
  }
  for (const auto& message : before) {
    if (!after.contains(message.first) && !contains(received, message.first))
      add(Kind::Lost, message, "");
  }
}

// "radio.Slot2" says less than the message in that slot.
void name_messages(const Messages& messages, std::string& failure) {
  // The last go first, so that "Slot1" is not found in "Slot10".
  std::for_each(messages.rbegin(), messages.rend(), [&](const auto& message) {
    if (message.first.size() == 1)
      failure = replaced_all(failure, message.first.back(), message.second);
  });
}

}  // namespace

void gather_values(const System& system, const std::vector<Trace::Step>& steps, Run& run) {
  for (const Channel& channel : system.channels) {
    for (std::size_t i = 1; i < run.frames.size(); ++i)
      add_transfers(channel, steps.at(i - 1), messages_in(channel, run.frames[i - 1].state),
                    run.frames[i]);
    name_messages(messages_in(channel, run.frames.back().state), run.failure);
    for (Run::Frame& frame : run.frames) gather_channel(channel, frame.state);
    run.elements.erase(channel.slots.name());
  }
  for (std::size_t i = 0; i < run.frames.size(); ++i) {
    for (const Compound& compound : system.compounds) gather_state(compound, run.frames[i].state);
    if (i == 0) continue;
    for (const Compound& compound : steps.at(i - 1).transition->compounds)
      gather_argument(compound, run.frames[i].arguments);
  }
}

}  // namespace railproof
