// The steps of a channel. A message is delayed for as long as no step receives it, and messages are
// reordered since a step may receive any slot. One is repeated if receiving leaves it in its slot,
// and lost in a step of its own. Sending needs a free slot, which hides no run: a run sends
// finitely many messages, and is also a run of an instance with that many slots.

#include "system/channel.h"

#include <fmt/core.h>

#include "logic/build.h"
#include "logic/generator.h"
#include "system/assignment.h"

namespace railproof {
namespace {

const Generator channel_choices("choice of a channel");

Term whole(long value) { return numeral(value, Sort::integer()); }

std::vector<Term> with_slot(std::vector<Term> member, Term slot) {
  member.push_back(slot);
  return member;
}

void assign_part(Transition& step, Term place, Term value, Term condition = truth(true)) {
  const Term here = all_equal(parameters_of(place.symbol()), place.operands());
  overwrite(step, place.symbol(), conjunction({here, condition}), value);
}

// The variable after the step's assignments so far, at arguments that speak of the state before.
Term so_far(const Transition& step, Symbol variable, const std::vector<Term>& arguments) {
  const auto update = std::ranges::find(step.updates, variable, &Definition::symbol);
  return update == step.updates.end() ? call(variable, arguments) : update->at(arguments);
}

std::vector<Term> readable_variables(const std::vector<Type>& types) {
  std::vector<Term> variables;
  for (const Type& type : types) {
    const bool is_slot = variables.size() + 1 == types.size();
    variables.push_back(fresh_variable(Term::variable(is_slot ? "m" : "x", type), variables));
  }
  return variables;
}

}  // namespace

Channel::Channel(std::string channel_name, const std::vector<Type>& family, DataType type,
                 bool is_ordered)
    : name(std::move(channel_name)),
      message(std::move(type)),
      slots(Sort::uninterpreted(name + ".Slot")),
      holds(name + ".holds", concatenated(family, std::vector{Type{slots}}), {Sort::boolean()}),
      content(datum_named(
          message.cases ? name : name + ".message", message,
          [&](const std::string& part, const Type& result) {
            return call(Symbol(part, holds.parameters(), result), parameters_of(holds));
          },
          true)) {
  const Type count{Sort::integer()};
  if (is_ordered)
    order = {{name + ".index", holds.parameters(), count},
             {name + ".sent", family, count},
             {name + ".oldest", family, count}};
}

std::vector<Type> Channel::family() const {
  return {holds.parameters().begin(), holds.parameters().end() - 1};
}

std::vector<Symbol> Channel::variables() const {
  std::vector<Symbol> all =
      concatenated(std::vector{holds}, mapped(content.parts(), &Term::symbol));
  if (order) append(all, std::vector{order->index, order->sent, order->oldest});
  return all;
}

Datum Channel::message_in(const std::vector<Term>& cell) const {
  return content.changed([&](Term part) { return call(part.symbol(), cell); });
}

Term Channel::is_empty() const {
  const std::vector<Term> cell = readable_variables(holds.parameters());
  const std::vector<Term> member(cell.begin(), cell.end() - 1);
  std::vector<Term> facts{for_all(cell, negation(call(holds, cell)))};
  if (order) {
    for (const Symbol counter : {order->sent, order->oldest})
      facts.push_back(for_all(member, equal(call(counter, member), whole(0))));
  }
  return conjunction(facts);
}

Term Channel::order_lemma() const {
  const auto& [index, sent, oldest] = order.value();
  const std::vector<Term> cell = readable_variables(holds.parameters());
  const std::vector<Term> member(cell.begin(), cell.end() - 1);
  const std::vector<Term> other = with_slot(member, Term::variable("n", {slots}));
  const Term first = call(oldest, member);
  const Term end = call(sent, member);
  const Term own = call(index, cell);
  const Term alike =
      conjunction({call(holds, cell), call(holds, other), equal(own, call(index, other))});
  return conjunction(
      {for_all(member, conjunction({less_equal(whole(0), first), less_equal(first, end)})),
       for_all(cell, implication(call(holds, cell),
                                 conjunction({less_equal(first, own), less(own, end)}))),
       for_all(with_slot(cell, other.back()),
               implication(alike, equal(cell.back(), other.back())))});
}

Term Channel::are_in_range() const {
  const std::vector<Term> cell = readable_variables(holds.parameters());
  return for_all(cell, implication(call(holds, cell), in_range(message_in(cell), message)));
}

Term Channel::new_argument(Transition& step, const std::string& role, const Type& type) const {
  const Term argument =
      channel_choices.constant(fmt::format("{}.{}!{}", name, role, uses.size()), type);
  step.arguments.push_back(argument.symbol());
  return argument;
}

Term Channel::send(Transition& step, const std::vector<Term>& member, const Datum& value,
                   Term condition, const std::string& party) {
  const Term slot = new_argument(step, "slot", {slots});
  const std::vector<Term> cell = with_slot(member, slot);
  const Term is_taken = disjunction({call(holds, cell), so_far(step, holds, cell)});
  step.guards.push_back(implication(condition, negation(is_taken)));
  assign_part(step, call(holds, cell), truth(true), condition);
  for (const auto& [place, part] : assigned_parts(message_in(cell), value))
    assign_part(step, place, part, condition);
  if (order) {
    const Term count = so_far(step, order->sent, member);
    assign_part(step, call(order->index, cell), count, condition);
    assign_part(step, call(order->sent, member), sum({count, whole(1)}), condition);
  }
  uses.push_back({true, {slot.symbol()}, party});
  return slot;
}

std::vector<Term> Channel::receive(Transition& step, const std::vector<Term>& member,
                                   const std::string& party) {
  std::vector<Term> chosen;
  for (const Type& type : holds.parameters())
    chosen.push_back(new_argument(step, fmt::format("cell{}", chosen.size()), type));
  std::vector<Term> cell = with_slot(member, chosen.back());
  step.guards.push_back(
      conjunction({all_equal(chosen, cell), call(holds, cell), so_far(step, holds, cell)}));
  // Where messages get lost, that is what ends their repetition.
  const Term stays =
      repeats && !loses ? new_argument(step, "stays", {Sort::boolean()}) : truth(repeats);
  if (order) {
    const Term own = call(order->index, cell);
    if (!loses) step.guards.push_back(equal(own, so_far(step, order->oldest, member)));
    const Term oldest = if_then_else(stays, own, sum({own, whole(1)}));
    const std::vector<Term> any = parameters_of(holds);
    const Term is_passed = conjunction({all_equal({any.begin(), any.end() - 1}, member),
                                        less(so_far(step, order->index, any), oldest)});
    overwrite(step, holds, is_passed, truth(false));
    assign_part(step, call(order->oldest, member), oldest);
  } else if (!stays.is_true()) {
    assign_part(step, call(holds, cell), truth(false), negation(stays));
  }
  uses.push_back({false, mapped(chosen, &Term::symbol), party});
  return cell;
}

void Channel::count_instances(const Transition& step, std::size_t more) {
  for (Use& use : uses) {
    if (contains(step.arguments, use.cell.front())) use.instances += more;
  }
}

void Channel::lose(Transition& step) const {
  std::vector<Term> cell;
  for (const Type& type : holds.parameters())
    cell.push_back(new_argument(step, fmt::format("lost{}", cell.size()), type));
  assign_part(step, call(holds, cell), truth(false));
  step.by_environment = true;
}

}  // namespace railproof
