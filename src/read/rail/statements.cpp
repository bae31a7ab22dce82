#include "read/rail/statements.h"

#include <fmt/core.h>

#include <algorithm>

#include "logic/build.h"
#include "read/rail/open_changes.h"
#include "support/diagnostic.h"
#include "support/text.h"
#include "system/assignment.h"

namespace railproof::spec {
namespace {

class TransitionReader {
 public:
  TransitionReader(Part& part, Expressions& expressions)
      : part_(part), transition_(part.transition), expressions_(expressions) {}
  TransitionReader(const TransitionReader&) = delete;
  TransitionReader& operator=(const TransitionReader&) = delete;
  ~TransitionReader() { expressions_.primable.reset(); }

  void read(const ast::Transition& declaration) {
    const Expressions::Frame frame(expressions_);
    for (const ast::Statement& statement : declaration.body) {
      if (const auto* changes = as<ast::Changes>(statement)) list_changed(*changes);
    }
    for (const ast::Statement& statement : declaration.body) read(statement, truth(true), true);
    changes_.close(transition_);
    for (const ast::Expression& owner : declaration.owners) read_owner(owner);
    // Two events that want the same slot of a channel are not independent.
    if (!transition_.owners.empty()) append(transition_.owners, slots_);
  }

 private:
  void read_owner(const ast::Expression& owner) {
    if (owner.bare_name() != nullptr && owner.bare_name()->text == "environment") {
      transition_.by_environment = true;
      return;
    }
    const Checked checked = expressions_.infer(owner);
    demand(checked.conditions, truth(true));
    transition_.owners.push_back(checked.term);
  }

  // Before all else, so that an `ensure` may stand above its `changes`.
  void list_changed(const ast::Changes& changes) {
    for (ast::Reference whole : changes.places) {
      whole.has_brackets = false;
      for (const Term part :
           expressions_.place(whole, "listed under 'changes'", true).value.datum.parts())
        add_once(transition_.changed, part.symbol());
    }
  }

  void demand(const Conditions& conditions, Term reached) {
    for (const SideCondition& condition :
         generalised(loop_variables_, guarded(reached, conditions))) {
      auto& all = transition_.side_conditions;
      if (std::ranges::find(all, condition.formula, &SideCondition::formula) != all.end()) continue;
      all.push_back({condition, transition_.guards.size(), transition_.effects.size()});
    }
    warn_of_stale_reads();
  }

  void warn_of_stale_reads() {
    for (const auto& [place, where] : std::exchange(expressions_.reads, {})) {
      const auto earlier = std::ranges::find(assigned_, place, &std::pair<Term, Span>::first);
      if (earlier == assigned_.end() || contains(warned_, earlier->second.begin)) continue;
      warned_.push_back(earlier->second.begin);
      expressions_.warnings.push_back(
          {"reads-old-value",
           fmt::format(
               "this reads {} as it was before the step, not as line {} assigns it; name the "
               "value that you mean with 'let', above that assignment",
               single_spaced(where.text()), earlier->second.line()),
           where});
    }
  }

  void read_inner(const ast::Block& block, Term reached) {
    const Expressions::Frame frame(expressions_);
    for (const ast::Statement& statement : block) read(statement, reached, false);
  }

  void read(const ast::Statement& statement, Term reached, bool is_outermost) {
    const auto only_outermost = [&](const char* keyword) {
      if (is_outermost) return;
      throw InputError(statement.span,
                       fmt::format("'{}' stands only at the top level of a transition; "
                                   "give this case a transition of its own",
                                   keyword));
    };
    expressions_.reads.clear();
    match(
        statement, [&](const ast::Assignment& form) { assign(form, reached); },
        [&](const ast::Branch& form) { branch(form, reached); },
        [&](const ast::Loop& form) { loop(form, reached); },
        [&](const ast::Let& form) { demand(expressions_.bind(form), reached); },
        [&](const ast::Constraint& form) { constrain(form, reached); },
        [&](const ast::Send& form) { send(form, reached, statement.span); },
        [&](const ast::Receive& form) {
          only_outermost("receive");
          receive(form);
        },
        [&](const ast::Changes& form) {
          only_outermost("changes");
          for (const ast::Reference& target : form.places) open(target);
        },
        [&](const ast::Labelled& form) {
          only_outermost("assume");
          const Checked checked = expressions_.formula(form.formula);
          demand(checked.conditions, truth(true));
          part_.assumptions.push_back({form.label.text, checked.term, statement.span});
        });
  }

  void open(const ast::Reference& target) {
    const Place place = expressions_.place(target, "listed under 'changes'", true);
    demand(
        generalised(
            conjunction(mapped(place.value.conditions, &SideCondition::formula)).free_variables(),
            place.value.conditions),
        truth(true));
    changes_.add(place.value.datum, place.type);
  }

  void constrain(const ast::Constraint& statement, Term reached) {
    if (statement.label)
      part_.named_conditions.emplace_back(statement.label->text, statement.label->span);
    if (statement.is_effect) expressions_.primable = transition_.changed;
    const Checked checked = expressions_.formula(statement.formula);
    expressions_.primable.reset();
    demand(checked.conditions, reached);
    (statement.is_effect ? transition_.effects : transition_.guards)
        .push_back(for_all(loop_variables_, implication(reached, checked.term)));
  }

  void loop(const ast::Loop& statement, Term reached) {
    const Expressions::Frame frame(expressions_);
    const std::vector<Term> outer = loop_variables_;
    const Bound bound = expressions_.bind(statement.binders);
    append(loop_variables_, bound.terms);
    read_inner(statement.body, conjunction({reached, bound.guard}));
    loop_variables_ = outer;
  }

  void branch(const ast::Branch& statement, Term reached) {
    const Checked condition = expressions_.formula(statement.condition);
    demand(condition.conditions, reached);
    const auto before = assigned_;
    read_inner(statement.then, conjunction({reached, condition.term}));
    const auto after_then = std::exchange(assigned_, before);
    read_inner(statement.otherwise, conjunction({reached, negation(condition.term)}));
    assigned_.insert(assigned_.end(), after_then.begin() + std::ssize(before), after_then.end());
  }

  void assign(const ast::Assignment& statement, Term reached) {
    const ast::Reference& target = statement.target;
    Place place = expressions_.place(target, "assigned");
    if (mentions_changed(place.value.datum)) {
      throw InputError(target.name.span,
                       fmt::format("'{}' is listed under 'changes', so it cannot also be assigned",
                                   target.name.text));
    }
    const Evaluated value = expressions_.read(statement.value, place.type);
    merge(place.value.conditions, value.conditions);
    demand(place.value.conditions, reached);
    for (const auto& [part, new_value] : assigned_parts(place.value.datum, value.datum)) {
      assign_part(part, new_value, reached, target.span);
      assigned_.emplace_back(part, target.span);
    }
  }

  bool mentions_changed(const Datum& place) const {
    return std::ranges::any_of(
        place.parts(), [&](Term part) { return contains(transition_.changed, part.symbol()); });
  }

  // Each loop variable is the parameter at whose position it stands.
  void assign_part(Term place, Term value, Term reached, const Span& where) {
    const std::vector<Term> all = parameters_of(place.symbol());
    std::vector<Term> hit;
    const auto parameters = mapped(loop_variables_, [&](Term variable) {
      if (!contains(place.operands(), variable)) {
        throw InputError(
            where,
            fmt::format("the loop variable '{}' must be an argument of the target, of its own type",
                        variable.symbol().name()));
      }
      const Term parameter = all[index_of(place.operands(), variable)];
      if (!variable.type().optional) hit.push_back(not_null(parameter));
      return parameter;
    });
    const auto at_parameters = [&](Term term) {
      return substitute(term, loop_variables_, parameters);
    };
    hit.push_back(all_equal(all, mapped(place.operands(), at_parameters)));
    hit.push_back(at_parameters(reached));
    overwrite(transition_, place.symbol(), conjunction(hit), at_parameters(value));
  }

  void send(const ast::Send& statement, Term reached, const Span& where) {
    if (!loop_variables_.empty())
      throw InputError(where,
                       "'send' cannot stand in 'for'; send each message in a step of its own");
    Conditions conditions;
    const auto [channel, member] =
        expressions_.member(statement.channel, statement.message, conditions);
    const Evaluated message = expressions_.read(statement.message, channel->message);
    demand(concatenated(conditions, message.conditions), reached);
    slots_.push_back(channel->send(transition_, member, message.datum, reached, part_.component));
  }

  void receive(const ast::Receive& statement) {
    Conditions conditions;
    const auto [channel, member] =
        expressions_.member(statement.channel, statement.pattern, conditions);
    demand(conditions, truth(true));
    const std::vector<Term> cell = channel->receive(transition_, member, part_.component);
    const Checked fits = expressions_.receive(statement.pattern, *channel, cell);
    demand(fits.conditions, truth(true));
    if (!fits.term.is_true()) transition_.guards.push_back(fits.term);
  }

  Part& part_;
  Transition& transition_;
  Expressions& expressions_;
  OpenChanges changes_;
  std::vector<Term> loop_variables_;
  std::vector<Term> slots_;
  /// The places that the statements above may have assigned.
  std::vector<std::pair<Term, Span>> assigned_;
  std::vector<std::size_t> warned_;
};

}  // namespace

Term argument_named(const std::string& name, const Type& type) {
  return call(Symbol(name, {}, type, Symbol::Origin::Argument));
}

Part read_transition(const ast::Transition& declaration, const std::string& component,
                     Expressions& expressions, const Processes& processes) {
  Part part{{declaration.name.text, between(declaration.span, declaration.name.span)}, component};
  Transition& transition = part.transition;
  const Expressions::Frame frame(expressions);
  const Bound parameters = expressions.bind(declaration.parameters, argument_named);
  part.parameters = parameters.types;
  transition.arguments = mapped(parameters.terms, &Term::symbol);
  for (std::size_t i = 0; i < parameters.types.size(); ++i) {
    if (!parameters.types[i].is_plain())
      transition.compounds.push_back({parameters.names[i], parameters.types[i]});
  }
  processes.add_control(transition);
  if (!parameters.guard.is_true()) transition.guards.push_back(parameters.guard);
  TransitionReader(part, expressions).read(declaration);
  return part;
}

}  // namespace railproof::spec
