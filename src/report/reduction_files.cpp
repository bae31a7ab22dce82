#include "report/reduction_files.h"

#include <fmt/core.h>

#include <algorithm>

#include "locality/fragment.h"
#include "logic/build.h"
#include "logic/print.h"
#include "logic/purifier.h"
#include "logic/smtlib_script.h"
#include "logic/typing.h"
#include "support/text.h"

namespace railproof {
namespace {

constexpr const char* typing_heading =
    "What the types say: null is no element, and an enum has just its own, distinct values.";

std::string origin_of(const Problem& problem, const Instance& instance) {
  std::vector<std::string> bindings;
  for (std::size_t i = 0; i < instance.terms.size(); ++i) {
    bindings.push_back(to_string(instance.variables[i]) + " = " + to_string(instance.terms[i]));
  }
  const std::string& label = problem[instance.premise].label;
  return bindings.empty() ? label : label + " at " + join(bindings, ", ");
}

class ReductionWriter {
 public:
  ReductionWriter(const std::string& name, const std::string& meaning, const Problem& problem,
                  const Decision& decision, Instances which)
      : name_(name),
        meaning_(meaning),
        problem_(problem),
        decision_(decision),
        which_(which),
        fragment_(classify(problem)) {}

  std::string as_it_stands() const {
    SmtLibScript script = start("Stage 1 of 3: the problem as it stands.");
    const Untyped untyped = spell_out_types(formulas_of(problem_));
    if (!untyped.facts.empty()) script.section(typing_heading);
    for (const Term fact : untyped.facts) script.add(fact);
    script.section("The hypotheses, and last the negated goal if there is one.");
    for (std::size_t i = 0; i < problem_.size(); ++i) {
      script.comment(problem_[i].label);
      script.add(untyped.formulas[i]);
    }
    return script.text(to_string(decision_.answer));
  }

  std::string instantiated() const {
    SmtLibScript script = start(
        std::string("Stage 2 of 3: instances in place of the quantified clauses. Names with a ! "
                    "are Skolem symbols.\n") +
        (which_ == Instances::All
             ? "These are all that the locality theorems name, so their answer is the problem's."
             : "An instance was made only where a completed model broke it."));
    write_instances(script, [](Term formula) { return formula; });
    return script.text(ground_status());
  }

  std::string purified() const {
    SmtLibScript script = start(
        "Stage 3 of 3: a constant for each function term, and congruence instances in place of "
        "the\n"
        "functions (Theorem 3). What is left is a problem of the base theory.");
    Purifier purifier;
    write_instances(script, [&](Term formula) { return purifier.purify(formula); });
    script.section("The definitions of the new constants. They are not asserted.");
    for (const auto& [constant, application] : purifier.names()) {
      script.comment(
          fmt::format("  {} stands for {}", script.quote(constant), script.quote(application)));
    }
    script.section("Congruence: equal arguments give equal values.");
    for (const Term instance : purifier.congruence_instances()) script.add(instance);
    return script.text(ground_status());
  }

 private:
  SmtLibScript start(const std::string& stage) const {
    SmtLibScript script;
    script.introduce(
        fmt::format("{}{}\n{}\n\n{}\n", reduction_signature.substr(2), name_, meaning_, stage));
    script.introduce("\nThe chain of extensions, from the top:");
    for (const Fragment::Level& level : fragment_.levels)
      script.introduce("  " + heading_of(level));
    script.introduce("  " + fragment_.base_theory);
    for (const auto& [label, reason] : fragment_.departures) {
      script.introduce(fmt::format("{} leaves the decidable fragments: {}.", label, reason));
    }
    if (fragment_.is_decidable())
      script.introduce("Each level is a local extension, so the problem is decidable.");
    if (ground_status() == "unknown") {
      script.introduce(
          "The instances do not settle it, so only stage 1 is sure to have its answer.");
    }
    return script;
  }

  static std::string heading_of(const Fragment::Level& level) {
    return level.symbols.empty() ? level.kind : level.kind + " of " + join(level.symbols, ", ");
  }

  std::string ground_status() const {
    return decision_.method == Decision::Method::QuantifierEngine ? "unknown"
                                                                  : to_string(decision_.answer);
  }

  std::size_t level_of(const Instance& instance) const {
    if (instance.variables.empty()) return 0;
    const auto found = std::ranges::find_if(fragment_.levels, [&](const Fragment::Level& level) {
      return contains(level.premises, instance.premise);
    });
    return 1 + static_cast<std::size_t>(found - fragment_.levels.begin());
  }

  template <class Transform>
  void write_instances(SmtLibScript& script, const Transform& transform) const {
    if (decision_.method == Decision::Method::Syntax) {
      script.section(
          "The goal is plainly true or one of the hypotheses, so the problem is just false.");
      script.add(truth(false));
      return;
    }
    TypingFacts typing;
    std::vector<Term> facts;
    for (std::size_t level = 0; level <= fragment_.levels.size(); ++level) {
      const auto instances =
          filtered(decision_.instances, [&](const Instance& i) { return level_of(i) == level; });
      if (instances.empty()) continue;
      script.section(level == 0
                         ? "The ground part."
                         : "Instances of the " + heading_of(fragment_.levels[level - 1]) + ".");
      for (const Instance& instance : instances) {
        script.comment(origin_of(problem_, instance));
        script.add(transform(instance.formula));
        append(facts, typing.needed_for(instance.formula));
      }
    }
    if (!facts.empty()) script.section(typing_heading);
    for (const Term fact : facts) script.add(transform(fact));
  }

  const std::string& name_;
  const std::string& meaning_;
  const Problem& problem_;
  const Decision& decision_;
  Instances which_;
  Fragment fragment_;
};

}  // namespace

std::vector<OutputFile> reduction_files(const std::string& name, const std::string& meaning,
                                        const Problem& problem, Decision decision,
                                        Instances which) {
  if (which == Instances::All && decision.method != Decision::Method::Syntax) {
    decision.method = Decision::Method::Reduction;
    decision.instances = local_instances(problem);
  }
  std::string stem = as_file_name(name);
  if (stem != replaced_all(name, "/", ".")) stem += "." + sha256(name).substr(0, 8);
  const ReductionWriter writer(name, meaning, problem, decision, which);
  return {{stem + ".1-quantified.smt2", writer.as_it_stands()},
          {stem + ".2-instantiated.smt2", writer.instantiated()},
          {stem + ".3-purified.smt2", writer.purified()}};
}

}  // namespace railproof
