#include "system/data.h"

#include "logic/build.h"
#include "support/collections.h"

namespace railproof {
namespace {

template <class Tree>
bool is_record(const Tree& tree) {
  return tree.cases && tree.cases->fields_of.size() == 1;
}

std::vector<std::size_t> cases_with(const Cases& cases, std::size_t field) {
  return filtered(indices_below(cases.fields_of.size()),
                  [&](std::size_t which) { return contains(cases.fields_of[which], field); });
}

Term blank_term(const Type& type) {
  const Sort sort = type.sort;
  if (type.optional || sort.is_uninterpreted()) return null_of(sort);
  if (sort.is_enum()) return element_of(sort, 0);
  return sort.is_bool() ? truth(false) : numeral(0, sort);
}

}  // namespace

std::string DataType::name() const { return is_optional() ? fields[0].name() + "?" : head.name(); }

std::size_t DataType::size() const {
  std::size_t count = 1;
  for (const DataType& field : fields) count += field.size();
  return count;
}

bool DataType::operator==(const DataType& other) const {
  return head == other.head && range == other.range && fields == other.fields;
}

DataType Datum::type() const {
  DataType result(head.type());
  result.fields = mapped(fields, &Datum::type);
  result.cases = cases;
  return result;
}

Term Datum::has_field(std::size_t field) const {
  if (!cases) return head;
  const std::vector<std::size_t> owners = cases_with(*cases, field);
  if (owners.size() == cases->fields_of.size()) return truth(true);
  return disjunction(mapped(
      owners, [&](std::size_t which) { return equal(head, element_of(head.sort(), which)); }));
}

std::vector<Term> Datum::parts() const {
  std::vector<Term> all;
  if (!is_record(*this)) all.push_back(head);
  for (const Datum& field : fields) append(all, field.parts());
  return all;
}

Datum Datum::changed(const std::function<Term(Term)>& change) const {
  Datum result(is_record(*this) ? head : change(head));
  result.cases = cases;
  for (const Datum& field : fields) result.fields.push_back(field.changed(change));
  return result;
}

DataType optional_of(DataType type) {
  if (type.is_optional()) return type;
  if (type.is_plain() && type.head.sort.has_elements()) return DataType({type.head.sort, true});
  DataType wrapper({Sort::boolean()});
  wrapper.fields.push_back(std::move(type));
  return wrapper;
}

Datum datum_named(const std::string& name, const DataType& type,
                  const std::function<Term(const std::string&, const Type&)>& make, bool is_terse) {
  if (type.is_plain()) return Datum(make(name, type.head));
  Datum result(is_record(type) ? blank_term(type.head)
                               : make(name + (type.cases ? ".is" : ".known"), type.head));
  result.cases = type.cases;
  for (std::size_t i = 0; i < type.fields.size(); ++i) {
    std::string path = name + ".";
    if (type.cases && !is_terse && !result.has_field(i).is_true())
      path += type.head.sort.values()[cases_with(*type.cases, i).front()] + ".";
    path += type.cases ? type.cases->field_names[i] : "value";
    result.fields.push_back(datum_named(path, type.fields[i], make));
  }
  return result;
}

Datum blank(const DataType& type) {
  Datum result(blank_term(type.head));
  result.cases = type.cases;
  result.fields = mapped(type.fields, blank);
  return result;
}

Datum constructed(const DataType& type, std::size_t which, const std::vector<Datum>& values) {
  Datum result = blank(type);
  result.head = element_of(type.head.sort, which);
  for (std::size_t i = 0; i < values.size(); ++i)
    result.fields[type.cases->fields_of[which][i]] = values[i];
  return result;
}

Datum present(Datum value) {
  if (value.is_optional()) return value;
  Datum wrapper(truth(true));
  wrapper.fields.push_back(std::move(value));
  return wrapper;
}

Term same(const Datum& a, const Datum& b) {
  if (a.is_optional() != b.is_optional()) return same(present(a), present(b));
  std::vector<Term> parts{equal(a.head, b.head)};
  for (std::size_t i = 0; i < a.fields.size(); ++i) {
    // The heads are equal, so either tells whether the field counts, and a literal tells best.
    const Term counts = (b.head.is(Op::Literal) ? b : a).has_field(i);
    parts.push_back(implication(counts, same(a.fields[i], b.fields[i])));
  }
  return conjunction(parts);
}

Datum either(Term condition, const Datum& then, const Datum& otherwise) {
  if (then.is_optional() != otherwise.is_optional())
    return either(condition, present(then), present(otherwise));
  Datum result(if_then_else(condition, then.head, otherwise.head));
  result.cases = then.cases;
  for (std::size_t i = 0; i < then.fields.size(); ++i) {
    const Term choice = then.has_field(i).is_false()        ? truth(false)
                        : otherwise.has_field(i).is_false() ? truth(true)
                                                            : condition;
    result.fields.push_back(either(choice, then.fields[i], otherwise.fields[i]));
  }
  return result;
}

Term in_range(const Datum& value, const DataType& type) {
  std::vector<Term> parts;
  if (type.range)
    parts = {less_equal(type.range->low, value.head), less_equal(value.head, type.range->high)};
  for (std::size_t i = 0; i < type.fields.size(); ++i)
    parts.push_back(implication(value.has_field(i), in_range(value.fields[i], type.fields[i])));
  return conjunction(parts);
}

}  // namespace railproof
