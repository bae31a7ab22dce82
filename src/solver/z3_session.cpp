#include "solver/z3_session.h"

#include <mutex>
#include <string_view>
#include <utility>

#include "support/collections.h"

namespace railproof {
namespace {

Z3_context new_context() {
  static std::once_flag once;
  std::call_once(once, [] {
    Z3_toggle_warning_messages(false);
    Z3_global_param_set("model.compact", "false");  // Models are only evaluated, never shown.
  });
  return Z3_mk_context_rc(nullptr);
}

}  // namespace

Z3Session::Z3Session() : context_(new_context()) { Z3_set_error_handler(context_, nullptr); }

Z3Session::~Z3Session() {
  // Left to itself, Z3 frees terms that are still held very slowly.
  for (Z3_ast ast : kept_) Z3_dec_ref(context_, ast);
  Z3_del_context(context_);
}

void Z3Session::check_error() const {
  const Z3_error_code code = Z3_get_error_code(context_);
  if (code != Z3_OK) throw SolverError(Z3_get_error_msg(context_, code));
}

void Z3Session::keep(Z3_ast ast) {
  check_error();
  Z3_inc_ref(context_, ast);
  kept_.push_back(ast);
}

// Numbered names cannot collide with each other or with what Z3 makes up.
Z3_symbol Z3Session::fresh_name() {
  return Z3_mk_string_symbol(context_, ("r" + std::to_string(names_++)).c_str());
}

Z3_sort Z3Session::translate(Sort sort) {
  if (const auto known = sorts_.find(sort); known != sorts_.end()) return known->second;
  Z3_sort result = nullptr;
  switch (sort.kind()) {
    case Sort::Kind::Bool: result = Z3_mk_bool_sort(context_); break;
    case Sort::Kind::Int: result = Z3_mk_int_sort(context_); break;
    case Sort::Kind::Real: result = Z3_mk_real_sort(context_); break;
    default: result = Z3_mk_uninterpreted_sort(context_, fresh_name());
  }
  keep(Z3_sort_to_ast(context_, result));
  return sorts_[sort] = result;
}

Z3_func_decl Z3Session::translate(Symbol symbol) {
  if (const auto known = symbols_.find(symbol); known != symbols_.end()) return known->second;
  const auto domain = mapped(symbol.parameters(), [&](const Type& t) { return translate(t.sort); });
  Z3_sort range = translate(symbol.result().sort);
  Z3_func_decl result = Z3_mk_func_decl(context_, fresh_name(),
                                        static_cast<unsigned>(domain.size()), domain.data(), range);
  keep(Z3_func_decl_to_ast(context_, result));
  return symbols_[symbol] = result;
}

Z3_ast Z3Session::translate(Term term) {
  if (const auto known = terms_.find(term); known != terms_.end()) return known->second;
  Z3_ast result = make(term, mapped(term.operands(), [&](Term t) { return translate(t); }));
  keep(result);
  return terms_[term] = result;
}

Z3_ast Z3Session::make(Term term, const std::vector<Z3_ast>& operands) {
  Z3_context c = context_;
  const auto count = static_cast<unsigned>(operands.size());
  switch (term.op()) {
    case Op::Literal: return make_literal(term);
    case Op::Variable:
    case Op::Apply: return Z3_mk_app(c, translate(term.symbol()), count, operands.data());
    case Op::Not: return Z3_mk_not(c, operands[0]);
    case Op::And: return Z3_mk_and(c, count, operands.data());
    case Op::Or: return Z3_mk_or(c, count, operands.data());
    case Op::Implies: return Z3_mk_implies(c, operands[0], operands[1]);
    case Op::Ite: return Z3_mk_ite(c, operands[0], operands[1], operands[2]);
    case Op::Equal: return Z3_mk_eq(c, operands[0], operands[1]);
    case Op::Less: return Z3_mk_lt(c, operands[0], operands[1]);
    case Op::LessEqual: return Z3_mk_le(c, operands[0], operands[1]);
    case Op::Add: return Z3_mk_add(c, count, operands.data());
    case Op::Multiply: return Z3_mk_mul(c, count, operands.data());
    case Op::Divide: return Z3_mk_div(c, operands[0], operands[1]);
    case Op::ToReal: return Z3_mk_int2real(c, operands[0]);
    case Op::Floor: return Z3_mk_real2int(c, operands[0]);
    case Op::Forall:
    case Op::Exists: break;
  }
  return make_quantifier(term, operands);
}

Z3_ast Z3Session::make_literal(Term literal) {
  const Sort sort = literal.sort();
  if (sort.is_bool()) return literal.is_true() ? Z3_mk_true(context_) : Z3_mk_false(context_);
  if (sort.has_elements()) return Z3_mk_const(context_, fresh_name(), translate(sort));
  return Z3_mk_numeral(context_, literal.number().rational().get_str().c_str(), translate(sort));
}

Z3_ast Z3Session::make_quantifier(Term quantifier, const std::vector<Z3_ast>& operands) {
  std::vector<Z3_app> bound;
  for (std::size_t i = 0; i + 1 < operands.size(); ++i) {
    bound.push_back(Z3_to_app(context_, operands[i]));
  }
  return Z3_mk_quantifier_const(context_, quantifier.is(Op::Forall), 1,
                                static_cast<unsigned>(bound.size()), bound.data(), 0, nullptr,
                                operands.back());
}

Work Z3Session::work_since_last_asked(Z3_solver solver) {
  const auto statistics =
      hold(Z3_solver_get_statistics(context_, solver), Z3_stats_inc_ref, Z3_stats_dec_ref);
  for (unsigned i = Z3_stats_size(context_, statistics.get()); i-- > 0;) {
    if (std::string_view(Z3_stats_get_key(context_, statistics.get(), i)) != "rlimit count")
      continue;
    if (!Z3_stats_is_uint(context_, statistics.get(), i)) break;
    const unsigned count = Z3_stats_get_uint_value(context_, statistics.get(), i);
    return count - std::exchange(work_counted_, count);
  }
  return 0;
}

Number Z3Session::number_of(Z3_ast numeral) const {
  if (Z3_is_algebraic_number(context_, numeral)) {
    const auto polynomial = hold(Z3_algebraic_get_poly(context_, numeral));
    std::vector<Rational> coefficients;
    for (unsigned i = 0; i < Z3_ast_vector_size(context_, polynomial.get()); ++i) {
      coefficients.push_back(
          number_of(Z3_ast_vector_get(context_, polynomial.get(), i)).rational());
    }
    // Z3's own index of the root is not always set, so a lower bound picks it out.
    const auto bound = hold(Z3_get_algebraic_number_lower(context_, numeral, 40));
    const Number below = number_of(bound.get());
    for (const Number& root : Number::roots_of(Univariate(coefficients))) {
      if (root >= below) return root;
    }
  } else if (Z3_is_numeral_ast(context_, numeral)) {
    if (auto value = parse_rational(Z3_get_numeral_string(context_, numeral))) return *value;
  }
  throw SolverError("the model gives no number for a term");
}

}  // namespace railproof
