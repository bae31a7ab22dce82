#include "engine/inference/separator.h"

#include <algorithm>

#include "logic/build.h"

namespace railproof {

Separator::Separator(const std::vector<Atom>& atoms, std::vector<Sort> sorts)
    : atoms_(atoms), sorts_(std::move(sorts)) {
  const std::vector<std::size_t> all = indices_below(sorts_.size());
  std::unordered_set<Term> seen;
  for (std::size_t atom = 0; atom < atoms.size(); ++atom) {
    const auto choices = mapped(atoms[atom].variables, [&](Term variable) {
      return filtered(all, [&](std::size_t place) { return sorts_[place] == variable.sort(); });
    });
    for_each_choice(choices, [&](const std::vector<std::size_t>& places) {
      if (uses_.size() == most_uses) return;
      const auto variables =
          mapped(places, [&](std::size_t p) { return element_variable(sorts_[p], p); });
      const Term formula = substitute(atoms[atom].formula, atoms[atom].variables, variables);
      if (formula.is(Op::Literal) || !seen.insert(formula).second) return;
      if (formula.is(Op::Equal)) seen.insert(equal(formula[1], formula[0]));
      conjectures_[2 * uses_.size()] = conjectures_[2 * uses_.size() + 1] =
          atoms[atom].is_conjecture;
      uses_.push_back({atom, places});
    });
  }
}

Separator::Row Separator::row_of(const Sample& sample, const Elements& elements) const {
  Row row;
  for (std::size_t i = 0; i < uses_.size(); ++i) {
    const Sample::Truth truth = sample.truth(uses_[i].atom, uses_[i].places, elements);
    if (truth != Sample::Truth::Undefined) row.set(2 * i + static_cast<std::size_t>(truth));
  }
  return row;
}

// Stops, and returns true, when `visit` does.
template <class Visit>
bool Separator::for_each_assignment(const Sample& sample, bool ascending,
                                    const Visit& visit) const {
  const auto sizes = mapped(sorts_, [&](Sort sort) { return sample.size_of(sort); });
  Elements elements(sorts_.size());
  const auto assign = [&](const auto& self, std::size_t place) -> bool {
    if (place == elements.size()) return visit(elements);
    const bool follows = ascending && place > 0 && sorts_[place - 1] == sorts_[place];
    for (elements[place] = follows ? elements[place - 1] + 1 : 0; elements[place] < sizes[place];
         ++elements[place]) {
      if (self(self, place + 1)) return true;
    }
    return false;
  };
  return assign(assign, 0);
}

// A hitting set: at most `length` more bits, so that each difference has one of them.
bool Separator::choose_bits(const std::vector<Row>& differences, std::size_t length, Row allowed,
                            std::vector<std::size_t>& bits, std::size_t& work) const {
  if (differences.empty()) return true;
  if (length == 0) return false;
  work += differences.size();
  Row options = allowed;
  if (length == 1) {
    for (std::size_t i = 0; i < differences.size() && options.any(); ++i) options &= differences[i];
  } else {
    options &= *std::ranges::min_element(differences, {},
                                         [&](const Row& row) { return (row & allowed).count(); });
  }
  for (std::size_t bit = 0; options.any(); ++bit) {
    while (!options[bit]) ++bit;
    options.reset(bit);
    allowed.reset(bit);
    bits.push_back(bit);
    const auto rest = filtered(differences, [&](const Row& row) { return !row[bit]; });
    const Row further = conjectures_[bit] ? allowed & ~conjectures_ : allowed;
    if (choose_bits(rest, length - 1, further, bits, work)) return true;
    bits.pop_back();
  }
  return false;
}

bool Separator::learn_row_with(const std::vector<std::size_t>& bits,
                               const std::vector<Sample>& samples, std::size_t& work) {
  return std::any_of(samples.rbegin(), samples.rend(), [&](const Sample& sample) {
    return for_each_assignment(sample, false, [&](const Elements& elements) {
      ++work;
      const bool matches = std::ranges::all_of(bits, [&](std::size_t bit) {
        const Use& use = uses_[bit / 2];
        return static_cast<std::size_t>(sample.truth(use.atom, use.places, elements)) == bit % 2;
      });
      if (matches) rows_.push_back(row_of(sample, elements));
      return matches;
    });
  });
}

Term Separator::clause_excluding(const std::vector<std::size_t>& bits) const {
  return exclusion_of(mapped(bits, [&](std::size_t bit) {
    const Use& use = uses_[bit / 2];
    return AtomUse{&atoms_[use.atom], bit % 2 == 1, mapped(use.places, [&](std::size_t p) {
                     return element_variable(sorts_[p], p);
                   })};
  }));
}

std::optional<Term> Separator::separate(const Sample& state, const std::vector<Sample>& samples,
                                        std::size_t length, std::size_t& work) {
  std::vector<std::size_t> bits;
  // The order of variables of one sort does not matter, and fewer variables cover equal elements.
  const bool found = for_each_assignment(state, true, [&](const Elements& elements) {
    const Row row = row_of(state, elements);
    std::vector<Row> differences = mapped(rows_, [&](const Row& other) { return row & ~other; });
    work += uses_.size() + rows_.size();
    for (bits.clear(); choose_bits(differences, length, row, bits, work); bits.clear()) {
      if (!learn_row_with(bits, samples, work)) return true;
      differences.push_back(row & ~rows_.back());
    }
    return false;
  });
  if (!found) return std::nullopt;
  std::ranges::sort(bits);
  return clause_excluding(bits);
}

}  // namespace railproof
