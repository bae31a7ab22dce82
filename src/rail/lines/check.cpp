#include "rail/lines/check.h"

#include <fmt/core.h>

#include <map>
#include <set>

#include "locality/cores.h"
#include "logic/build.h"
#include "logic/polynomial.h"
#include "rail/lines/grounding.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

constexpr std::size_t most_listed = 10;
constexpr std::size_t longest_pinned_line = 20;

// What holds of the links and identifiers of every linear track that `decompose` gives.
Problem facts_of(const TrackShape& shape) {
  const Term s = Term::variable("s", {shape.sort});
  const Term r = Term::variable("r", {shape.sort});
  const auto undoes = [&](Symbol there, Symbol back) {
    return for_all(
        {s}, implication(not_null(call(there, {s})), equal(call(back, {call(there, {s})}), s)));
  };
  std::vector<Term> facts;
  if (shape.previous)
    facts = {undoes(shape.next, *shape.previous), undoes(*shape.previous, shape.next)};
  if (shape.id) {
    const auto id = [&](Term segment) { return call(*shape.id, {segment}); };
    const Term next = call(shape.next, {s});
    facts.push_back(for_all({s}, less(numeral(0, id(s).sort()), id(s))));
    facts.push_back(for_all({s}, implication(not_null(next), less(id(s), id(next)))));
    facts.push_back(for_all({s, r}, implication(equal(id(s), id(r)), equal(s, r))));
  }
  return mapped(facts, [](Term fact) { return Premise{"linear track", fact}; });
}

TermMap fixed_constants(const std::vector<Clause>& axioms) {
  TermMap known;
  for (const Clause& axiom : axioms) {
    for (const Term fact : conjuncts(replace(axiom.formula, known))) {
      for (const Definition& reading : readings_as_definition(fact)) {
        if (reading.parameters.empty() && reading.body.is(Op::Literal))
          known.emplace(call(reading.symbol), reading.body);
      }
    }
  }
  return known;
}

/// What the segments ask of the parameters. Of bounds on one expression it keeps the tightest.
class Demands {
 public:
  void add(Term formula, const std::string& source) {
    if (!formula.is(Op::Less) && !formula.is(Op::LessEqual)) {
      if (seen_.insert(formula)) others_.push_back({source, formula});
      return;
    }
    const Polynomial excess = Polynomial(formula[0]) - Polynomial(formula[1]);
    if (excess.is_constant())
      return add(
          compared(excess.to_term(), formula.is(Op::Less) ? "<" : "<=", numeral(0, Sort::real())),
          source);
    const Rational leading = excess.summands().begin()->second;
    const Polynomial scaled = excess * Rational(1 / abs(leading));
    const Bound bound{-scaled.constant_part(), !formula.is(Op::Less), source};
    Bound& kept = bounds_.emplace(scaled + Polynomial(bound.limit), bound).first->second;
    if (std::tie(bound.limit, bound.is_included) < std::tie(kept.limit, kept.is_included))
      kept = bound;
  }

  /// Each is labelled with the segment that makes it.
  Problem all() const {
    Problem demands;
    for (const auto& [expression, bound] : bounds_) {
      const bool is_upper = expression.summands().begin()->second > 0;
      const Term side = (is_upper ? expression : -expression).to_term();
      const Term limit = numeral(Rational(is_upper ? bound.limit : -bound.limit), Sort::real());
      demands.push_back(
          {bound.source,
           compared(side, std::string(is_upper ? "<" : ">") + (bound.is_included ? "=" : ""),
                    limit)});
    }
    return concatenated(demands, others_);
  }

 private:
  struct Bound {
    Rational limit;
    bool is_included;
    std::string source;
  };
  std::map<Polynomial, Bound> bounds_;
  OrderedSet<Term> seen_;
  Problem others_;
};

class NetworkChecker {
 public:
  NetworkChecker(const System& system, const Network& network, Direction direction,
                 const Resources& resources, Result& result)
      : system_(system),
        shape_(*system.track),
        network_(network),
        parts_(decompose(network, direction, false)),
        known_(fixed_constants(system.axioms)),
        grounding_(shape_, network, parts_, known_),
        resources_(resources),
        result_(result) {}

  void run() {
    if (const auto& obstacle = parts_.obstacle) {
      findings_.push_back(
          {"network", Verdict::Violated, where_is(obstacle->segments[0]), obstacle->message});
    } else {
      for (const Clause& axiom : system_.axioms) check_axiom(axiom);
      for (const Clause& clause : concatenated(system_.assumptions, system_.initial))
        check_constant_part(clause);
    }
    if (findings_.empty()) findings_.push_back(judge_demands());
    if (findings_[0].verdict == Verdict::Proved) check_start();
    if (findings_[0].verdict != Verdict::Proved) {
      for (Finding& property : result_.properties) {
        if (property.verdict == Verdict::Proved)
          property = {property.name, Verdict::Unknown, property.where,
                      "it is proved of the spec, but not for this network"};
      }
    }
    append(result_.properties, findings_);
  }

 private:
  Span where_is(Id segment) const { return network_.tracks[segment].data.track.where; }
  bool is_about_track(Term formula) const {
    return contains(element_sorts_in({formula}), shape_.sort);
  }

  bool holds_by_construction(const Clause& axiom) const {
    const auto is_structure = [&](Symbol s) {
      return s == shape_.next || s == shape_.previous || s == shape_.id;
    };
    if (!std::ranges::all_of(symbols_in({axiom.formula}), is_structure)) return false;
    const Problem problem =
        concatenated(facts_of(shape_), Problem{{axiom.label, negation(axiom.formula)}});
    return answer_all({{"", problem, Effort::Least}}, resources_)[0].answer == Answer::Unsat;
  }

  void check_axiom(const Clause& axiom) {
    if (!is_about_track(axiom.formula)) {
      general_.push_back(axiom.premise());
      return;
    }
    if (holds_by_construction(axiom)) return;
    try {
      check_on_all_lines(axiom);
    } catch (const LimitExceeded& limit) {
      findings_.push_back({axiom.label, Verdict::Unknown, axiom.where, limit.what()});
    }
  }

  // What a clause asks of the constants alone is an axiom by another name.
  void check_constant_part(Clause clause) {
    clause.formula = conjunction(filtered(conjuncts(clause.formula), [&](Term part) {
      return !mentions(part, system_.state_symbols());
    }));
    if (!clause.formula.is_true()) check_axiom(clause);
  }

  // A proof says nothing of a line on which the system has no state to start in.
  void check_start() {
    const auto& lines = parts_.tracks;
    const auto tried =
        filtered(indices_below(std::min(lines.size(), most_listed)),
                 [&](std::size_t i) { return lines[i].segments.size() <= longest_pinned_line; });
    const auto query_for_line = [&](std::size_t i) {
      return Query{lines[i].name,
                   concatenated(initial_state(system_),
                                Problem{{"the tables",
                                         grounding_.pinned(lines[i].segments, system_.constants)}}),
                   Effort::Small};
    };
    const std::vector<Reply> replies = answer_all(mapped(tried, query_for_line), resources_);
    for (std::size_t k = 0; k < tried.size(); ++k) {
      if (replies[k].answer != Answer::Unsat) continue;
      const auto& [name, segments] = lines[tried[k]];
      findings_ = {{"network", Verdict::Vacuous, where_is(segments[0]),
                    "no state meets the spec's assumptions and initial condition on " + name}};
      return;
    }
    const auto shown = std::ranges::count(replies, Answer::Sat, &Reply::answer);
    if (static_cast<std::size_t>(shown) == lines.size()) return;
    result_.remarks.push_back(fmt::format(
        "An initial state was found on {} of the {}; that the others have one is not shown.", shown,
        counted(lines.size(), "linear track")));
  }

  // Whether the formula reads no more than one segment and its neighbours.
  bool is_local(Term body) const {
    return !body.has_quantifier() && std::ranges::none_of(applications_in({body}), [&](Term link) {
      return link.sort() == shape_.sort && !link.operands().empty() && !link[0].is(Op::Variable);
    });
  }

  void check_on_all_lines(const Clause& axiom) {
    const Term formula = axiom.formula;
    const bool is_for_each = formula.is(Op::Forall) && formula[0].type() == Type{shape_.sort};
    const std::vector<Term> variables = is_for_each ? std::vector{formula[0]} : std::vector<Term>();
    const Term body = is_for_each
                          ? for_all(without(formula.bound_variables(), formula[0]), formula.body())
                          : formula;
    const bool repeats = is_for_each && is_local(body);
    std::set<std::array<Id, 3>> seen;
    std::set<Id> failed;
    for (const auto& [name, line] : parts_.tracks) {
      grounding_.choose(line);
      for (std::size_t i = 0; i < (is_for_each ? line.size() : 1); ++i) {
        const std::array context{line[i > 0 ? i - 1 : i], line[i],
                                 line[std::min(i + 1, line.size() - 1)]};
        if (failed.contains(line[i]) || (repeats && !seen.insert(context).second)) continue;
        const std::string subject =
            axiom.label + " at " + (is_for_each ? network_.track_names[line[i]] : name);
        if (note_demands(grounding_.ground(body, variables, {line[i]}), subject)) continue;
        failed.insert(line[i]);
        findings_.push_back(failure(subject, body, variables, line[i]));
      }
    }
  }

  bool note_demands(Term rest, const std::string& subject) {
    if (rest.is_false()) return false;
    if (is_about_track(rest))
      throw LimitExceeded("it says something of segments that the tables do not give");
    for (const Term demand : conjuncts(rest)) demands_.add(demand, subject);
    return true;
  }

  Finding failure(const std::string& subject, Term part, const std::vector<Term>& variables,
                  Id segment) {
    const auto value = [&](Term term) { return grounding_.ground(term, variables, {segment}); };
    while (part.is(Op::Implies) || part.is(Op::And)) {
      const auto is_false = [&](Term operand) { return value(operand).is_false(); };
      const auto inner = std::find_if(part.operands().rbegin(), part.operands().rend(), is_false);
      if (inner == part.operands().rend()) break;
      part = *inner;
    }
    grounding_.records = true;
    value(part);
    grounding_.records = false;
    Span where = where_is(segment);
    std::vector<std::string> figures;
    for (const auto& [figure, cell] : grounding_.figures_read()) {
      if (figures.size() < most_listed) add_once(figures, figure);
      if (figure.find("(" + network_.track_names[segment] + ")") != std::string::npos) where = cell;
    }
    for (const Term constant : applications_in({part})) {
      if (known_.contains(constant))
        figures.push_back(system_.print(constant) + " = " + system_.print(known_.at(constant)));
    }
    return {subject, Verdict::Violated, where,
            fmt::format("{} is false\nwith {}", system_.print(part), in_prose(figures))};
  }

  std::string spelt(const Premise& demand) const {
    return fmt::format("{} ({})", system_.print(demand.formula), demand.label);
  }

  Finding judge_demands() {
    const Problem demands = demands_.all();
    const Span start{where_is(0).source};
    const std::string extent =
        fmt::format("the axioms hold on its {}", counted(parts_.tracks.size(), "linear track"));
    if (demands.empty()) return {"network", Verdict::Proved, start, extent};
    const Problem problem = concatenated(general_, demands);
    const Reply reply = answer_all({{"", problem}}, resources_)[0];
    if (reply.answer == Answer::Unsat) {
      Context context;
      context.stop_after(resources_.timeout_seconds);
      const auto conflict = mapped(minimal_conflict(context, problem),
                                   [&](std::size_t i) { return spelt(problem[i]); });
      return {"network", Verdict::Violated, start,
              "no values of the parameters meet all of\n" + join(conflict, "\n")};
    }
    const auto conditions = mapped(demands, [&](const Premise& demand) { return spelt(demand); });
    append(result_.assumed, conditions);
    result_.remarks.push_back(
        "The network admits just the parameters that meet the spec's axioms and\n  " +
        join(conditions, "\n  "));
    if (reply.answer == Answer::Sat)
      return {"network", Verdict::Proved, start, extent + ", for the parameters below"};
    return {"network", Verdict::Unknown, start,
            "it is undecided whether any parameters fit: " + reply.reason};
  }

  const System& system_;
  const TrackShape& shape_;
  const Network& network_;
  Decomposition parts_;
  TermMap known_;
  Grounding grounding_;
  const Resources& resources_;
  Result& result_;
  /// The axioms that say nothing of the track.
  Problem general_;
  Demands demands_;
  std::vector<Finding> findings_;
};

}  // namespace

Result check_on_network(const System& system, const Network& network, Direction direction,
                        const CheckOptions& options) {
  Result result = check(system, options);
  if (result.verdict() > Verdict::IllDefined)
    NetworkChecker(system, network, direction, options.resources, result).run();
  if (std::ranges::any_of(network.passages, &Network::Passage::is_backward))
    result.remarks.push_back(fmt::format("Trains are taken to run only {}; see --direction.",
                                         direction == Direction::Forward ? "forward" : "backward"));
  return result;
}

}  // namespace railproof
