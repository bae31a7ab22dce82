#include "driver/amendment.h"

#include <fmt/core.h>

#include "driver/inputs.h"
#include "engine/constraints/constraints.h"
#include "system/phrasing.h"

namespace railproof {
namespace {

class AmendedSpec {
 public:
  AmendedSpec(const std::string& path, const Request& request)
      : input_(load_input(path)), request_(request), system_(read(input_)) {}

  const System& system() const { return system_; }

  /// `kind` is "invariant" or "axiom". The label is `stem` with a number that is still free.
  void add(const std::string& kind, const std::string& stem, Term formula,
           const std::string& comment = "") {
    std::string label;
    for (std::size_t number = 1; label.empty(); ++number) {
      label = fmt::format("{}_{}", stem, number);
      if (contains(labels_, label) || input_.source->text.find(label) != std::string::npos)
        label.clear();
    }
    labels_.push_back(label);
    const bool is_pyv = input_.dialect == Dialect::Pyv;
    if (!comment.empty()) text_ += fmt::format("{} {}\n", is_pyv ? "#" : "//", comment);
    const std::string body = phrase(system_, formula, input_.dialect);
    text_ += is_pyv ? fmt::format("{} [{}] {}\n", kind, label, body)
                    : fmt::format("{} {}: {}\n", kind, label, body);
  }

  Amendment checked(const char* command, std::optional<std::size_t> depth) const {
    const Input amended{make_source(input_.source->name, input_.source->text + "\n" + text_),
                        input_.dialect};
    Result result = check(read(amended), {.resources = request_.resources, .depth = depth});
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
  AmendedSpec spec(path, request);
  for (const Term lemma : infer_invariants(spec.system(), request.resources, commentary).lemmas)
    spec.add("invariant", "inferred", lemma);
  return spec.checked("infer", std::nullopt);
}

Amendment derived_constraints(const std::string& path, const std::vector<std::string>& parameters,
                              const Request& request) {
  AmendedSpec spec(path, request);
  const std::vector<std::string> names = mapped(spec.system().constants, &Symbol::name);
  const auto chosen = mapped(parameters, [&](const std::string& name) {
    if (contains(names, name)) return spec.system().constants[index_of(names, name)];
    throw InputError(
        path, fmt::format("--for names no constant '{}'{}", name, spelling_hint(name, names)));
  });
  const Constraints constraints = derive_constraints(spec.system(), chosen, request.resources);
  for (const auto& [formula, obligation, is_necessary] : constraints.found) {
    spec.add(
        "axiom", "constraint", formula,
        fmt::format("For {}; {} necessary.", obligation, is_necessary ? "proved" : "not proved"));
  }
  Amendment amendment = spec.checked("constrain", 0);
  amendment.obstacle = constraints.obstacle;
  return amendment;
}

}  // namespace railproof
