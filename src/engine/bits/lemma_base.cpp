#include "engine/bits/lemma_base.h"

#include <algorithm>
#include <set>

#include "support/collections.h"

namespace railproof::bits {
namespace {

template <class Item>
std::vector<Item> sorted_set(std::vector<Item> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

}  // namespace

LemmaBase::LemmaBase(Machine& machine, Context& context)
    : machine_(machine),
      context_(context),
      model_(machine.circuit),
      successors_(mapped(machine.events, &Machine::Event::updates)),
      desks_(machine.events.size()) {}

void LemmaBase::add(const std::vector<Wire>& lemmas) {
  for (const Wire lemma : lemmas) {
    for (const std::uint32_t bit : machine_.circuit.support(lemma))
      reading_[bit].push_back(lemmas_.size());
    lemmas_.push_back(lemma);
    alive_.push_back(true);
  }
}

std::vector<Wire> LemmaBase::lemmas() const {
  return mapped(filtered(indices_below(lemmas_.size()), [&](std::size_t i) { return alive_[i]; }),
                [&](std::size_t i) { return lemmas_[i]; });
}

Answer LemmaBase::can_hold(Desk& desk, Wire condition) {
  desk.used.clear();
  if (condition == low) return Answer::Unsat;
  if (!desk.solver) desk.solver = std::make_unique<SatSolver>(machine_.circuit, context_);
  std::erase_if(desk.loaded, [&](std::size_t i) { return !alive_[i]; });
  while (true) {
    std::vector<Wire> assumptions = mapped(desk.loaded, [&](std::size_t i) { return lemmas_[i]; });
    assumptions.push_back(condition);
    const Answer answer = desk.solver->check(assumptions);
    if (answer == Answer::Unsat)
      desk.used = filtered(desk.loaded, [&](std::size_t i) { return desk.solver->needed(lemmas_[i]); });
    if (answer != Answer::Sat) return answer;
    // Lemmas hold where all bits are false, so a broken one reads a true bit.
    Indices broken;
    for (const std::uint32_t bit : desk.solver->read_model(model_)) {
      for (const std::size_t i : reading_[bit]) {
        if (alive_[i] && !model_[lemmas_[i]]) broken.push_back(i);
      }
    }
    if (broken.empty()) return answer;
    append(desk.loaded, sorted_set(broken));
  }
}

Wire LemmaBase::after(std::size_t event, std::size_t lemma) {
  return machine_.circuit.rewired(lemmas_[lemma], successors_[event]);
}

Wire LemmaBase::breaks_one(std::size_t event, const Indices& lemmas) {
  const auto kept = sorted_set(mapped(lemmas, [&](std::size_t i) { return after(event, i); }));
  return machine_.circuit.both(machine_.events[event].guard, !machine_.circuit.all(kept));
}

LemmaBase::Indices LemmaBase::threatened_by(std::size_t event) {
  Indices touched;
  for (const auto& [bit, value] : machine_.events[event].updates) append(touched, reading_[bit]);
  return filtered(sorted_set(touched),
                  [&](std::size_t i) { return alive_[i] && after(event, i) != high; });
}

bool LemmaBase::keep_inductive() {
  std::vector<bool> is_settled(desks_.size());
  const auto stands = [&](std::size_t event) {
    return is_settled[event] &&
           std::ranges::all_of(desks_[event].used, [&](std::size_t i) { return alive_[i]; });
  };
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t event = 0; event < desks_.size(); ++event) {
      if (stands(event)) continue;
      Indices open = threatened_by(event);
      Answer answer = Answer::Unknown;
      while ((answer = can_hold(desks_[event], breaks_one(event, open))) == Answer::Sat) {
        for (const std::size_t i : open) alive_[i] = model_[after(event, i)];
        std::erase_if(open, [&](std::size_t i) { return !alive_[i]; });
        changed = true;
      }
      if (answer == Answer::Unknown) return false;
      is_settled[event] = true;
    }
  }
  return true;
}

bool LemmaBase::excludes(const Goal& goal) {
  return std::ranges::all_of(goal.dangers, [&](Wire danger) {
    Desk desk;
    return can_hold(desk, danger) == Answer::Unsat;
  });
}

std::optional<Certificate> LemmaBase::certificate_for(const std::vector<Goal>& goals) {
  std::vector<bool> is_needed(lemmas_.size());
  Certificate certificate;
  certificate.for_events.resize(desks_.size());
  const auto rests_on = [&](Desk& desk, Wire condition, std::vector<Wire>& hypotheses) {
    if (can_hold(desk, condition) != Answer::Unsat) return false;
    for (const std::size_t i : desk.used) {
      if (!is_needed[i]) certificate.invariant.push_back(lemmas_[i]);
      is_needed[i] = true;
      add_once(hypotheses, lemmas_[i]);
    }
    return true;
  };
  for (const Goal& goal : goals) {
    std::vector<Wire>& hypotheses = certificate.for_goals.emplace_back();
    for (const Wire danger : goal.dangers) {
      if (Desk desk; !rests_on(desk, danger, hypotheses)) return std::nullopt;
    }
  }
  std::vector<Indices> open = mapped(indices_below(desks_.size()),
                                     [&](std::size_t event) { return threatened_by(event); });
  for (std::size_t known = 0; known != certificate.invariant.size();) {
    known = certificate.invariant.size();
    for (std::size_t event = 0; event < desks_.size(); ++event) {
      const Indices due = filtered(open[event], [&](std::size_t i) { return is_needed[i]; });
      std::erase_if(open[event], [&](std::size_t i) { return is_needed[i]; });
      if (!rests_on(desks_[event], breaks_one(event, due), certificate.for_events[event]))
        return std::nullopt;
    }
  }
  return certificate;
}

}  // namespace railproof::bits
