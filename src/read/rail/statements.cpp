#include "read/rail/statements.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "read/rail/conditions.h"
#include "support/diagnostic.h"

namespace railproof::spec {
namespace {

class TransitionReader {
 public:
  TransitionReader(Part& part, Expressions& expressions)
      : transition_(part.transition), assumptions_(part.assumptions), expressions_(expressions) {}

  void read_owners(const std::vector<ast::Expression>& owners) {
    for (const ast::Expression& owner : owners) {
      if (owner.bare_name() != nullptr && owner.bare_name()->text == "environment") {
        transition_.by_environment = true;
        continue;
      }
      const Checked checked = expressions_.infer(owner);
      demand(checked.conditions, truth(true));
      transition_.owners.push_back(checked.term);
    }
  }

  void read(const ast::Block& body) {
    for (const ast::Statement& statement : body) {
      if (const auto* changes = as<ast::Changes>(statement)) list_changed(*changes);
    }
    for (const ast::Statement& statement : body) read(statement, truth(true), true);
  }

 private:
  Symbol variable_named(const ast::Name& name, const char* action) const {
    if (!expressions_.local(name.text)) {
      const Function& function = expressions_.function(name);
      if (function.role == Function::Role::Variable) return function.definition.symbol;
    }
    throw InputError(name.span,
                     fmt::format("'{}' is not a 'var', so it cannot be {}", name.text, action));
  }

  void list_changed(const ast::Changes& changes) {
    for (const ast::Name& name : changes.variables) {
      add_once(transition_.changed, variable_named(name, "listed under 'changes'"));
    }
  }

  void constrain(const ast::Expression& syntax, bool is_effect) {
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

  void read_inner(const ast::Block& block, Term reached) {
    for (const ast::Statement& statement : block) read(statement, reached, false);
  }

  void read(const ast::Statement& statement, Term reached, bool is_outermost) {
    const auto only_outermost = [&](const char* keyword) {
      if (is_outermost) return;
      throw InputError(statement.span,
                       fmt::format("'{}' stands only at the top level of a transition", keyword));
    };
    match(
        statement, [&](const ast::Assignment& form) { assign(form, reached); },
        [&](const ast::Branch& form) { branch(form, reached); },
        [&](const ast::Loop& form) { loop(form, reached); },
        [&](const ast::Changes&) { only_outermost("changes"); },
        [&](const ast::Constraint& form) {
          only_outermost(form.is_effect ? "ensure" : "require");
          constrain(form.formula, form.is_effect);
        },
        [&](const ast::Labelled& form) {
          only_outermost("assume");
          const Checked checked = expressions_.formula(form.formula);
          demand(checked.conditions, truth(true));
          assumptions_.push_back({form.label.text, checked.term, statement.span});
        });
  }

  void loop(const ast::Loop& statement, Term reached) {
    const std::vector<Term> outer = loop_variables_;
    append(loop_variables_, expressions_.bind(statement.binders));
    read_inner(statement.body, reached);
    expressions_.unbind(loop_variables_.size() - outer.size());
    loop_variables_ = outer;
  }

  void branch(const ast::Branch& statement, Term reached) {
    const Checked condition = expressions_.formula(statement.condition);
    demand(condition.conditions, reached);
    read_inner(statement.then, conjunction({reached, condition.term}));
    read_inner(statement.otherwise, conjunction({reached, negation(condition.term)}));
  }

  void assign(const ast::Assignment& statement, Term reached) {
    const ast::Reference& target = statement.target;
    const Symbol symbol = variable_named(target.name, "assigned");
    if (target.prime) {
      throw InputError(*target.prime, "a prime is only allowed in 'ensure'");
    }
    if (contains(transition_.changed, symbol)) {
      throw InputError(target.name.span,
                       fmt::format("'{}' is listed under 'changes', so it cannot also be assigned",
                                   target.name.text));
    }
    Conditions conditions;
    const std::vector<Term> place = expressions_.arguments(target, symbol.parameters(), conditions);
    const Checked value = expressions_.read(statement.value, symbol.result());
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

Part read_transition(const ast::Transition& declaration, Expressions& expressions,
                     const Processes& processes) {
  Part part{{declaration.name.text, between(declaration.span, declaration.name.span)}};
  Transition& transition = part.transition;
  const auto parameters = expressions.binders(declaration.parameters);
  for (const auto& [name, type] : parameters) {
    transition.arguments.emplace_back(name, std::vector<Type>(), type, Symbol::Origin::Argument);
    expressions.bind(name, call(transition.arguments.back()));
  }
  processes.add_control(transition);
  TransitionReader reader(part, expressions);
  reader.read(declaration.body);
  reader.read_owners(declaration.owners);
  expressions.unbind(parameters.size());
  return part;
}

}  // namespace railproof::spec
