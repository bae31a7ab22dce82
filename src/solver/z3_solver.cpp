#include "solver/z3_solver.h"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "support/budgets.h"
#include "support/collections.h"

namespace railproof {
namespace {

constexpr std::int64_t no_timeout = std::numeric_limits<unsigned>::max();

Z3Ref<Z3_solver> make_solver(const Z3Session& z3, Configuration configuration) {
  const auto held = [&](Z3_solver solver) {
    return z3.hold(solver, Z3_solver_inc_ref, Z3_solver_dec_ref);
  };
  if (configuration == Configuration::Quantifiers) return held(Z3_mk_solver(z3.get()));
  if (configuration == Configuration::Propositional)
    return held(Z3_mk_solver_for_logic(z3.get(), Z3_mk_string_symbol(z3.get(), "QF_FD")));
  if (!is_nlsat(configuration) && configuration != Configuration::NlsatQuantified)
    return held(Z3_mk_simple_solver(z3.get()));
  const char* name = is_nlsat(configuration) ? "qfnra-nlsat" : "nlqsat";
  const auto tactic = z3.hold(Z3_mk_tactic(z3.get(), name), Z3_tactic_inc_ref, Z3_tactic_dec_ref);
  return held(Z3_mk_solver_from_tactic(z3.get(), tactic.get()));
}

Z3Ref<Z3_params> parameters_for(const Z3Session& z3, Configuration configuration) {
  Z3_context c = z3.get();
  auto parameters = z3.hold(Z3_mk_params(c), Z3_params_inc_ref, Z3_params_dec_ref);
  const auto turn = [&](const char* name, bool on) {
    Z3_params_set_bool(c, parameters.get(), Z3_mk_string_symbol(c, name), on);
  };
  const auto set = [&](const char* name, unsigned value) {
    Z3_params_set_uint(c, parameters.get(), Z3_mk_string_symbol(c, name), value);
  };
  turn("ctrl_c", false);  // Z3's signal handler is not safe with threads.
  if (configuration == Configuration::CoreLean || configuration == Configuration::CoreSimplex)
    set("arith.solver", 2);
  if (configuration == Configuration::CoreLean) {
    turn("auto_config", false);
    set("relevancy", 0);
  }
  if (configuration == Configuration::NlsatUnordered) turn("reorder", false);
  if (is_nlsat(configuration) && configuration >= Configuration::NlsatShuffled)
    turn("shuffle_vars", true);
  if (configuration == Configuration::NlsatReshuffled) set("seed", 7);
  if (configuration == Configuration::ModelBased) turn("ematching", false);
  return parameters;
}

}  // namespace

Z3Solver::Z3Solver(Context& context, Configuration configuration)
    : context_(context), z3_(context.z3()), solver_(make_solver(z3_, configuration)) {
  const auto parameters = parameters_for(z3_, configuration);
  Z3_solver_set_params(z3_.get(), solver_.get(), parameters.get());
  z3_.check_error();
}

void Z3Solver::add(Term formula) {
  Z3_solver_assert(z3_.get(), solver_.get(), z3_.translate(formula));
  z3_.check_error();
}

Answer Z3Solver::decide(Budget budget, const std::vector<Term>& assumptions) {
  model_.reset();
  elements_.clear();
  const auto time_left = context_.time_left().count();
  if (time_left <= 0 || context_.work_left() <= 0) return Answer::Unknown;
  const auto literals = mapped(assumptions, [&](Term term) { return z3_.translate(term); });
  // Z3's timer takes a thread, which costs as much as a small query does.
  const bool needs_timer =
      !context_.is_supervised() || at_effort(budget) > time_left * budgets::least_work_per_ms;
  Z3_update_param_value(z3_.get(), "timeout",
                        std::to_string(needs_timer ? time_left : no_timeout).c_str());
  Z3_update_param_value(
      z3_.get(), "rlimit",
      std::to_string(at_effort(std::min<Work>(budget, context_.work_left()))).c_str());
  const Z3_lbool result = Z3_solver_check_assumptions(
      z3_.get(), solver_.get(), static_cast<unsigned>(literals.size()), literals.data());
  const bool failed = result == Z3_L_UNDEF || Z3_get_error_code(z3_.get()) != Z3_OK;
  context_.charge(budgets::work_per_query + z3_.work_since_last_asked(solver_.get()));
  if (failed) return Answer::Unknown;
  return result == Z3_L_FALSE ? Answer::Unsat : Answer::Sat;
}

Answer Z3Solver::check(Budget budget, const std::vector<Term>& assumptions) {
  const Answer answer = decide(budget, assumptions);
  if (answer != Answer::Sat) return answer;
  Z3_model found = Z3_solver_get_model(z3_.get(), solver_.get());
  if (found == nullptr) return Answer::Unknown;
  model_ = z3_.hold(found, Z3_model_inc_ref, Z3_model_dec_ref);
  return Answer::Sat;
}

Answer Z3Solver::check_alone(const std::vector<Term>& formulas, Budget budget) {
  Z3_solver_push(z3_.get(), solver_.get());
  for (const Term formula : formulas) add(formula);
  const Answer answer = decide(budget);
  Z3_solver_pop(z3_.get(), solver_.get(), 1);
  return answer;
}

std::vector<Term> Z3Solver::core(const std::vector<Term>& assumptions) const {
  const auto core = z3_.hold(Z3_solver_get_unsat_core(z3_.get(), solver_.get()));
  std::unordered_set<Z3_ast> needed;
  for (unsigned i = 0; i < Z3_ast_vector_size(z3_.get(), core.get()); ++i) {
    needed.insert(Z3_ast_vector_get(z3_.get(), core.get(), i));
  }
  return filtered(assumptions, [&](Term term) { return needed.contains(z3_.translate(term)); });
}

Value Z3Solver::value(Term term) { return value(z3_.translate(term), term.sort()); }

Value Z3Solver::value(Z3_ast ast, Sort sort) {
  Z3_ast result = nullptr;
  if (!model_ || !Z3_model_eval(z3_.get(), model_.get(), ast, true, &result)) {
    throw SolverError("the model gives no value for a term");
  }
  if (sort.is_bool()) return Z3_get_bool_value(z3_.get(), result) == Z3_L_TRUE;
  const Z3Ref<Z3_ast> held = z3_.hold(result);
  if (sort.is_number()) return z3_.number_of(result);
  add_once(elements_, held);
  return Element{static_cast<int>(index_of(elements_, held))};
}

std::vector<Z3Ref<Z3_ast>> Z3Solver::universe(Sort sort) {
  Z3_context c = z3_.get();
  std::vector<Z3Ref<Z3_ast>> elements;
  for (unsigned i = 0; i < Z3_model_get_num_sorts(c, model_.get()); ++i) {
    if (Z3_model_get_sort(c, model_.get(), i) != z3_.translate(sort)) continue;
    const auto all = z3_.hold(Z3_model_get_sort_universe(c, model_.get(), z3_.translate(sort)));
    for (unsigned j = 0; j < Z3_ast_vector_size(c, all.get()); ++j) {
      elements.push_back(z3_.hold(Z3_ast_vector_get(c, all.get(), j)));
    }
  }
  return elements;
}

}  // namespace railproof
