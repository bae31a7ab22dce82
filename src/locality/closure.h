#pragma once

#include <string>
#include <utility>
#include <vector>

#include "locality/schema.h"

namespace railproof {

/// The terms at which schemas must be instantiated, beside the ground terms that there are.
struct Closure {
  /// A term whose instances belong to those of its sort.
  struct Seed {
    Term term;
    std::size_t premise;
    /// What to tell the user if it leads to ever more terms.
    std::string complaint;
    /// It is a real bound, and the points just beside it count too.
    bool has_neighbours = false;
  };

  explicit Closure(const std::vector<Schema>& schemas);

  /// The variables that are instantiated. The others are numbers that no function is applied to,
  /// so arithmetic alone decides about them.
  static std::vector<Term> instantiated_in(const Schema& schema);
  /// Whether some schema has a variable at this argument of the function.
  bool is_index(Symbol function, std::size_t position) const;

  std::vector<Seed> seeds;
  /// The sorts of those variables. Each seed comes after the sorts of its own variables.
  std::vector<Sort> order;
  std::vector<std::pair<Symbol, std::size_t>> indices;
  /// Whether some pointer is cut to null.
  bool cuts_pointers = false;
  /// The premises that keep the instances from being finite or enough, each with the reason.
  std::vector<std::pair<std::size_t, std::string>> obstacles;
};

}  // namespace railproof
