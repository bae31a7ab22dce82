#include "locality/ground_terms.h"

#include "logic/build.h"

namespace railproof {
namespace {

std::optional<Term> exempted_constant(Term variable, const std::vector<Term>& alternatives) {
  for (const Term part : alternatives) {
    if (!part.is(Op::Equal) || !contains(part.operands(), variable)) continue;
    const Term other = part[0] == variable ? part[1] : part[0];
    if (other.is(Op::Apply) && other.operands().empty() &&
        other.symbol().origin() == Symbol::Origin::Declared) {
      return other;
    }
  }
  return std::nullopt;
}

}  // namespace

std::unordered_map<Sort, Term> find_null_constants(const std::vector<Schema>& schemas) {
  std::unordered_map<Sort, std::size_t> variables;
  std::unordered_map<Term, std::size_t> exemptions;
  for (const Schema& schema : schemas) {
    const std::vector<Term> alternatives = disjuncts(schema.body);
    for (const Term variable : schema.variables) {
      if (!variable.sort().is_uninterpreted()) continue;
      ++variables[variable.sort()];
      if (const auto constant = exempted_constant(variable, alternatives)) ++exemptions[*constant];
    }
  }
  std::unordered_map<Sort, Term> nulls;
  for (const auto& [constant, count] : exemptions) {
    if (2 * count > variables[constant.sort()]) nulls.emplace(constant.sort(), constant);
  }
  return nulls;
}

GroundTerms::GroundTerms(const std::vector<Schema>& schemas)
    : null_constants_(find_null_constants(schemas)) {}

std::vector<Term> GroundTerms::add(Term formula, Admit admit) {
  const auto known = static_cast<std::ptrdiff_t>(applications_.size());
  visit(formula, admit);
  return {applications_.begin() + known, applications_.end()};
}

void GroundTerms::visit(Term term, Admit admit) {
  if (term.is_closed() && !seen_.insert(term).second) return;
  for (const Term operand : term.operands()) visit(operand, admit);
  if (!term.is(Op::Apply) || !term.is_closed()) return;
  applications_.push_back(term);
  const bool can_be_cut = !term.operands().empty() && null_for(term.type());
  if (term.sort().is_uninterpreted() && (admit == Admit::All || !can_be_cut)) core_.insert(term);
  for (const Term argument : term.operands()) {
    if (!argument.sort().is_number()) continue;
    indices_.insert(argument);
    if (admit != Admit::NeitherPointersNorIndices) core_.insert(argument);
  }
}

bool GroundTerms::promote_indices() {
  const std::size_t before = core_.size();
  for (const Term index : indices_) core_.insert(index);
  return core_.size() > before;
}

std::optional<Term> GroundTerms::null_for(const Type& type) const {
  if (type.optional) return null_of(type.sort);
  const auto found = null_constants_.find(type.sort);
  if (found == null_constants_.end()) return std::nullopt;
  return found->second;
}

}  // namespace railproof
