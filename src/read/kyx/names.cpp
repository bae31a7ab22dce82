// The declarations of a `Translator`.

#include <fmt/core.h>

#include <utility>

#include "read/kyx/translator.h"
#include "support/collections.h"
#include "support/diagnostic.h"

namespace railproof::kyx {
namespace {

constexpr std::size_t most_expansions = 100'000;
constexpr std::size_t deepest_expansion = 30;

const char* noun_for(const std::string& kind) {
  if (kind == "HP") return "a program";
  return kind == "Bool" ? "a formula" : "a term";
}

}  // namespace

Translator::Expansion::Expansion(Translator& translator, const Declared& definition,
                                 const Syntax& use)
    : translator_(translator) {
  if (contains(translator.expanding_, &definition)) {
    throw InputError(use.span,
                     fmt::format("'{}' is defined in terms of itself", definition.name->text));
  }
  if (++translator.expansions_ > most_expansions ||
      translator.expanding_.size() == deepest_expansion) {
    throw InputError(use.span,
                     fmt::format("definitions are expanded more than {} times, or {} deep",
                                 most_expansions, deepest_expansion));
  }
  translator.expanding_.push_back(&definition);
  outer_ = std::exchange(translator.locals_, {});
  for (const std::string& name : definition.parameters) {
    parameters.push_back(
        Term::variable(fmt::format("{}.{}", name, translator.expansions_), {Sort::real()}));
    translator.locals_.emplace_back(name, parameters.back());
  }
}

Translator::Expansion::~Expansion() {
  translator_.locals_ = std::move(outer_);
  translator_.expanding_.pop_back();
}

void Translator::declare(Declared declared, std::vector<std::string>& own) {
  const Syntax& name = *declared.name;
  if (contains(own, name.text))
    throw InputError(name.span, fmt::format("'{}' is already declared", name.text));
  own.push_back(name.text);
  add_once(order_, name.text);
  declared_.insert_or_assign(name.text, std::move(declared));
}

void Translator::declare(const Syntax& definitions, bool are_variables) {
  std::vector<std::string> own;
  for (const Syntax& definition : definitions.children) {
    const std::string& kind = definition.keyword();
    if (kind == "HP")
      declare({kind, &definition[1], {}, definition.size() > 2 ? &definition[2] : nullptr}, own);
    if (kind != "Real" && kind != "Bool") continue;
    for (const Syntax& declarator : definition[1].children) {
      const auto parameters = mapped(declarator[1].children,
                                     [](const Syntax& p) { return p.size() > 0 ? p[0].text : ""; });
      declare({kind, &declarator[0], parameters, declarator.size() > 2 ? &declarator[2] : nullptr,
               !are_variables},
              own);
    }
  }
}

const Translator::Declared& Translator::lookup(const Syntax& name, const std::string& kind) {
  if (allows_undeclared_ && kind == "Real" &&
      declared_.try_emplace(name.text, Declared{kind, &name}).second) {
    order_.push_back(name.text);
  }
  const auto found = declared_.find(name.text);
  if (found == declared_.end()) {
    throw InputError(
        name.span, fmt::format("unknown name '{}'{}", name.text, spelling_hint(name.text, order_)));
  }
  if (found->second.kind == kind) return found->second;
  throw InputError(name.span, fmt::format("expected {}, but '{}' is {}", noun_for(kind), name.text,
                                          noun_for(found->second.kind)));
}

Term Translator::variable(const Syntax& name) {
  for (std::size_t i = locals_.size(); i-- > 0;) {
    if (locals_[i].first == name.text) return locals_[i].second;
  }
  const Declared& declared = lookup(name, "Real");
  if (declared.body != nullptr || !declared.parameters.empty()) {
    throw InputError(name.span, fmt::format("'{}' is a function, not a variable", name.text));
  }
  add_once(used_, name.text);
  return Term::variable(name.text, {Sort::real()});
}

std::vector<Term> Translator::variables() const {
  return mapped(filtered(order_, [&](const std::string& name) { return contains(used_, name); }),
                [](const std::string& name) { return Term::variable(name, {Sort::real()}); });
}

}  // namespace railproof::kyx
