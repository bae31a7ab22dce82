#include "system/wording.h"

#include "logic/build.h"
#include "support/text.h"

namespace railproof {
namespace {

using Words = std::optional<std::string>;

std::string applied(const System& system, const std::string& name,
                    const std::vector<Term>& arguments) {
  const auto texts = mapped(arguments, [&](Term argument) { return system.print(argument); });
  return texts.empty() ? name : name + "(" + join(texts, ", ") + ")";
}

Words process_test(const System& system, Term term) {
  if (!term.is(Op::Equal) || term[0].is(Op::Literal) == term[1].is(Op::Literal)) return {};
  const Term location = term[term[0].is(Op::Literal) ? 0 : 1];
  const Term here = term[term[0].is(Op::Literal) ? 1 : 0];
  if (!here.is(Op::Apply) || !contains(system.controls, here.symbol())) return {};
  return "at " + applied(system, to_string(location), here.operands());
}

Words null_test(const System& system, Term term) {
  const Term flag = term.is(Op::Not) ? term[0] : term;
  for (const Compound& compound : system.compounds) {
    if (compound.type.is_optional() && flag.is(Op::Apply) &&
        flag.symbol().name() == compound.name + ".known")
      return applied(system, compound.name, flag.operands()) +
             (flag == term ? " != null" : " = null");
  }
  return {};
}

Words field_in_slot(const Channel& channel, Term term) {
  if (!term.is(Op::Apply) || term.operands().size() != 1 || !term[0].is(Op::Variable) ||
      term[0].sort() != channel.slots || term.symbol() == channel.holds ||
      !contains(channel.variables(), term.symbol()))
    return {};
  const std::string field = term.symbol().name().substr(channel.name.size());
  return field.rfind('.') == 0 ? Words(to_string(term[0]) + field) : std::nullopt;
}

// "There is a slot that holds a message of this case, with these values in some of its fields."
Words in_flight(const System& system, const Channel& channel, Term term) {
  if (!term.is(Op::Exists) || term.operands().size() != 2 || term[0].sort() != channel.slots ||
      !channel.message.cases)
    return {};
  std::vector<Term> facts = conjuncts(term.body());
  const Term holds = facts.front();
  const auto is_outside = [&](Term part) { return !contains(part.free_variables(), term[0]); };
  if (!holds.is(Op::Apply) || holds.symbol() != channel.holds || holds.operands().back() != term[0])
    return {};
  const std::vector<Term> member(holds.operands().begin(), holds.operands().end() - 1);
  const auto take_value = [&](Term part) -> std::optional<Term> {
    const auto fact = std::ranges::find_if(
        facts, [&](Term f) { return f.is(Op::Equal) && f[0] == part && is_outside(f[1]); });
    if (fact == facts.end()) return {};
    const Term value = (*fact)[1];
    facts.erase(fact);
    return value;
  };
  const Datum message = channel.message_in(holds.operands());
  const std::optional<Term> tag =
      message.head.is(Op::Literal) ? message.head : take_value(message.head);
  if (!tag || !tag->is(Op::Literal) || !std::ranges::all_of(member, is_outside)) return {};
  const std::string name = to_string(*tag);
  const auto fields =
      mapped(message.cases->fields_of.at(index_of(tag->sort().values(), name)), [&](std::size_t i) {
        const auto value =
            message.fields[i].is_plain() ? take_value(message.fields[i].head) : std::nullopt;
        return value ? system.print(*value) : "_";
      });
  if (facts.size() != 1) return {};
  return name + (fields.empty() ? "" : "(" + join(fields, ", ") + ")") + " in " +
         applied(system, channel.name, member);
}

}  // namespace

Words wording_in(const System& system, Term term) {
  for (const Channel& channel : system.channels) {
    if (Words words = field_in_slot(channel, term)) return words;
    if (Words words = in_flight(system, channel, term)) return words;
  }
  if (Words words = process_test(system, term)) return words;
  return null_test(system, term);
}

}  // namespace railproof
