#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "engine/inference/atoms.h"

namespace railproof {

/// A state reduced to the truth tables of the atoms.
class Sample {
 public:
  enum class Truth : std::uint8_t { False, True, Undefined };

  Sample(const Structure& state, const std::vector<Atom>& atoms);

  std::size_t size_of(Sort sort) const {
    return sort.is_int() ? indices_.size() : sizes_.size_of(sort);
  }
  /// The atom's value with `elements[places[i]]` for its variable i.
  Truth truth(std::size_t atom, const std::vector<std::size_t>& places,
              const std::vector<std::size_t>& elements) const {
    const Table& table = tables_[atom];
    std::size_t cell = 0;
    for (std::size_t i = 0; i < places.size(); ++i)
      cell = cell * table.extents[i] + elements[places[i]];
    return table.cells[cell];
  }
  /// Equal for samples that no atom tells apart.
  std::size_t fingerprint() const { return fingerprint_; }

 private:
  struct Table {
    std::vector<std::size_t> extents;
    std::vector<Truth> cells;
  };

  Structure sizes_;
  /// The values of a variable over the integers: those that the state has, and one beyond.
  std::vector<Value> indices_;
  std::vector<Table> tables_;
  std::size_t fingerprint_ = 0;
};

}  // namespace railproof
