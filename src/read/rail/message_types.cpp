// The enums, records and channels of a `Vocabulary`.

#include <fmt/core.h>

#include "logic/build.h"
#include "read/rail/declarations.h"
#include "support/diagnostic.h"

namespace railproof::spec {
namespace {

constexpr std::size_t most_fields = 200;

}  // namespace

DataType Vocabulary::type_with_fields(Sort sort, const std::vector<ast::Enum::Value>& values) {
  DataType type({sort});
  Cases cases;
  for (const ast::Enum::Value& value : values) {
    const Expressions::Frame frame(expressions_);
    const Bound fields = bind_domain({value.name, value.fields});
    std::vector<std::size_t>& own = cases.fields_of.emplace_back();
    for (const DataType& field : fields.types) {
      std::string name = fields.names[own.size()];
      if (name.empty()) name = fmt::format("{}_{}", value.name.text, own.size() + 1);
      own.push_back(index_of(cases.field_names, name));
      if (own.back() == type.fields.size()) {
        cases.field_names.push_back(name);
        type.fields.push_back(field);
      } else if (type.fields[own.back()] != field) {
        throw InputError(value.name.span,
                         fmt::format("the field '{}' has another type in an earlier value; give "
                                     "one of them another name",
                                     name));
      }
    }
    if (type.size() > most_fields + 1)
      throw InputError(value.name.span,
                       fmt::format("more than {} fields, counting those inside them", most_fields));
  }
  if (!type.is_plain()) type.cases = std::make_shared<const Cases>(std::move(cases));
  std::set<std::string> parts;
  datum_named(sort.name(), type, [&](const std::string& part, const Type& of) {
    if (!parts.insert(part).second)
      throw InputError(values.front().name.span,
                       fmt::format("two parts would be called '{}'; rename that field", part));
    return Term::variable(part, of);
  });
  return type;
}

void Vocabulary::declare(const ast::Enum& enumeration) {
  const auto& [name, values] = enumeration;
  const Sort sort = Sort::enumeration(
      scope_.symbol_name(name.text), mapped(values, [&](const ast::Enum::Value& value) {
        return scope_.symbol_name(value.name.text, enumeration.name.text);
      }));
  const DataType type = type_with_fields(sort, values);
  scope_.declare(name, {type});
  components_.system().sorts.push_back(sort);
  for (std::size_t i = 0; i < values.size(); ++i) {
    scope_.declare(values[i].name,
                   type.is_plain() ? Entity{Function::fixed(element_of(sort, i))}
                                   : Entity{Constructor{type, i}},
                   name.text);
  }
}

void Vocabulary::declare(const ast::Record& record) {
  const std::string name = scope_.symbol_name(record.name.text);
  scope_.declare(record.name, {type_with_fields(Sort::enumeration(name, {name}), {record})});
}

void Vocabulary::declare(const ast::Channels& channels) {
  for (const ast::Signature& signature : channels.signatures) declare_channel(signature, channels);
}

void Vocabulary::declare_channel(const ast::Signature& signature,
                                 const ast::Channels& declaration) {
  using enum ast::Channels::Fault;
  const ast::Name& name = signature.name;
  if (components_.has_instances()) {
    throw InputError(name.span,
                     "declare a channel outside components with parameters; for one to each "
                     "instance write 'channel radio(Train): Message'");
  }
  const Expressions::Frame frame(expressions_);
  const DataType message = expressions_.type(declaration.message);
  const Bound family = bind_domain(signature);
  for (const DataType& type : family.types) {
    if (!type.is_plain() || !type.head.sort.has_elements())
      throw InputError(name.span, "the arguments of a channel are of sorts or enums");
  }
  Channel& channel = scope_.channels.emplace_back(scope_.symbol_name(name.text),
                                                  mapped(family.types, &DataType::head), message,
                                                  contains(declaration.excluded, Reordering));
  channel.loses = !contains(declaration.excluded, Loss);
  channel.repeats = !contains(declaration.excluded, Repetition);
  scope_.declare(name, {&channel});
  const auto part = [&](const std::string& long_name) {
    return ast::Name{name.text + long_name.substr(channel.name.size()), name.span};
  };
  scope_.declare(part(channel.slots.name()), {DataType({channel.slots})});
  for (const Symbol symbol : channel.variables())
    scope_.declare(part(symbol.name()), {Function::of(symbol, Function::Role::ChannelPart)});
  components_.add_channel(channel, name.span);
}

}  // namespace railproof::spec
