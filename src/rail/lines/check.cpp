// A spec that is proved for linear track holds on each linear track of a network whose figures meet
// its axioms (Faber et al., Theorems 12 and 14). So each axiom is evaluated on the figures, along
// every way through the network. What is left of it is a demand on the parameters. The properties
// count as proved only if all that holds, and no line is shown to lack an initial state.

#include "rail/lines/check.h"

#include <fmt/core.h>

#include <map>
#include <set>

#include "engine/solver_tasks.h"
#include "logic/build.h"
#include "logic/polynomial.h"
#include "rail/lines/grounding.h"
#include "rail/lines/paths.h"
#include "support/text.h"
#include "system/premises.h"

namespace railproof {
namespace {

constexpr std::size_t most_listed = 10;
using budgets::longest_pinned_line;
using budgets::most_pinned_lines;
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
        paths_(parts_),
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
    account_for_columns();
    if (findings_.empty()) findings_.push_back(judge_demands());
    if (findings_[0].verdict == Verdict::Proved) check_start();
    if (findings_[0].verdict != Verdict::Proved)
      result_.withhold_proofs("it is proved of the spec, but not for this network");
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
    clause.formula = without_state(clause.formula, system_.state_symbols());
    if (!clause.formula.is_true()) check_axiom(clause);
  }

  void account_for_columns() {
    const auto keys = [](const std::vector<Symbol>& symbols) {
      return mapped(symbols, [](Symbol symbol) { return column_key(symbol.name()); });
    };
    std::map<std::string, const Cell*> columns;
    for (const Network::Track& track : network_.tracks) {
      for (const auto& [column, cell] : track.data.values) columns.emplace(column, &cell);
    }
    const auto read = keys(filtered(system_.constants, [&](Symbol s) { return is_figure(s); }));
    const auto named = concatenated(keys(system_.state_symbols()), keys(system_.constants));
    std::vector<std::string> unused;
    for (const auto& [column, cell] : columns) {
      const auto warn = [&, &cell = cell](const std::string& message) {
        result_.warnings.push_back({"unknown-column", "'" + cell->column + message, cell->where});
      };
      if (!contains(read, column) && contains(named, column)) {
        warn("' is not read, since in the spec it is no constant figure of a segment");
      } else if (!contains(read, column)) {
        if (!is_comment_column(column)) unused.push_back(column);
      } else if (!contains(std::array{"", "m", "s", "m/s", "m/s2", "m/s²"}, cell->unit)) {
        warn("' is taken as plain numbers; they are not converted from " + cell->unit);
      }
    }
    if (!unused.empty())
      result_.remarks.push_back(fmt::format("The spec has no constant for the column{} {}.",
                                            unused.size() > 1 ? "s" : "", in_prose(unused)));
  }

  bool is_figure(Symbol symbol) const {
    return symbol.parameters() == std::vector<Type>{{shape_.sort}} && symbol != shape_.id &&
           !symbol.result().sort.is_uninterpreted();
  }

  // Whether the figures can bear on the start in a way that no constant part shows.
  bool start_reads_figures() const {
    const auto figures = filtered(system_.constants, [&](Symbol s) { return is_figure(s); });
    return std::ranges::any_of(
        concatenated(system_.assumptions, system_.initial), [&](const Clause& c) {
          return mentions(c.formula, figures) && mentions(c.formula, system_.state_symbols());
        });
  }

  // A proof says nothing of a line on which the system has no state to start in. A long line is
  // tried in overlapping pieces, which can show that it has none but not that it has one.
  void check_start() {
    const auto& lines = parts_.tracks;
    const bool is_in_doubt = start_reads_figures();
    std::vector<Query> queries;
    Ids tried;
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const Ids& line = lines[i].segments;
      const bool is_whole = line.size() <= longest_pinned_line;
      for (std::size_t at = 0; at < (is_whole ? 1 : line.size() - 1);
           at += longest_pinned_line - 1) {
        if (tried.size() >= (is_in_doubt ? most_pinned_lines : most_listed) ||
            !(is_whole || is_in_doubt))
          break;
        const Ids piece(line.begin() + long(at),
                        line.begin() + long(std::min(line.size(), at + longest_pinned_line)));
        const Problem tables{{"the tables", grounding_.pinned(piece, system_.constants, is_whole)}};
        queries.push_back(
            {lines[i].name, concatenated(initial_state(system_), tables), Effort::Small});
        tried.push_back(i);
      }
    }
    const std::vector<Reply> replies = answer_all(queries, resources_);
    std::size_t shown = 0;
    for (std::size_t k = 0; k < tried.size(); ++k) {
      const auto& [name, segments] = lines[tried[k]];
      if (replies[k].answer == Answer::Sat && segments.size() <= longest_pinned_line) ++shown;
      if (replies[k].answer != Answer::Unsat) continue;
      findings_ = {{"network", Verdict::Vacuous, where_is(segments[0]),
                    "no state meets the spec's assumptions and initial condition on " + name}};
      return;
    }
    if (shown == lines.size()) return;
    const std::string extent = fmt::format(
        "initial state was found on {} of the {}; that the others have one is not shown", shown,
        counted(lines.size(), "linear track"));
    if (is_in_doubt) {
      result_.warnings.push_back({"start-unknown", "an " + extent, Span{where_is(0).source}});
    } else {
      result_.remarks.push_back("An " + extent + ".");
    }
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
    if (claim.failed.contains(segment)) return;
    const std::string subject =
        claim.label + " at " +
        (claim.variables.empty() ? line_name : network_.track_names[segment]);
    if (note_demands(grounding_.ground(claim.body, claim.variables, {segment}), subject)) return;
    claim.failed.insert(segment);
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
    for (const Id segment : paths_.segments()) {
      const auto stretches = paths_.around(segment, before, after, most_ways);
      if (!stretches) throw LimitExceeded("it reaches over too many junctions to try every way");
      for (const Stretch& stretch : *stretches) {
        grounding_.choose(stretch.segments);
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
    for (const Stretch& way : *ways) {
      check_along(claim, way.segments,
                  fmt::format("the way from {} to {}", network_.track_names[way.segments[0]],
                              network_.track_names[way.segments.back()]));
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
      Solver solver(resources_);
      const auto conflict = mapped(minimal_conflict(solver, problem),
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
  Paths paths_;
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
