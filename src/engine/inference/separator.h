#pragma once

#include <bitset>
#include <cstddef>
#include <optional>
#include <vector>

#include "engine/inference/sample.h"

namespace railproof {

/// The candidate invariants over some variables: all clauses of atoms that hold in every sample.
/// They are far too many to list, so one is worked out when a state is to be excluded.
class Separator {
 public:
  /// `sorts` has an entry for each variable, equal ones together.
  Separator(const std::vector<Atom>& atoms, std::vector<Sort> sorts);

  std::size_t variables() const { return sorts_.size(); }

  /// A clause of at most `length` literals that holds in all samples and is false in `state`.
  /// Between calls, samples may only be added. `work` counts the effort.
  std::optional<Term> separate(const Sample& state, const std::vector<Sample>& samples,
                               std::size_t length, std::size_t& work);

 private:
  static constexpr std::size_t most_uses = 448;
  /// Bit 2i says that use i is false, and bit 2i + 1 that it is true.
  using Row = std::bitset<2 * most_uses>;
  using Elements = std::vector<std::size_t>;
  struct Use {
    std::size_t atom;
    std::vector<std::size_t> places;
  };

  Row row_of(const Sample& sample, const Elements& elements) const;
  template <class Visit>
  bool for_each_assignment(const Sample& sample, bool ascending, const Visit& visit) const;
  bool choose_bits(const std::vector<Row>& differences, std::size_t length, Row allowed,
                   std::vector<std::size_t>& bits, std::size_t& work) const;
  bool learn_row_with(const std::vector<std::size_t>& bits, const std::vector<Sample>& samples,
                      std::size_t& work);
  Term clause_excluding(const std::vector<std::size_t>& bits) const;

  const std::vector<Atom>& atoms_;
  std::vector<Sort> sorts_;
  std::vector<Use> uses_;
  Row conjectures_;
  /// Rows of the samples that have refuted a clause before.
  std::vector<Row> rows_;
};

}  // namespace railproof
