#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "logic/term.h"

// Optional numbers, records and enums with fields are no new sorts of the logic. Each value is a
// small tree of ordinary terms: a head that says which fields count, and the fields. So a variable
// of such a type is the few variables that one would declare by hand, in the same fragments.
//
// A field that does not count holds anything, which no formula built here depends on.

namespace railproof {

/// The cases of an enum with fields. A record is one with a single case.
struct Cases {
  /// Cases share the fields that they name alike.
  std::vector<std::string> field_names;
  /// For each value of the head's sort, the positions of its fields among those.
  std::vector<std::vector<std::size_t>> fields_of;
};

/// A plain type has no fields. An optional number or record has a boolean head and one field.
template <class Tree>
struct WithFields {
  std::vector<Tree> fields;
  std::shared_ptr<const Cases> cases;

  bool is_plain() const { return fields.empty(); }
  bool is_optional() const { return !fields.empty() && !cases; }
};

struct DataType : WithFields<DataType> {
  struct Range {
    Term low;
    Term high;
    bool operator==(const Range&) const = default;
  };

  explicit DataType(Type type) : head(type) {}

  Type head;
  std::optional<Range> range;

  /// Without its range.
  std::string name() const;
  /// How many terms a value has.
  std::size_t size() const;
  bool operator==(const DataType& other) const;
};

struct Datum : WithFields<Datum> {
  explicit Datum(Term term) : head(term) {}

  Term head;

  DataType type() const;
  /// When the field counts.
  Term has_field(std::size_t field) const;
  /// All its terms, but for the head of a record, which says nothing.
  std::vector<Term> parts() const;
  Datum changed(const std::function<Term(Term)>& change) const;
};

/// A name whose value has fields. `datum_named` gives the names of its symbols.
struct Compound {
  std::string name;
  DataType type;
};

/// The type with `null`.
DataType optional_of(DataType type);
/// A value whose parts `make` gives from their names: "eoa.known", "eoa.value", "last.is",
/// "last.who". A field of only some cases is "last.Report.rear", unless `is_terse`.
Datum datum_named(const std::string& name, const DataType& type,
                  const std::function<Term(const std::string&, const Type&)>& make,
                  bool is_terse = false);
/// `null` of an optional type. Of any other type, a filling for a field that does not count.
Datum blank(const DataType& type);
/// The case of this number, with the values of its fields.
Datum constructed(const DataType& type, std::size_t which, const std::vector<Datum>& values);
/// As a value of the optional type.
Datum present(Datum value);

/// These take two values of one type, of which one may be optional.
Term same(const Datum& a, const Datum& b);
Datum either(Term condition, const Datum& then, const Datum& otherwise);

/// Each number of the value lies in the range that the type gives it.
Term in_range(const Datum& value, const DataType& type);

}  // namespace railproof
