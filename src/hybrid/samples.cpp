#include "hybrid/samples.h"

#include <array>
#include <random>

#include "hybrid/story.h"
#include "logic/build.h"

namespace railproof::hybrid {

std::vector<TermMap> parameter_samples(const Obligation& failed,
                                       const std::vector<Term>& variables) {
  constexpr std::size_t sample_count = 16;
  constexpr std::size_t samples_with_zeros = 13;
  constexpr std::array quarters{1, 2, 4, 4, 8, 16};

  const Path& path = failed.goal.path;
  const std::vector<Symbol> used = symbols_in(failed.counterexample_formulas());
  std::vector<Term> parameters;
  std::vector<Term> bystanders;
  for (const Term variable : variables) {
    const Term unknown = generated_constant(variable.symbol().name(), variable.type());
    if (path.store(variable) == unknown) {
      parameters.push_back(unknown);
    } else if (path.store(variable) == path.start(variable)) {
      bystanders.push_back(unknown);
    }
  }

  std::vector<TermMap> samples(sample_count);
  std::minstd_rand random;  // NOLINT(cert-msc32-c,cert-msc51-cpp): runs must repeat.
  for (const Term parameter : parameters) {
    samples[1].emplace(parameter, numeral(1, Sort::real()));
    for (std::size_t i = 2; i < sample_count; ++i) {
      const Rational value = Rational(quarters.at(random() % quarters.size())) / 4;
      samples[i].emplace(parameter, numeral(value, Sort::real()));
    }
    if (!failed.reply.model || !contains(used, parameter.symbol())) continue;
    const Number value = value_in(*failed.reply.model, parameter);
    if (value.is_rational()) samples[0].emplace(parameter, numeral(value, Sort::real()));
  }
  for (std::size_t i = 0; i < samples_with_zeros; ++i) {
    for (const Term bystander : bystanders) samples[i].emplace(bystander, numeral(0, Sort::real()));
  }
  std::erase_if(samples, std::mem_fn(&TermMap::empty));
  return samples;
}

}  // namespace railproof::hybrid
