#include "driver/amendment.h"

#include <fmt/core.h>

#include "driver/inputs.h"
#include "engine/constraints/constraints.h"
#include "engine/constraints/guesses.h"
#include "engine/proof.h"
#include "system/phrasing.h"

namespace railproof {
namespace {

class AmendedSpec {
 public:
  AmendedSpec(Input input, const Request& request)
      : input_(std::move(input)), request_(request), system_(read(input_)) {}

  const System& system() const { return system_; }

  /// `kind` is "invariant" or "axiom". The label is the first of `wish`, `stem`_2, ... that is
  /// free.
  void add(const std::string& kind, const std::string& wish, const std::string& stem, Term formula,
           const std::string& comment = "") {
    std::string label = wish;
    for (std::size_t number = 2;
         contains(labels_, label) || input_.source->text.find(label) != std::string::npos; ++number)
      label = fmt::format("{}_{}", stem, number);
    labels_.push_back(label);
    const bool is_pyv = input_.dialect == Dialect::Pyv;
    if (!comment.empty()) text_ += fmt::format("{} {}\n", is_pyv ? "#" : "//", comment);
    const std::string body = phrase(system_, formula, input_.dialect);
    text_ += is_pyv ? fmt::format("{} [{}] {}\n", kind, label, body)
                    : fmt::format("{} {}: {}\n", kind, label, body);
  }

  // Labels mean little in mypyvy, where most invariants have none.
  void add_lemmas(const std::vector<Term>& lemmas) {
    for (const Term lemma : lemmas) {
      const std::string label = label_for(system_, lemma);
      const bool is_numbered = input_.dialect == Dialect::Pyv;
      add("invariant", is_numbered ? "inferred_1" : label, is_numbered ? "inferred" : label, lemma);
    }
  }

  const std::string& text() const { return text_; }
  System amended() const {
    return read(
        {make_source(input_.source->name, input_.source->text + "\n" + text_), input_.dialect});
  }

  Amendment checked(const char* command, std::optional<std::size_t> depth) const {
    Result result = check(amended(), {.resources = request_.resources, .depth = depth});
    result.input = input_.source->name;
    result.options = recorded_options(request_);
    result.command = command;
    return {text_, std::move(result)};
  }

 private:
  // Only the user's own lemmas may be ignored. Generated ones are obligations of the spec.
  System read(const Input& input) const {
    System system = read_system(input, request_);
    std::erase_if(system.properties, [&](const Property& property) {
      return request_.ignore_invariants && !property.is_safety &&
             property.origin == Property::Origin::Written && !contains(labels_, property.label);
    });
    return system;
  }

  Input input_;
  const Request& request_;
  std::string text_;
  std::vector<std::string> labels_;
  System system_;
};

}  // namespace

Amendment inferred_invariants(const std::string& path, const Request& request,
                              const Commentary& commentary) {
  AmendedSpec spec(load_input(path), request);
  spec.add_lemmas(infer_invariants(spec.system(), request.resources, commentary).lemmas);
  return spec.checked("infer", std::nullopt);
}

std::string lemmas_to_offer(const Input& input, const Request& request) {
  AmendedSpec spec(input, request);
  const Inference found = infer_invariants(
      spec.system(), request.resources, [](const std::string&) {}, true);
  if (!found.complete) return "";
  spec.add_lemmas(found.lemmas);
  const System amended = spec.amended();
  return Proof(amended, request.resources).is_complete() ? spec.text() : "";
}

Amendment derived_constraints(const std::string& path, const std::vector<std::string>& parameters,
                              const Request& request) {
  AmendedSpec spec(load_input(path), request);
  const std::vector<std::string> names = mapped(spec.system().constants, &Symbol::name);
  const auto chosen = mapped(parameters, [&](const std::string& name) {
    if (contains(names, name)) return spec.system().constants[index_of(names, name)];
    throw InputError(
        path, fmt::format("--for names no constant '{}'{}", name, spelling_hint(name, names)));
  });
  Constraints constraints = derive_constraints(spec.system(), chosen, request.resources);
  if (!constraints.obstacle.empty()) {
    spec.add_lemmas(lemmas_under_a_guess(spec.system(), chosen, request.resources));
    if (!spec.text().empty())
      constraints = derive_constraints(spec.amended(), chosen, request.resources);
  }
  for (const auto& [formula, obligation, is_necessary] : constraints.found) {
    spec.add(
        "axiom", "constraint_1", "constraint", formula,
        fmt::format("For {}; {} necessary.", obligation, is_necessary ? "proved" : "not proved"));
  }
  Amendment amendment = spec.checked("constrain", 0);
  amendment.obstacle = constraints.obstacle;
  return amendment;
}

}  // namespace railproof
