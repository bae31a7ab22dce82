#include "engine/random_spec.h"

#include <fmt/core.h>

namespace railproof::testing {
namespace {

using Maybe = std::optional<bool>;
using MaybeElement = std::optional<int>;

Bound with(Bound bound, int value) {
  bound.push_back(value);
  return bound;
}

bool is_element(const MaybeElement& value) { return value && *value != World::null; }

std::size_t slot(const MaybeElement& value) { return static_cast<std::size_t>(value.value()); }

class PhraseMaker {
 public:
  explicit PhraseMaker(unsigned seed) : random_(seed) {}

  Phrase<bool> formula(int depth, unsigned names) {
    if (depth == 0) return atom(names);
    const unsigned kind = below(6);
    if (kind < 2) return quantified(kind == 0, formula(depth - 1, names + 1), names);
    const Phrase<bool> a = formula(depth - 1, names);
    if (kind == 2) {
      return {"not " + a.text, [=](const World& w, const Bound& b) {
                const Maybe value = a.meaning(w, b);
                return value ? Maybe(!*value) : value;
              }};
    }
    const Phrase<bool> z = formula(depth - 1, names);
    const char* word = std::array{"and", "or", "->"}.at(kind - 3);
    return {fmt::format("({} {} {})", a.text, word, z.text), [=](const World& w, const Bound& b) {
              const Maybe left = a.meaning(w, b);
              if (!left) return left;
              return *left == (kind == 4) ? Maybe(kind != 3) : z.meaning(w, b);
            }};
  }

  // Two statements, which both read the state before.
  Phrase<World> body() {
    const Statement first = statement();
    const Statement second = statement();
    return {first.text + " " + second.text,
            [=](const World& w, const Bound& b) -> std::optional<World> {
              World next = w;
              if (first.apply(w, b, next) && second.apply(w, b, next)) return next;
              return std::nullopt;
            }};
  }

 private:
  struct Statement {
    std::string text;
    std::function<bool(const World&, const Bound&, World&)> apply;
  };

  unsigned below(unsigned limit) { return static_cast<unsigned>(random_() % limit); }

  Phrase<int> pointer(unsigned names, bool as_argument) {
    const unsigned kind = below(as_argument ? 24 : 5);
    if (kind == 0 || names == 0) return {"c", [](const World& w, const Bound&) { return w.c; }};
    if (kind > (as_argument ? 1 : 2)) {
      const unsigned name = below(names);
      return {fmt::format("x{}", name), [=](const World&, const Bound& b) { return b[name]; }};
    }
    const Phrase<int> of = pointer(names, true);
    return {"n(" + of.text + ")", [=](const World& w, const Bound& b) {
              const MaybeElement at = of.meaning(w, b);
              return is_element(at) ? MaybeElement(w.n.at(slot(at))) : std::nullopt;
            }};
  }

  Phrase<int> pointer_or_null(unsigned names) {
    if (below(3) == 0) return {"null", [](const World&, const Bound&) { return World::null; }};
    return pointer(names, false);
  }

  Phrase<bool> atom(unsigned names) {
    const bool is_test = names > 0 && below(2) == 0;
    const Phrase<int> a = pointer(names, is_test);
    if (is_test) {
      return {"p(" + a.text + ")", [=](const World& w, const Bound& b) {
                const MaybeElement at = a.meaning(w, b);
                return is_element(at) ? Maybe(w.p.at(slot(at))) : std::nullopt;
              }};
    }
    const Phrase<int> z = pointer_or_null(names);
    return {fmt::format("({} = {})", a.text, z.text), [=](const World& w, const Bound& b) {
              const MaybeElement left = a.meaning(w, b);
              const MaybeElement right = z.meaning(w, b);
              return left && right ? Maybe(left == right) : std::nullopt;
            }};
  }

  static Phrase<bool> quantified(bool is_forall, const Phrase<bool>& body, unsigned name) {
    return {fmt::format("({} x{}: A. {})", is_forall ? "forall" : "exists", name, body.text),
            [=](const World& w, const Bound& b) {
              Maybe result = is_forall;
              for (int x = 0; x < w.size; ++x) {
                const Maybe value = body.meaning(w, with(b, x));
                if (!value) return value;
                if (*value != is_forall) result = value;
              }
              return result;
            }};
  }

  Statement statement() {
    const unsigned kind = below(3);
    if (kind == 0) {
      const Phrase<bool> value = formula(1, 2);
      return {"for x1: A { p(x1) := " + value.text + " }",
              [=](const World& w, const Bound& b, World& next) {
                for (int x = 0; x < w.size; ++x) {
                  const Maybe result = value.meaning(w, with(b, x));
                  if (!result) return false;
                  next.p.at(slot(x)) = *result;
                }
                return true;
              }};
    }
    const Phrase<bool> condition = formula(0, 1);
    const Phrase<int> value = pointer_or_null(1);
    return {
        fmt::format("if {} {{ {} := {} }}", condition.text, kind == 1 ? "c" : "n(x0)", value.text),
        [=](const World& w, const Bound& b, World& next) {
          const Maybe taken = condition.meaning(w, b);
          if (taken != true) return taken.has_value();
          const MaybeElement result = value.meaning(w, b);
          if (result) (kind == 1 ? next.c : next.n.at(slot(b[0]))) = *result;
          return result.has_value();
        }};
  }

  std::mt19937 random_;
};

}  // namespace

std::vector<World> all_worlds(int size) {
  std::vector<World> worlds;
  const int second = size - 1;  // With one element, the second entries stay as they are.
  for (int bits = 0; bits < 2 * size; ++bits) {
    for (int n0 = World::null; n0 < size; ++n0) {
      for (int n1 = World::null; n1 < size * second; ++n1) {
        for (int c = World::null; c < size; ++c)
          worlds.push_back({size, {bits % 2 == 1, bits > 1}, {n0, n1}, c});
      }
    }
  }
  return worlds;
}

RandomSpec::RandomSpec(unsigned seed) {
  PhraseMaker maker(seed);
  claim = maker.formula(3, 0);
  const Phrase<bool> more = maker.formula(2, 0);
  // Most claims would fail at once if the initial condition had nothing to do with them.
  initial = seed % 4 == 0 ? more
                          : Phrase<bool>{claim.text + " and " + more.text,
                                         [more, claim = claim](const World& w, const Bound& b) {
                                           const Maybe first = claim.meaning(w, b);
                                           return first == true ? more.meaning(w, b) : first;
                                         }};
  text =
      "sort A var p(A): bool var n(A), c: A?\n"
      "axiom at_most_two: forall a, b, d: A. a = b or a = d or b = d\n";
  text += fmt::format("init start: {}\nsafety claim: {}\n", initial.text, claim.text);
  for (int i = 0; i < 2; ++i) {
    guards.push_back(maker.formula(1, 1));
    bodies.push_back(maker.body());
    text += fmt::format("transition t{}(x0: A) {{ require {} {} }}\n", i, guards.back().text,
                        bodies.back().text);
  }
}

}  // namespace railproof::testing
