#include "read/rail/statements.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "read/rail/conditions.h"
#include "support/diagnostic.h"

namespace railproof::rail {
namespace {

bool is_assignment(const Syntax& statement) { return statement.is(Syntax::Form::List); }

class TransitionReader {
 public:
  TransitionReader(Part& part, Expressions& expressions)
      : transition_(part.transition), assumptions_(part.assumptions), expressions_(expressions) {}

  void read_owners(const Syntax& owners) {
    for (const Syntax& owner : owners.children) {
      if (owner.is_bare_name() && owner[0].text == "environment") {
        transition_.by_environment = true;
        continue;
      }
      const Checked checked = expressions_.infer(owner);
      demand(checked.conditions, truth(true));
      transition_.owners.push_back(checked.term);
    }
  }

  void read(const Syntax& body) {
    for (const Syntax& statement : body.children) {
      if (!is_assignment(statement) && statement.keyword() == "changes") list_changed(statement[1]);
    }
    for (const Syntax& statement : body.children) {
      const std::string keyword = is_assignment(statement) ? "" : statement.keyword();
      if (keyword == "require" || keyword == "ensure") {
        constrain(statement[1], keyword == "ensure");
      } else if (keyword == "assume") {
        const Checked checked = expressions_.formula(statement[2]);
        demand(checked.conditions, truth(true));
        assumptions_.push_back({statement[1].text, checked.term, statement.span});
      } else if (keyword != "changes") {
        update(statement, truth(true));
      }
    }
  }

 private:
  Symbol variable_named(const Syntax& name, const char* action) const {
    if (!expressions_.local(name.text)) {
      const Function& function = expressions_.function(name);
      if (function.role == Function::Role::Variable) return function.definition.symbol;
    }
    throw InputError(name.span,
                     fmt::format("'{}' is not a 'var', so it cannot be {}", name.text, action));
  }

  void list_changed(const Syntax& names) {
    for (const Syntax& name : names.children) {
      add_once(transition_.changed, variable_named(name, "listed under 'changes'"));
    }
  }

  void constrain(const Syntax& syntax, bool is_effect) {
    if (is_effect) expressions_.primable = transition_.changed;
    const Checked checked = expressions_.formula(syntax);
    expressions_.primable.reset();
    demand(checked.conditions, truth(true));
    (is_effect ? transition_.effects : transition_.guards).push_back(checked.term);
  }

  void demand(const Conditions& conditions, Term reached) {
    for (const SideCondition& condition :
         generalised(loop_variables_, guarded(reached, conditions))) {
      auto& all = transition_.side_conditions;
      if (std::ranges::find(all, condition.formula, &SideCondition::formula) != all.end()) continue;
      all.push_back({condition, transition_.guards.size(), transition_.effects.size()});
    }
  }

  void update_all(const Syntax& block, Term reached) {
    for (const Syntax& statement : block.children) update(statement, reached);
  }

  void update(const Syntax& statement, Term reached) {
    if (is_assignment(statement)) {
      assign(statement, reached);
    } else if (statement.keyword() == "if") {
      branch(statement, reached);
    } else if (statement.keyword() == "for") {
      const std::vector<Term> outer = loop_variables_;
      append(loop_variables_, expressions_.bind(statement[1]));
      update_all(statement[2], reached);
      expressions_.unbind(loop_variables_.size() - outer.size());
      loop_variables_ = outer;
    } else {
      throw InputError(
          statement[0].span,
          fmt::format("'{}' stands only at the top level of a transition", statement.keyword()));
    }
  }

  void branch(const Syntax& statement, Term reached) {
    const Checked condition = expressions_.formula(statement[1]);
    demand(condition.conditions, reached);
    update_all(statement[2], conjunction({reached, condition.term}));
    if (statement.size() < 4) return;
    const Term otherwise = conjunction({reached, negation(condition.term)});
    if (statement[3].is(Syntax::Form::Phrase)) {
      branch(statement[3], otherwise);
    } else {
      update_all(statement[3], otherwise);
    }
  }

  void assign(const Syntax& statement, Term reached) {
    const Syntax& target = statement[0];
    const Symbol symbol = variable_named(target[0], "assigned");
    if (is_primed(target)) {
      throw InputError(target[1].span, "a prime is only allowed in 'ensure'");
    }
    if (contains(transition_.changed, symbol)) {
      throw InputError(target[0].span,
                       fmt::format("'{}' is listed under 'changes', so it cannot also be assigned",
                                   target[0].text));
    }
    Conditions conditions;
    const std::vector<Term> place = expressions_.arguments(target, symbol.parameters(), conditions);
    const Checked value = expressions_.read(statement[1], symbol.result());
    merge(conditions, value.conditions);
    demand(conditions, reached);

    // Each loop variable is the parameter at whose position it stands.
    Definition& update = update_of(symbol);
    std::vector<Term> hit;
    const auto parameters = mapped(loop_variables_, [&](Term variable) {
      if (!contains(place, variable)) {
        throw InputError(
            target.span,
            fmt::format("the loop variable '{}' must be an argument of the target, of its own type",
                        variable.symbol().name()));
      }
      const Term parameter = update.parameters[index_of(place, variable)];
      if (!variable.type().optional) hit.push_back(not_null(parameter));
      return parameter;
    });
    const auto at_parameters = [&](Term term) {
      return substitute(term, loop_variables_, parameters);
    };
    hit.push_back(all_equal(update.parameters, mapped(place, at_parameters)));
    hit.push_back(at_parameters(reached));
    update.body = if_then_else(conjunction(hit), at_parameters(value.term), update.body);
  }

  Definition& update_of(Symbol symbol) {
    auto& updates = transition_.updates;
    const auto found = std::ranges::find(updates, symbol, &Definition::symbol);
    if (found != updates.end()) return *found;
    return updates.emplace_back(
        Definition{symbol, parameters_of(symbol), call(symbol, parameters_of(symbol))});
  }

  Transition& transition_;
  std::vector<Clause>& assumptions_;
  Expressions& expressions_;
  std::vector<Term> loop_variables_;
};

}  // namespace

Part read_transition(const Syntax& declaration, Expressions& expressions,
                     const Processes& processes) {
  Part part{{declaration[1].text, span_over(declaration[0], declaration[1])}};
  Transition& transition = part.transition;
  const auto parameters = expressions.binders(declaration[2]);
  for (const auto& [name, type] : parameters) {
    transition.arguments.emplace_back(name, std::vector<Type>(), type, Symbol::Origin::Argument);
    expressions.bind(name, call(transition.arguments.back()));
  }
  processes.add_control(transition);
  TransitionReader reader(part, expressions);
  reader.read(declaration[4]);
  reader.read_owners(declaration[3]);
  expressions.unbind(parameters.size());
  return part;
}

}  // namespace railproof::rail
