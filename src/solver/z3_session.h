#pragma once

#include <z3.h>

#include <memory>
#include <type_traits>
#include <unordered_map>
#include <vector>

#include "logic/term.h"
#include "solver/context.h"

// Private to this folder. It uses Z3's C API, since the C++ one leaks terms in 4.8.12.

namespace railproof {

/// A counted reference to one of Z3's objects.
template <class Handle>
using Z3Ref = std::shared_ptr<std::remove_pointer_t<Handle>>;

/// A Z3 context, and the translation of terms into it.
class Z3Session {
 public:
  Z3Session();
  Z3Session(const Z3Session&) = delete;
  Z3Session& operator=(const Z3Session&) = delete;
  ~Z3Session();

  Z3_context get() const { return context_; }
  /// Throws `SolverError` if the last call failed.
  void check_error() const;

  template <class Handle>
  Z3Ref<Handle> hold(Handle handle, void (*retain)(Z3_context, Handle),
                     void (*release)(Z3_context, Handle)) const {
    check_error();
    retain(context_, handle);
    return {handle, [context = context_, release](Handle held) { release(context, held); }};
  }
  Z3Ref<Z3_ast> hold(Z3_ast ast) const { return hold(ast, Z3_inc_ref, Z3_dec_ref); }
  Z3Ref<Z3_ast_vector> hold(Z3_ast_vector vector) const {
    return hold(vector, Z3_ast_vector_inc_ref, Z3_ast_vector_dec_ref);
  }

  /// The results live as long as the session.
  Z3_ast translate(Term term);
  Z3_sort translate(Sort sort);
  Z3_func_decl translate(Symbol symbol);

  /// What Z3 has counted towards its resource limit in this context.
  Work work_since_last_asked(Z3_solver solver);

  /// The value of a rational or algebraic numeral.
  Number number_of(Z3_ast numeral) const;

 private:
  Z3_ast make(Term term, const std::vector<Z3_ast>& operands);
  Z3_ast make_literal(Term literal);
  Z3_ast make_quantifier(Term quantifier, const std::vector<Z3_ast>& operands);
  Z3_symbol fresh_name();
  void keep(Z3_ast ast);

  Z3_context context_;
  std::vector<Z3_ast> kept_;
  std::unordered_map<Term, Z3_ast> terms_;
  std::unordered_map<Sort, Z3_sort> sorts_;
  std::unordered_map<Symbol, Z3_func_decl> symbols_;
  int names_ = 0;
  unsigned work_counted_ = 0;
};

}  // namespace railproof
