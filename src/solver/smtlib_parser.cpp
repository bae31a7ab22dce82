#include "solver/smtlib_parser.h"

#include <algorithm>
#include <numeric>
#include <sstream>
#include <utility>

#include "logic/build.h"
#include "logic/generator.h"
#include "logic/traverse.h"
#include "solver/smtlib_commands.h"
#include "solver/z3_session.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof {
namespace {

const Generator zero_quotients("quotient by zero");

constexpr std::size_t highest_smtlib_power = 100;

// Z3 says: (error "line 3 column 7: unknown constant x")
InputError syntax_error(const SourcePtr& source, const std::string& report) {
  const std::size_t place = report.find("line ");
  const std::size_t colon = report.find(": ", place);
  if (place == std::string::npos || colon == std::string::npos) return {source->name, report};
  std::size_t line = 1;
  std::size_t column = 1;
  std::string word;
  std::istringstream(report.substr(place)) >> word >> line >> word >> column;
  const std::string& text = source->text;
  std::size_t offset = 0;
  for (; line > 1 && text.find('\n', offset) != std::string::npos; --line) {
    offset = text.find('\n', offset) + 1;
  }
  offset = std::min({offset + column, text.find('\n', offset), text.size()});
  const std::size_t end = std::min(report.find("\")", colon), report.find('\n', colon));
  return {Span{source, offset, offset}, report.substr(colon + 2, end - colon - 2)};
}

Term whole_quotient(Term dividend, Term divisor) {
  if (!divisor.is_numeral() || divisor.number().sign() == 0) {
    throw UnsupportedTheory("div or mod by anything but a nonzero numeral");
  }
  const Term quotient_of_size = floor_of(quotient(dividend, absolute(divisor)));
  return divisor.number().sign() > 0 ? quotient_of_size : negative(quotient_of_size);
}

Term whole_power(Term base, Term exponent) {
  if (!exponent.is_numeral() || !exponent.number().is_integer() || exponent.number() < Number(1) ||
      exponent.number() > Number(highest_smtlib_power)) {
    throw UnsupportedTheory("a power whose exponent is not a small positive integer");
  }
  return power(base, exponent.number().rational().get_num().get_ui());
}

class Importer {
 public:
  explicit Importer(Z3Session& z3) : z3_(z3), c_(z3.get()) {}

  Term import(Z3_ast ast, std::size_t depth = 0) {
    if (depth > Term::depth_limit) throw LimitExceeded("a formula is nested too deeply");
    if (const auto known = scope_.terms.find(ast); known != scope_.terms.end())
      return known->second;
    const Term term = convert(ast, depth + 1);
    scope_.terms.emplace(ast, term);
    return term;
  }

 private:
  /// Z3 numbers bound variables from the inside, so what a term means depends on its scope.
  struct Scope {
    std::vector<Term> bound;
    std::unordered_map<Z3_ast, Term> terms;
  };

  Term convert(Z3_ast ast, std::size_t depth) {
    switch (Z3_get_ast_kind(c_, ast)) {
      case Z3_VAR_AST:
        return scope_.bound.at(scope_.bound.size() - 1 - Z3_get_index_value(c_, ast));
      case Z3_QUANTIFIER_AST: return quantifier(ast, depth);
      default: break;
    }
    const Sort sort = sort_of(Z3_get_sort(c_, ast));
    if (sort.is_number() && Z3_is_numeral_ast(c_, ast)) return numeral(z3_.number_of(ast), sort);
    Z3_app app = Z3_to_app(c_, ast);
    std::vector<Term> operands;
    for (unsigned i = 0; i < Z3_get_app_num_args(c_, app); ++i) {
      operands.push_back(import(Z3_get_app_arg(c_, app, i), depth));
    }
    return widened(operation(Z3_get_app_decl(c_, app), operands, sort), sort);
  }

  Term quantifier(Z3_ast ast, std::size_t depth) {
    if (Z3_is_lambda(c_, ast)) throw UnsupportedTheory("lambda");
    Scope outer = std::exchange(scope_, Scope{scope_.bound});
    std::vector<Term> variables;
    for (unsigned i = 0; i < Z3_get_quantifier_num_bound(c_, ast); ++i) {
      const Term named = Term::variable(name_of(Z3_get_quantifier_bound_name(c_, ast, i)),
                                        {sort_of(Z3_get_quantifier_bound_sort(c_, ast, i))});
      variables.push_back(fresh_variable(named, scope_.bound));
      scope_.bound.push_back(variables.back());
    }
    const Term body = import(Z3_get_quantifier_body(c_, ast), depth);
    scope_ = std::move(outer);
    return Z3_is_quantifier_forall(c_, ast) ? for_all(variables, body) : exists(variables, body);
  }

  Term operation(Z3_func_decl declaration, const std::vector<Term>& x, Sort sort) {
    const auto fold = [&](Term (*combine)(Term, Term)) {
      return std::accumulate(x.begin() + 1, x.end(), x.at(0), combine);
    };
    const std::string name = name_of(Z3_get_decl_name(c_, declaration));
    switch (Z3_get_decl_kind(c_, declaration)) {
      case Z3_OP_TRUE: return truth(true);
      case Z3_OP_FALSE: return truth(false);
      case Z3_OP_NOT: return negation(x[0]);
      case Z3_OP_AND: return conjunction(x);
      case Z3_OP_OR: return disjunction(x);
      case Z3_OP_XOR: return fold(unequal);
      case Z3_OP_IMPLIES: return implication(x[0], x[1]);
      case Z3_OP_ITE: return if_then_else(x[0], x[1], x[2]);
      case Z3_OP_IFF:
      case Z3_OP_EQ: return equal(x[0], x[1]);
      case Z3_OP_DISTINCT: return all_distinct(x);
      case Z3_OP_LT: return less(x[0], x[1]);
      case Z3_OP_GT: return less(x[1], x[0]);
      case Z3_OP_LE: return less_equal(x[0], x[1]);
      case Z3_OP_GE: return less_equal(x[1], x[0]);
      case Z3_OP_ADD: return sum(x);
      case Z3_OP_SUB: return fold(difference);
      case Z3_OP_UMINUS: return negative(x[0]);
      case Z3_OP_MUL: return product(x);
      case Z3_OP_DIV: return fold(quotient);
      case Z3_OP_IDIV: return fold(whole_quotient);
      case Z3_OP_MOD: return difference(x[0], product({x[1], whole_quotient(x[0], x[1])}));
      case Z3_OP_POWER: return whole_power(x[0], x[1]);
      case Z3_OP_TO_REAL: return to_real(x[0]);
      case Z3_OP_TO_INT: return floor_of(x[0]);
      case Z3_OP_IS_INT: return equal(x[0], floor_of(x[0]));
      case Z3_OP_DT_CONSTRUCTOR: return element_of(sort, index_of(sort.values(), name));
      case Z3_OP_UNINTERPRETED:
        return call(Symbol(name, mapped(x, [](Term t) { return Type{t.sort()}; }), {sort}), x);
      default:
        if (name == "abs" && sort.is_number()) return absolute(x.at(0));
        throw UnsupportedTheory("the operator " + name);
    }
  }

  Sort sort_of(Z3_sort sort) const {
    switch (Z3_get_sort_kind(c_, sort)) {
      case Z3_BOOL_SORT: return Sort::boolean();
      case Z3_INT_SORT: return Sort::integer();
      case Z3_REAL_SORT: return Sort::real();
      case Z3_UNINTERPRETED_SORT: return Sort::uninterpreted(Z3_sort_to_string(c_, sort));
      case Z3_DATATYPE_SORT: return enumeration_of(sort);
      default: throw UnsupportedTheory(std::string("the sort ") + Z3_sort_to_string(c_, sort));
    }
  }

  Sort enumeration_of(Z3_sort sort) const {
    std::vector<std::string> values;
    for (unsigned i = 0; i < Z3_get_datatype_sort_num_constructors(c_, sort); ++i) {
      Z3_func_decl constructor = Z3_get_datatype_sort_constructor(c_, sort, i);
      if (Z3_get_arity(c_, constructor) > 0) throw UnsupportedTheory("a datatype with fields");
      values.push_back(name_of(Z3_get_decl_name(c_, constructor)));
    }
    return Sort::enumeration(Z3_sort_to_string(c_, sort), std::move(values));
  }

  std::string name_of(Z3_symbol symbol) const { return Z3_get_symbol_string(c_, symbol); }

  Z3Session& z3_;
  Z3_context c_;
  Scope scope_;
};

}  // namespace

std::vector<Term> parse_smtlib(Context& context, const SourcePtr& source) {
  const std::string script = declarations_and_assertions(source);
  Z3Session& z3 = context.z3();
  try {
    const auto assertions = z3.hold(Z3_parse_smtlib2_string(z3.get(), script.c_str(), 0, nullptr,
                                                            nullptr, 0, nullptr, nullptr));
    Importer importer(z3);
    std::vector<Term> formulas;
    for (unsigned i = 0; i < Z3_ast_vector_size(z3.get(), assertions.get()); ++i) {
      formulas.push_back(importer.import(Z3_ast_vector_get(z3.get(), assertions.get(), i)));
    }
    return formulas;
  } catch (const SolverError& error) {
    throw syntax_error(source, error.what());
  } catch (const LimitExceeded& error) {
    throw InputError(source->name, error.what());
  }
}

Term with_any_quotient_by_zero(Term formula) {
  const Symbol by_zero = zero_quotients.symbol("div0", {{Sort::real()}}, {Sort::real()});
  return rewrite(formula, [&](Term node, const std::vector<Term>& operands) {
    const Term same = rebuild(node, operands);
    if (!node.is(Op::Divide)) return same;
    return if_then_else(equal(operands[1], numeral(0, Sort::real())), call(by_zero, {operands[0]}),
                        same);
  });
}

}  // namespace railproof
