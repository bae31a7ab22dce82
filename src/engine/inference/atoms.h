#pragma once

#include <vector>

#include "engine/induction.h"

namespace railproof {

/// A building block of invariants: a formula about one state and the elements `variables`.
struct Atom {
  Term formula;
  /// Where this is false the formula has no value, and a clause that uses it says nothing.
  Term defined;
  std::vector<Term> variables;
  /// It is one of very many guesses, so a clause may have only one such atom.
  bool is_conjecture = false;

  /// That it is defined and has this truth value for these elements.
  Term is(bool value, const std::vector<Term>& elements) const;
};

/// Whether an atom may have variables of this sort: of elements, or of integers that index a
/// variable.
bool ranges_in_samples(const System& system, Sort sort);
/// With variables of `element_variable`.
Atom canonical_atom(Term formula);
/// With the transition's arguments as variables.
Term with_arguments_open(Term formula, const Transition& transition);

/// The system's definitions, its control locations, and the simpler atoms in the weakest
/// preconditions of what induction failed on. The simplest come first.
std::vector<Atom> atoms_near_failures(const System& system, const Induction& induction);

/// All of those, the atoms of the system's own formulas, and simple relations between its symbols.
std::vector<Atom> atoms_of(const System& system, const Induction& induction);

/// An argument that only a step's guards speak of, such as a quorum, leaves no trace in the state.
/// These atoms say that there is one that meets them.
std::vector<Atom> witnessed_guards(const System& system);

/// Bounds on the numeric variables, their sums and their differences, as tight as `states` allow.
std::vector<Atom> bounds_seen_in(const System& system, const std::vector<Structure>& states);

/// An atom or its negation, applied to some of a clause's variables.
struct AtomUse {
  const Atom* atom;
  bool value;
  std::vector<Term> elements;

  Term formula() const { return atom->is(value, elements); }
};

/// The invariant that no elements satisfy all of these, with its variables bound.
Term exclusion_of(const std::vector<AtomUse>& cube);

/// The variable that stands for the element number `index` of a sort.
Term element_variable(Sort sort, std::size_t index);

}  // namespace railproof
