#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "support/session.h"

// All budgets and tuned constants. None bears on soundness: where one runs out, an answer is
// `unknown` or a run is less tidy. The limits on input are in docs/limits.md.

namespace railproof {

/// In the units of Z3's resource limit, which do not depend on the machine or its load. A million
/// take roughly a second. `--effort` sets how much of Z3's work a unit buys, and so scales every
/// `Budget` and `Work` here at once.
using Budget = std::uint32_t;
/// A sum of budgets.
using Work = std::int64_t;

}  // namespace railproof

namespace railproof::budgets {

/// For a search that counts its tries, not its work.
inline std::size_t scaled(std::size_t tries) {
  return static_cast<std::size_t>(static_cast<double>(tries) * Session::current().effort());
}

// Exact evaluation, which confirms every counterexample. Beyond these it is not confirmed.

/// Cells of a cylindrical decomposition; their number is doubly exponential.
inline constexpr std::size_t most_cells = 50'000;
/// Cases into which one arithmetic formula is split.
inline constexpr std::size_t most_branches = 1'000;
/// Rows of a subresultant, whose cost is exponential in them.
inline constexpr std::size_t largest_determinant = 12;
/// Polynomials after a projection, which squares their number.
inline constexpr std::size_t most_projected = 300;
/// Monomials multiplied in one product, which bounds its memory.
inline constexpr std::size_t most_products = 1'000'000;
/// Values remembered of one function; a larger table costs more than it saves.
inline constexpr std::size_t largest_memo = 50'000;
/// Of an algebraic number; each sum or product multiplies two degrees.
inline constexpr std::size_t highest_degree = 64;

// What our own work is charged, so that a budget also ends a search of many tiny queries.

/// Setting up a query to Z3, and reading its answer.
inline constexpr Work work_per_query = 500;
/// The same with a fresh Z3 context in another process.
inline constexpr Work work_per_request = 4'000;
/// The search between two of the times that CaDiCaL asks whether to stop.
inline constexpr Work work_per_sat_poll = 20;
/// Setting up a query to CaDiCaL.
inline constexpr Work work_per_sat_check = 20;
/// Values that the evaluator tries for variables in one unit.
inline constexpr std::size_t evaluation_steps_per_work = 8;
/// Reading the value of a term from a model.
inline constexpr std::size_t work_per_completed_term = 30;
/// Turning a term into gates.
inline constexpr Work work_per_grounded_term = 1;
/// Operations on rows of truth values in one unit.
inline constexpr std::size_t row_operations_per_work = 20;

// Ground arithmetic.

/// Z3 is never slower, so a budget below this rate needs no timer beside it.
inline constexpr Work least_work_per_ms = 50;
/// Z3's nonlinear engines can stop counting. They are killed after this many times their budget.
inline constexpr Work overrun_factor = 6;
/// Rows read of a function in Z3's model; no one could read a run with more.
inline constexpr std::size_t largest_model_table = 100'000;
/// Products that get lemmas on their order, of which there is one for each pair.
inline constexpr std::size_t most_ordered_products = 40;
/// Conditionals lifted out of one comparison; each doubles it.
inline constexpr std::size_t most_lifted_conditionals = 4;
/// The first budget of each nonlinear call. Most that end at all end within it.
inline constexpr Budget first_nonlinear_share = 70'000;
/// Its growth from round to round; earlier rounds then cost little beside the last.
inline constexpr Budget nonlinear_escalation = 6;
/// Calls on weakenings and cases before the share grows.
inline constexpr Work nonlinear_calls_per_round = 150;
/// The same as a multiple of the query's budget, which binds in the late rounds.
inline constexpr Work nonlinear_budgets_per_round = 8;
/// A linear query on the sign of a divisor, which only saves a case.
inline constexpr Budget sign_of_divisor = 20'000;
/// Nonlinear conjuncts up to this size, such as signs of products, are never dropped.
inline constexpr std::size_t largest_cheap_conjunct = 12;
/// Subsets of the other conjuncts that are looked at; there are exponentially many.
inline constexpr std::size_t most_weakenings = 3'000;
/// Second opinions on a nonlinear proof. They are asked of a small core, so the cheap go first.
inline constexpr Budget quick_opinion = 25'000;
inline constexpr Budget usual_opinion = 40'000;
inline constexpr Budget last_opinion = 100'000;

/// Terms of a propositional query. Z3's SMT core is the faster below this, and its SAT solver
/// above.
inline constexpr std::size_t largest_for_smt_core = 8'000;

// The reduction.

/// Clauses of one problem; quantifiers inside equivalences double them.
inline constexpr std::size_t most_schemas = 50'000;
/// Ground terms to instantiate with. A problem that needs more is not local.
inline constexpr std::size_t most_core_terms = 2'000;
/// Choices of terms for a whole instance set. Its congruence instances grow with their square.
inline constexpr std::size_t most_local_instances = 200'000;
/// Cases in the test of a side condition. Beyond them it counts as not shown.
inline constexpr std::size_t most_tautology_cases = 200;
/// Instances of a clause that are added before any model asks for them.
inline constexpr std::size_t most_matches = 8;
/// Instances of a clause for one model. More are mostly needless, and fewer cost rounds.
inline constexpr std::size_t most_instances_per_round = 24;
/// Each query for an unsat core. If it runs out, the proof counts as using all premises.
inline constexpr Budget unsat_core = 300'000;
/// Instances of one ensure clause in the search for a state that blocks.
inline constexpr std::size_t most_point_instances = 64;
/// A Z3 context costs as much as one query on whether a transition can happen.
inline constexpr std::size_t transitions_per_context = 3;
/// One pass of `decide` through all of its methods.
struct Pass {
  Budget query;
  std::size_t rounds;
  /// Rounds beyond the local instances: before closed forms are tried, and after.
  std::size_t widenings;
  std::size_t further_widenings;
  std::size_t largest_finite_model;
  Budget quantifier_engine;
};
/// Linear and without models. It ends most proofs, and must cost the others little.
inline constexpr Pass proof_pass{100'000, 12};
/// All that a question gets on which only a warning or a search depends.
inline constexpr Pass quick_pass{300'000, 40, 0, 6, 3, 200'000};
/// The first pass for an unrolling, whose queries are several times as large.
inline constexpr Pass large_pass{2'000'000, 60, 0, 6, 4, 1'000'000};
/// The last, sized to end within the default --timeout.
inline constexpr Pass thorough_pass{20'000'000, 100, 2, 12, 7, 8'000'000};

// Finding models, and making them small and round.

/// Rounds of instantiation with bounded sorts or closed forms.
inline constexpr std::size_t rounds_per_search = 60;
/// How many of them may go beyond the local instances.
inline constexpr std::size_t widenings_per_search = 8;
/// Tries at round parameters; each learns from the instances of the last.
inline constexpr std::size_t choices_of_values = 6;
/// A form of function gets this multiple of a query's budget, so that all forms get a turn.
inline constexpr Work budgets_per_form = 2;
/// Breaks of piecewise functions to try without; each try evaluates the whole problem.
inline constexpr std::size_t most_settled_conditions = 24;
/// All of the simplification of a run. It is only for the reader, so it gets little.
inline constexpr Work simplifying_model = 3'000'000;
/// Shrinking one sort, so that a hard sort leaves work for the rounding.
inline constexpr Work fewer_elements = 4'000'000;
/// Each query in that.
inline constexpr Budget simplifying_query = 250'000;
/// Each try at one round value, of which there are hundreds.
inline constexpr Budget rounding_query = 20'000;
/// Numbers to round in one model.
inline constexpr std::size_t most_rounded_terms = 120;
/// A number counts as round up to this denominator.
inline constexpr int finest_part = 100;

// Bounded model checking of specs, without --depth.

/// Steps to unroll. The budgets nearly always end first.
inline constexpr std::size_t unrolling_depth = 20;
/// For a safety claim, whose run is the answer that is wanted most.
inline constexpr Work unrolling_for_claim = 3'000'000;
/// For a lemma, of which many may fail together.
inline constexpr Work unrolling_for_lemma = 400'000;
/// For a claim without numbers, by SAT over small sorts.
inline constexpr Work finite_unrolling = 1'800'000;
/// The size of those sorts: two parties and a third that interferes.
inline constexpr std::size_t finite_sort_size = 3;

// Simulation of specs on small instances.

/// For the safety claims. It finds runs of a dozen steps between two parties with work to spare.
inline constexpr Work simulation_for_claims = 3'000'000;
/// For the lemmas alone, which are mostly broken near the start or not at all.
inline constexpr Work simulation_for_lemmas = 150'000;
/// For the other claims once one has a run, since the design must then change anyway.
inline constexpr Work simulation_beside_run = 400'000;
/// Once there is a run, bounded model checking gets only this to look for a shorter one.
inline constexpr Work unrolling_beside_run = 60'000;
/// Terms that the simulator evaluates in one unit.
inline constexpr Work simulated_terms_per_work = 60;
/// Terms evaluated for one step or initial state, which ends a draw that cannot succeed.
inline constexpr Work terms_per_draw = 400'000;
/// Values tried for one unknown before the draw goes back to the one before.
inline constexpr std::size_t values_per_unknown = 6;
/// Unknowns without a value, after which a draw starts afresh; going back seldom mends an early
/// choice.
inline constexpr std::size_t dead_ends_per_draw = 40;
/// Draws in a row that miss before the solver is asked; it costs about as much as a hundred.
inline constexpr std::size_t draws_before_solving = 20;
/// The same for an initial state, which has many more cells to go wrong.
inline constexpr std::size_t starts_before_solving = 160;
/// What one query, or the least number of walks, may take beyond the allowance of a search.
inline constexpr Work simulation_overdraft = 300'000;
/// Messages that a channel can hold, for each element of the other sorts.
inline constexpr std::size_t messages_per_element = 4;
/// Cells of a state. A larger instance is too slow to search.
inline constexpr std::size_t most_simulated_cells = 4'000;
/// The work of the first search in one instance. Later ones get more, for deeper runs.
inline constexpr Work first_exploration = 4'000;
/// Its least number of walks, whatever they cost.
inline constexpr std::size_t least_walks = 20;
/// Steps of a walk from a state that showed something new.
inline constexpr std::size_t steps_per_walk = 8;
/// Walks that start from a new initial state, and so with new constants.
inline constexpr std::size_t percent_of_new_starts = 10;
/// Walks from a state that was new only as a whole. There are very many of those.
inline constexpr std::size_t percent_from_combinations = 30;
/// Instances without an initial state before all sizes grow by one, and before it gives up.
inline constexpr std::size_t impossible_instances_per_size = 8;
inline constexpr std::size_t impossible_instances = 48;
/// Steps of a run. Longer ones cost more to shorten than to find again.
inline constexpr std::size_t longest_simulated_run = 120;
/// Facts about a state whose pairs are remembered; the table has the square of this.
inline constexpr std::size_t most_features = 1'024;
/// Searches in a row that may show nothing new before the instances count as exhausted.
inline constexpr std::size_t barren_explorations = 8;
/// Shortening and rounding the run of a claim, and that of a lemma.
inline constexpr Work tidying_run = 100'000;
inline constexpr Work tidying_run_of_lemma = 10'000;
/// Rounds of that which may bring nothing.
inline constexpr std::size_t barren_tidying_rounds = 3;
/// Where drawing fails, the solver looks for a state.
inline constexpr Pass simulation_query{100'000, 40};
/// Random facts that it then tries to meet, so that it gives different states.
inline constexpr std::size_t preferences_per_query = 12;
/// Turning a simulated state into a structure.
inline constexpr Work work_per_exact_state = 500;

// Inference of invariants.

/// A truth table has a row for each choice of elements for them.
inline constexpr std::size_t most_atom_variables = 4;
/// In terms. No one would want to read a lemma with a larger one.
inline constexpr std::size_t largest_atom = 80;
/// Numbers that are compared pair by pair.
inline constexpr std::size_t most_numeric_variables = 6;
/// Subformulas searched for atoms; conditionals double them.
inline constexpr std::size_t most_atom_sources = 5'000;
/// No simulated sort has more elements.
inline constexpr std::size_t most_variables_of_a_sort = 4;
/// Ways to give sorts to the variables of a clause.
inline constexpr std::size_t most_separators = 150;
/// States near one that refuted a lemma are likely to refute its neighbours.
inline constexpr std::size_t steps_after_a_refutation = 8;
/// Literals that describe a state; each is an assumption of a query.
inline constexpr std::size_t largest_diagram = 1'500;
/// A larger cube costs more instances as a hypothesis than it saves.
inline constexpr std::size_t largest_self_excluding = 10;
/// The last stage, which gets as much as a hard proof.
inline constexpr Work quantified_ic3 = 20'000'000;
/// Dropping the lemmas that are false, after each stage.
inline constexpr Work tidying_lemmas = 8'000'000;
/// Steps of one simulated run. New starts show more than longer runs.
inline constexpr std::size_t longest_walk = 40;
/// Each of the many queries of the search. One that is hard is better given up.
inline constexpr Pass inference_query{400'000, 40};
/// Houdini tries ever larger clauses, against ever more simulated states.
struct HoudiniStage {
  bool only_atoms_near_failures;
  std::size_t variables;
  std::size_t literals;
  Work simulating;
  Work searching;
};
inline constexpr std::array<HoudiniStage, 6> houdini_stages{{{true, 1, 4, 300'000, 10'000'000},
                                                             {false, 3, 2, 200'000, 12'000'000},
                                                             {false, 3, 3, 400'000, 6'000'000},
                                                             {false, 1, 4, 0, 3'000'000},
                                                             {false, 4, 4, 600'000, 24'000'000},
                                                             {false, 5, 5, 800'000, 30'000'000}}};
/// `check` tries the first of them at a fraction of their budgets, since the user did not ask.
inline constexpr std::size_t short_stages = 2;
inline constexpr Work short_share = 10;
/// The instances that share one allowance for simulation, so that each size gets a turn.
inline constexpr Work instances_per_exploration = 6;
/// States of each instance that are made exact at once. Others are only when they refute a clause.
inline constexpr std::size_t first_samples = 8;
/// Dropping needless lemmas from a complete proof, which only makes it easier to read.
inline constexpr Work pruning_lemmas = 4'000'000;

// Constraints on parameters.

/// Guessed conditions under which inference is tried; a try that fails takes all its stages.
inline constexpr std::size_t most_guesses_tried = 2;
/// Cases to rule out. With more, the cases are not converging.
inline constexpr std::size_t most_constraints = 30;
/// Pairs of bounds in one step of Fourier and Motzkin, which squares their number.
inline constexpr std::size_t most_combinations = 400;
/// Each may bring new terms to instantiate with.
inline constexpr std::size_t implicant_rounds = 4;

// Hybrid programs: proofs.

/// Statements on one path, each of which is a level of recursion.
inline constexpr std::size_t longest_path = 1'000;
/// Statements on all paths together, whose number doubles with each choice.
inline constexpr std::size_t execution_steps = 300'000;
/// The same for a formula that is approximated, whose paths all go into one query.
inline constexpr std::size_t approximation_steps = 50'000;
/// Rounds of a loop in such a formula.
inline constexpr std::size_t approximated_rounds = 2;
/// Of one entry. At a few milliseconds each, more would keep a user waiting for minutes.
inline constexpr std::size_t most_obligations = 5'000;
/// Terms of a Taylor series. Railway models end at the third, which is jerk.
inline constexpr std::size_t highest_time_degree = 8;
/// Monomials of one of them. A series that does not end grows past this quickly.
inline constexpr std::size_t most_summands_in_a_solution = 500;
/// Formulas taken from an entry's tactics. Each is tried at every loop and flow.
inline constexpr std::size_t most_hints = 24;

// Hybrid programs: counterexamples. An operation is one node of a term in floating point, and a
// hundred million take roughly a second.

/// What fetching the inputs of a term is charged, and what one step of a walk is.
inline constexpr std::size_t operations_per_evaluation = 10;
inline constexpr std::size_t operations_per_move = 400;
/// Numbers tried for one unknown before a draw starts again.
inline constexpr std::size_t tries_per_unknown = 8;
/// Draws for a model before a small query. They take less time than setting up the query does.
inline constexpr std::size_t draws_before_a_query = 8;
/// Draws for a model of an obligation, before the solver gets its full budget.
inline constexpr std::size_t draws_per_obligation = 2'000;
/// Draws for one path that takes the branches of a failed obligation, and for all such paths.
inline constexpr std::size_t draws_per_suspect = 5'000;
inline constexpr std::size_t draws_per_stage = 20'000;
/// Models of such a path that are simulated onwards.
inline constexpr std::size_t models_per_suspect = 20;
/// Draws that exact evaluation rejects. So many show that floating point misses a constraint.
inline constexpr std::size_t most_rejected_draws = 10;
/// Beyond this size, exact evaluation of a draw costs more than a query.
inline constexpr std::size_t largest_drawn_formula = 50'000;
/// Rounds of one simulated run, in the order in which they are tried, so that short runs come
/// first.
inline constexpr std::array<std::size_t, 4> simulated_rounds{1, 3, 10, 40};
/// Operations for each of those: before the solver is asked, and after it has found nothing.
inline constexpr std::size_t first_simulation = 5'000'000;
inline constexpr std::size_t last_simulation = 40'000'000;
/// Operations from a state that breaks an invariant, where a few runs show all there is.
inline constexpr std::size_t onward_simulation = 2'000'000;
/// Steps of one walk, with those that it takes back. Each is a level of recursion.
inline constexpr std::size_t longest_walk_of_a_program = 2'000;
/// Steps of Runge and Kutta for one flow. Drag bends a curve little.
inline constexpr std::size_t integration_steps = 8;
/// Steps of an exact enclosure for all flows of a run. Its error falls with their square.
inline constexpr std::array<std::size_t, 2> enclosure_steps{32, 512};
/// Simulated runs that exact bounds do not confirm; each costs as much as a thousand walks.
inline constexpr std::size_t most_failed_replays = 30;
/// Rounds of loops that are unrolled for the solver, and the paths that this may give.
inline constexpr std::size_t unrolled_rounds = 4;
inline constexpr std::size_t most_unrolled_paths = 3'000;
/// The solver's work on those of one length, and on one of them.
inline constexpr Work refutation_stage = 4'000'000;
inline constexpr Work work_per_model = 500'000;
/// Divisors, such as a mass, that are first set to 1. More would leave too few models.
inline constexpr std::size_t most_unit_divisors = 3;

// Circuits, scheme plans and vital logic.

/// Rounds through all events in the random runs of a machine together, and in each one at least.
inline constexpr std::size_t sweeps_in_all = 640;
inline constexpr std::size_t least_sweeps = 60;
/// Random runs into one danger that are shortened, to pick the shortest.
inline constexpr std::size_t paths_per_goal = 24;
/// Gates that are simulated in one unit of work.
inline constexpr Work simulated_gates_per_work = 100;
/// Random runs of a program, to see which premises can hold, and the cycles of each.
inline constexpr std::size_t random_program_runs = 8;
inline constexpr std::size_t random_program_cycles = 64;
/// Lemmas that a query takes on for its first model. Few keep the invariant small.
inline constexpr std::size_t lemmas_per_model = 3;
/// Each lemma that a query assumes.
inline constexpr Work work_per_loaded_lemma = 3;
/// With more events, a solver is not kept for each, as they would fill the memory.
inline constexpr std::size_t most_live_solvers = 1'000;
/// Each goal gets the whole limit, so with many goals only a few may use it up.
inline constexpr std::size_t most_goals_given_up = 3;
/// Pairs of atoms for candidate clauses. A plan with more gets none; they would not be sorted out
/// in time.
inline constexpr std::size_t most_atom_pairs = 1'500'000;
/// A further hazard of a plan that is violated anyway, and a route that no trial has run.
inline constexpr Work further_hazard = 2'000'000;
/// States around one pair of routes that clash, and around all such pairs.
inline constexpr std::size_t states_per_trial = 6'000;
inline constexpr std::size_t trial_states = 40'000;
/// Routes by which a second train may stay short of its place, if the first is in its way.
inline constexpr std::size_t trial_retreats = 5;
/// The states of a whole plan that an explicit search may keep.
inline constexpr std::size_t explicit_search_bytes = 60'000'000;
/// Ways for a train of the greatest length to lie. Beyond them a proof takes trains as longer.
inline constexpr std::size_t most_train_shapes = 200'000;
/// A line of up to so many segments is put to the solver whole, to find an initial state.
inline constexpr std::size_t longest_pinned_line = 24;
/// Such lines, or pieces of longer ones, to try.
inline constexpr std::size_t most_pinned_lines = 40;
/// Subterms of one axiom that are evaluated on a network; nested quantifiers multiply them.
inline constexpr std::size_t grounding_steps = 50'000'000;
/// Nodes of the first part of a requirement's cone of influence, and the growth to the next.
inline constexpr std::size_t first_cone = 150;
inline constexpr std::size_t cone_growth = 4;
/// Cycles of bounded model checking. Longer runs are left to IC3.
inline constexpr std::size_t most_unrolled_cycles = 24;
/// IC3 on less than the whole cone, where a larger part is the better bet.
inline constexpr Work ic3_on_partial_cone = 300'000;
/// Nodes, over all doubtful premises together, on which to look for a proof that one never holds.
inline constexpr std::size_t nodes_for_premises = 1'000'000;
/// Setting up Z3 costs as much as a few requirements do.
inline constexpr std::size_t requirements_per_solver = 32;
/// A gate with a larger term gets a name, so that no term is deep or repeats itself.
inline constexpr std::size_t largest_unnamed_gate = 200;
/// Orders of a diagram's lines that are tried, and the comparisons of all tries together.
inline constexpr std::size_t diagram_tries = 4'000;
inline constexpr std::size_t diagram_steps = 20'000'000;
/// Ways through a network, or through one segment's surroundings, on which to try an axiom.
inline constexpr std::size_t most_ways = 2'000;

}  // namespace railproof::budgets
