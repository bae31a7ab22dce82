// A spec that is proved for linear track holds on each linear track of a network whose figures meet
// its axioms (Faber et al., Theorems 12 and 14). So each axiom is evaluated on the figures, along
// every way through the network. What is left of it is a demand on the parameters. The properties
// count as proved only if all that holds, and no line is shown to lack an initial state.
//
// A spec with a `link` is proved for any graph, so its axioms are evaluated on the whole network.

#include "rail/lines/check.h"

#include <fmt/core.h>

#include <map>
#include <set>

#include "logic/build.h"
#include "rail/lines/demands.h"
#include "rail/lines/figures.h"
#include "rail/lines/grounding.h"
#include "rail/lines/paths.h"
#include "rail/lines/start.h"
#include "support/budgets.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

constexpr std::size_t most_listed = 10;
using budgets::most_ways;

// What follows from the formula without its parts that speak of the state; with `!holds`, what it
// follows from.
Term without_state(Term formula, const std::vector<Symbol>& state, bool holds = true) {
  if (!mentions(formula, state)) return formula;
  const auto part = [&](Term operand) { return without_state(operand, state, holds); };
  switch (formula.op()) {
    case Op::Not: return negation(without_state(formula[0], state, !holds));
    case Op::Implies:
      return implication(without_state(formula[0], state, !holds), part(formula[1]));
    case Op::And:
    case Op::Or: return rebuild(formula, mapped(formula.operands(), part));
    case Op::Forall: return for_all(formula.bound_variables(), part(formula.body()));
    case Op::Exists: return exists(formula.bound_variables(), part(formula.body()));
    default: return truth(holds);
  }
}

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

class NetworkChecker {
 public:
  NetworkChecker(const System& system, const Network& network, std::optional<Direction> direction,
                 const Resources& resources, Result& result)
      : system_(system),
        shape_(*system.track),
        network_(network),
        parts_(decompose(network, direction.value_or(Direction::Forward), false)),
        passages_(direction || shape_.is_linear() ? parts_.passages
                                                  : indices_below(network.passages.size())),
        known_(fixed_constants(system.axioms)),
        paths_(network, parts_),
        grounding_(shape_, network, parts_.ids, known_),
        resources_(resources),
        result_(result) {}

  void run() {
    if (shape_.is_linear() && !parts_.ring.empty()) {
      findings_.push_back({"network", Verdict::Violated, where_is(parts_.ring[0]),
                           "the network has a cycle: " + describe_ring(network_, parts_.ring) +
                               "\nlinear tracks are glued only without one; state the spec for any "
                               "graph, with 'link'"});
    } else {
      for (const Clause& axiom : system_.axioms) check_axiom(axiom);
      for (const Clause& clause : concatenated(system_.assumptions, system_.initial))
        check_constant_part(clause);
    }
    account_for_columns(system_, network_, result_);
    account_for_missing_figures();
    if (findings_.empty())
      findings_.push_back(demands_.judge(system_, general_, resources_, holds(), result_));
    if (findings_[0].verdict == Verdict::Proved) check_start();
    say_what_it_rests_on();
    if (findings_[0].verdict != Verdict::Proved)
      result_.withhold_proofs("it is proved of the spec, but not for this network");
    append(result_.properties, findings_);
  }

 private:
  Span where_is(Id segment) const { return network_.tracks[segment].data.track.where; }
  bool is_about_track(Term formula) const {
    return contains(element_sorts_in({formula}), shape_.sort);
  }

  Finding holds() const {
    const std::string extent = shape_.is_linear() ? counted(parts_.tracks.size(), "linear track")
                                                  : counted(passages_.size(), "segment");
    return {"network", Verdict::Proved, Span{where_is(0).source},
            "the axioms hold on its " + extent +
                (unchecked_.empty() ? "" : " as far as it gives figures")};
  }

  void say_what_it_rests_on() {
    result_.remarks.emplace_back(
        shape_.is_linear() ? "The spec is about one linear track. For the whole network, its "
                             "claims rest on gluing such tracks: each must behave as the spec says."
                           : "The spec holds for any graph of segments, so no gluing of linear "
                             "tracks is assumed.");
    if (passages_.size() < network_.passages.size())
      result_.remarks.push_back(
          fmt::format("Trains are taken to run only {}; see --direction.",
                      parts_.direction == Direction::Forward ? "forward" : "backward"));
  }

  void account_for_missing_figures() {
    for (const auto& [what, tracks] : unchecked_) {
      const std::string& first = network_.track_names[tracks.items()[0]];
      const std::string where =
          tracks.size() == 1 ? first : first + " and " + counted(tracks.size() - 1, "other track");
      result_.assumed.push_back(what.first + " at " + where);
      result_.warnings.push_back(
          {"missing-figure",
           fmt::format("there is no {} for {}, so {} is assumed there, not checked", what.second,
                       where, what.first),
           where_is(tracks.items()[0])});
    }
  }

  void check_start() {
    if (shape_.is_linear()) {
      if (auto vacuous =
              line_without_start(system_, network_, parts_.tracks, grounding_, resources_, result_))
        findings_ = {std::move(*vacuous)};
    } else if (start_reads_tables(system_)) {
      result_.warnings.push_back({"start-unknown",
                                  "the initial condition reads the tables, and that it can hold on "
                                  "this network is not shown",
                                  Span{where_is(0).source}});
    }
  }

  bool holds_by_construction(const Clause& axiom) const {
    const auto is_structure = [&](Symbol s) {
      return s == shape_.next || s == shape_.previous || s == shape_.id;
    };
    if (!shape_.is_linear() || !std::ranges::all_of(symbols_in({axiom.formula}), is_structure))
      return false;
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
    clause.formula = without_state(clause.formula, system_.state_symbols());
    if (!clause.formula.is_true()) check_axiom(clause);
  }

  // How many links of this kind the formula follows in a row, at most.
  static std::size_t reach_of(Term term, std::optional<Symbol> link) {
    std::unordered_map<Term, std::size_t> reach;
    for (const Term part : subterms(term)) {
      std::size_t& own = reach[part];
      for (const Term operand : part.operands()) own = std::max(own, reach.at(operand));
      if (part.is(Op::Apply) && part.symbol() == link) ++own;
    }
    return reach.at(term);
  }

  /// An axiom, without its outermost quantifier if that is over the segments.
  struct Claim {
    std::string label;
    std::vector<Term> variables;
    Term body;
    std::set<Id> failed;
  };

  void check_at(Claim& claim, Id segment, const std::string& line_name) {
    const Id track = grounding_.track_of(segment);
    if (claim.failed.contains(track)) return;
    const std::string subject =
        claim.label + " at " + (claim.variables.empty() ? line_name : network_.track_names[track]);
    try {
      if (note_demands(grounding_.ground(claim.body, claim.variables, {segment}),
                       {subject, where_is(track)}))
        return;
    } catch (const MissingFigure& missing) {
      if (shape_.is_linear() || claim.variables.empty()) throw;
      unchecked_[{claim.label, missing.column}].insert(track);
      return;
    }
    claim.failed.insert(track);
    findings_.push_back(failure(subject, claim.body, claim.variables, segment));
  }

  void check_along(Claim& claim, const Ids& line, const std::string& name) {
    grounding_.choose(line);
    for (std::size_t i = 0; i < (claim.variables.empty() ? 1 : line.size()); ++i)
      check_at(claim, line[i], name);
  }

  // A claim on each segment and its surroundings is checked once for each way through those.
  void check_locally(Claim& claim) {
    const std::size_t before = reach_of(claim.body, shape_.previous);
    const std::size_t after = reach_of(claim.body, shape_.next);
    for (const auto& [name, line] : parts_.tracks) {  // These may end where the network goes on.
      grounding_.choose(line);
      for (std::size_t i = 0; i < line.size(); ++i) {
        if (i < before || line.size() - i <= after) check_at(claim, line[i], name);
      }
    }
    for (Id segment = 0; segment < network_.tracks.size(); ++segment) {
      const auto stretches = paths_.around(segment, before, after, most_ways);
      if (!stretches) throw LimitExceeded("it reaches over too many junctions to try every way");
      for (const Ids& stretch : *stretches) {
        grounding_.choose(stretch);
        check_at(claim, segment, "");
      }
    }
  }

  void check_on_all_lines(const Clause& axiom) {
    const Term formula = axiom.formula;
    Claim claim{axiom.label, {}, formula};
    if (formula.is(Op::Forall) && formula[0].type() == Type{shape_.sort})
      claim = {axiom.label,
               {formula[0]},
               for_all(without(formula.bound_variables(), formula[0]), formula.body())};
    if (!shape_.is_linear()) return check_along(claim, passages_, "the network");
    const auto ranges_over_track = [&](Term part) {
      return part.is_quantifier() &&
             contains(mapped(part.bound_variables(), &Term::sort), shape_.sort);
    };
    if (!claim.variables.empty() && std::ranges::none_of(subterms(claim.body), ranges_over_track))
      return check_locally(claim);
    for (const auto& [name, line] : parts_.tracks) check_along(claim, line, name);
    if (parts_.tracks.size() == 1 || !claim.failed.empty()) return;
    const auto ways = paths_.from_end_to_end(most_ways);
    if (!ways) {
      result_.warnings.push_back(
          {"paths-unknown",
           fmt::format("{} holds on the linear tracks, but more than {} ways lead through the "
                       "network, and it was not tried on each",
                       axiom.label, most_ways),
           axiom.where});
      return;
    }
    for (const Ids& way : *ways) {
      check_along(claim, way,
                  fmt::format("the way from {} to {}", network_.track_names[way[0]],
                              network_.track_names[way.back()]));
    }
  }

  bool note_demands(Term rest, const Demands::Source& source) {
    if (rest.is_false()) return false;
    if (is_about_track(rest))
      throw LimitExceeded("it says something of segments that the tables do not give");
    for (const Term demand : conjuncts(rest)) demands_.add(demand, source);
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
    const Id track = grounding_.track_of(segment);
    Span where = where_is(track);
    std::vector<std::string> figures;
    for (const auto& [figure, cell] : grounding_.figures_read()) {
      if (figures.size() < most_listed) add_once(figures, figure);
      if (figure.find("(" + network_.track_names[track] + ")") != std::string::npos) where = cell;
    }
    for (const Term constant : applications_in({part})) {
      if (known_.contains(constant))
        figures.push_back(system_.print(constant) + " = " + system_.print(known_.at(constant)));
    }
    return {subject, Verdict::Violated, where,
            fmt::format("{} is false\nwith {}", system_.print(part), in_prose(figures))};
  }

  const System& system_;
  const TrackShape& shape_;
  const Network& network_;
  Decomposition parts_;
  /// Those that trains are taken to run.
  Ids passages_;
  TermMap known_;
  Paths paths_;
  Grounding grounding_;
  const Resources& resources_;
  Result& result_;
  /// The axioms that say nothing of the track.
  Problem general_;
  Demands demands_;
  std::vector<Finding> findings_;
  /// By axiom and column: the tracks without that figure, of which the axiom is assumed.
  std::map<std::pair<std::string, std::string>, OrderedSet<Id>> unchecked_;
};

}  // namespace

Result check_on_network(const System& system, const Network& network,
                        std::optional<Direction> direction, const CheckOptions& options) {
  Result result = check(system, options);
  if (result.verdict() > Verdict::IllDefined)
    NetworkChecker(system, network, direction, options.resources, result).run();
  return result;
}

}  // namespace railproof
