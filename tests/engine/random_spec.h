#pragma once

#include <array>
#include <functional>
#include <optional>
#include <random>
#include <string>
#include <vector>

// Random small specs, each with a meaning of its own that shares no code with the prover.

namespace railproof::testing {

/// One state of: sort A with `size` elements, var p(A): bool, var n(A): A?, var c: A?.
struct World {
  static constexpr int null = -1;
  int size;
  std::array<bool, 2> p;
  std::array<int, 2> n;
  int c;

  auto operator<=>(const World&) const = default;
};

std::vector<World> all_worlds(int size);

/// The values of the bound names x0, x1, ...
using Bound = std::vector<int>;

/// Text with its meaning, which is empty where it applies a function to null.
template <class Result>
struct Phrase {
  std::string text;
  std::function<std::optional<Result>(const World&, const Bound&)> meaning;
};

struct RandomSpec {
  explicit RandomSpec(unsigned seed);

  std::string text;
  Phrase<bool> initial;
  Phrase<bool> claim;
  /// Each has one argument, x0.
  std::vector<Phrase<bool>> guards;
  std::vector<Phrase<World>> bodies;
};

}  // namespace railproof::testing
