// The patterns of `Expressions`, and the messages in flight that they are matched with.

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/expressions.h"
#include "support/diagnostic.h"
#include "support/text.h"

namespace railproof::spec {

Member Expressions::member(const std::optional<ast::Reference>& channel,
                           const ast::Expression& message, Conditions& conditions) {
  if (channel) {
    Channel& named = scope_.channel(channel->name);
    if (channel->prime || !channel->fields.empty())
      throw InputError(channel->span, "expected a channel");
    return {&named,
            arguments(*channel, mapped(named.family(), [](const Type& t) { return DataType(t); }),
                      conditions)};
  }
  const auto* reference = as<ast::Reference>(message);
  const auto made_by = reference == nullptr ? std::nullopt : constructor(*reference, {});
  std::vector<Channel*> fitting;
  for (Channel& other : scope_.channels) {
    if (!made_by || other.message == made_by->type) fitting.push_back(&other);
  }
  if (fitting.size() == 1 && fitting.front()->family().empty()) return {fitting.front()};
  throw InputError(message.span,
                   fitting.empty()
                       ? "no channel carries this; declare one, as in 'channel radio: Message'"
                       : "name the channel, as in 'send m on radio' or 'receive m from radio'");
}

// The prover's own formulas range over slots, and say "m.who" for "radio.who(m)".
std::optional<Term> Expressions::part_in_slot(Term slot, const std::string& field) const {
  for (const Channel& channel : scope_.channels) {
    for (const Symbol part : channel.variables()) {
      if (part.name() == channel.name + "." + field &&
          part.parameters() == std::vector{slot.type()} && slot.sort() == channel.slots)
        return call(part, {slot});
    }
  }
  return std::nullopt;
}

// A name of the state is refused, since it could be meant either way.
bool Expressions::is_new_name(const ast::Name& name, const Datum& value) const {
  if (name.text.find('.') != std::string::npos || local(name.text) != nullptr) return false;
  const Entity* entity = scope_.find(name, value.head.sort());
  if (entity != nullptr && entity->enumeration()) return false;
  const Function* function = entity == nullptr ? nullptr : as<Function>(*entity);
  if (function == nullptr || !function->domain.empty()) return true;
  throw InputError(
      name.span,
      fmt::format("'{0}' is already {1}; give the field a new name, and compare that with '{0}' "
                  "if they must be equal",
                  name.text, entity->kind()));
}

Checked Expressions::matches(const ast::Expression& pattern, const Datum& value, bool binds) {
  const ast::Name* name = pattern.bare_name();
  if (name != nullptr && name->text == "_") return {truth(true)};
  const auto* reference = as<ast::Reference>(pattern);
  const auto made_by = reference == nullptr || !reference->fields.empty() || reference->prime
                           ? std::nullopt
                           : constructor(*reference, value.type());
  if (!made_by) {
    if (binds && name != nullptr && is_new_name(*name, value)) {
      bind(*name, value);
      return {truth(true)};
    }
    const Evaluated other = evaluate(pattern, value.type());
    check_alike(value, other.datum, pattern.span);
    return {same(value, other.datum), other.conditions};
  }
  check_alike(value, blank(made_by->type), pattern.span);
  const Datum& inner = value.is_optional() ? value.fields.front() : value;
  const std::vector<std::size_t>& fields = inner.cases->fields_of[made_by->which];
  if (reference->has_brackets && reference->arguments.size() != fields.size()) {
    throw InputError(
        pattern.span,
        fmt::format("'{}' has {}, but is given {}; write '_' for any value", reference->name.text,
                    counted(fields.size(), "field"), reference->arguments.size()));
  }
  Checked result{conjunction({value.is_optional() ? value.head : truth(true),
                              equal(inner.head, element_of(inner.head.sort(), made_by->which))})};
  for (std::size_t i = 0; i < reference->arguments.size(); ++i) {
    const Checked field = matches(reference->arguments[i], inner.fields[fields[i]], binds);
    merge(result.conditions, guarded(result.term, field.conditions));
    result.term = conjunction({result.term, field.term});
  }
  return result;
}

Checked Expressions::receive(const ast::Expression& pattern, const Channel& channel,
                             const std::vector<Term>& cell) {
  const std::size_t known = locals_.size();
  Checked fits = matches(pattern, channel.message_in(cell), true);
  const ast::Name* name = pattern.bare_name();
  if (channel.order && name != nullptr && locals_.size() > known)
    bind({name->text + ".index", name->span}, Datum(call(channel.order->index, cell)));
  return fits;
}

Checked Expressions::in_flight(const ast::Expression& pattern, const ast::Reference& channel,
                               bool binds, std::vector<Term>& slots) {
  Conditions conditions;
  auto [carrier, cell] = member(channel, pattern, conditions);
  const Term slot = new_variable("m", {carrier->slots}, slots);
  slots.push_back(slot);
  cell.push_back(slot);
  bind({"", pattern.span}, Datum(slot));
  const Term is_there = call(carrier->holds, cell);
  const Checked fits =
      binds ? receive(pattern, *carrier, cell) : matches(pattern, carrier->message_in(cell), false);
  merge(conditions, guarded(is_there, fits.conditions));
  return {conjunction({is_there, fits.term}), conditions};
}

}  // namespace railproof::spec
