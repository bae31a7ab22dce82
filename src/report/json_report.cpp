#include "report/json_report.h"

#include <cmath>

#include "report/json.h"
#include "solver/context.h"
#include "support/collections.h"

namespace railproof {
namespace {

Json json_of(const std::optional<bool>& answer) { return answer ? Json(*answer) : Json(); }

Json json_of(const Run::Bindings& bindings) {
  Json object = Json::object();
  for (const auto& [name, value] : bindings) object[name] = value;
  return object;
}

Json json_of(const Run::Field& field) {
  if (field.is_formula) {
    return {{"parameters", field.entries.at(0).arguments}, {"formula", field.entries[0].value}};
  }
  Json table = field.domain.empty() ? Json() : Json::object();
  for (const auto& [arguments, value, number] : field.entries) {
    Json* place = &table;
    for (const std::string& argument : arguments) place = &(*place)[argument];
    *place = value;
  }
  return table;
}

Json json_of(const Run::Frame& frame) {
  Json object{{"event", frame.event ? Json(*frame.event) : Json()}};
  if (frame.event || !frame.arguments.empty()) object["arguments"] = json_of(frame.arguments);
  Json& state = object["state"] = Json::object();
  for (const Run::Field& field : frame.state) {
    if (!field.is_input || !field.entries.empty()) state[field.name] = json_of(field);
  }
  for (const Run::Transfer& t : frame.transfers)
    object["messages"].push_back(
        {{"channel", t.channel}, {"message", t.message}, {"action", t.action()}});
  if (!frame.narration.empty()) object["narration"] = frame.narration;
  return object;
}

Json json_of(const Run& run) {
  return mapped(run.frames, [](const Run::Frame& frame) { return json_of(frame); });
}

Json located(Json object, const Span& where) {
  object["file"] = where.file();
  object["line"] = where.line();
  object["column"] = where.column();
  return object;
}

Json json_of(const Finding& finding) {
  Json object =
      located({{"name", finding.name}, {"verdict", to_string(finding.verdict)}}, finding.where);
  if (!finding.message.empty()) object["message"] = finding.message;
  if (finding.run) {
    if (!finding.run->failure.empty()) object["failure"] = finding.run->failure;
    for (const Span& row : finding.run->involved)
      object["involved"].push_back(located(Json::object(), row));
    object["run"] = json_of(*finding.run);
  }
  return object;
}

Json json_of(const ObligationResult& obligation) {
  Json object{{"name", obligation.name},
              {"kind", obligation.kind},
              {"verdict", to_string(obligation.verdict)},
              {"seconds", std::round(obligation.seconds * 1e4) / 1e4},
              {"instances", obligation.instances},
              {"method", obligation.method},
              {"fragment", obligation.fragment}};
  if (!obligation.reason.empty()) object["reason"] = obligation.reason;
  if (obligation.is_cached) object["cached"] = true;
  if (obligation.used) object["used"] = *obligation.used;
  return object;
}

Json json_of(const TransitionResult& transition) {
  return {{"name", transition.name}, {"can_happen", json_of(transition.can_happen)}};
}

Json json_of(const ContractResult& contract) {
  return {{"name", contract.label},
          {"assumed_by", contract.assumed_by},
          {"guaranteed_by", contract.guaranteed_by},
          {"rests_on", contract.rests_on},
          {"carries", contract.carries}};
}

Json json_of(const Warning& warning) {
  return located({{"code", warning.code}, {"message", warning.message}}, warning.where);
}

template <class Item>
Json json_list(const std::vector<Item>& items) {
  return mapped(items, [](const Item& item) { return json_of(item); });
}

}  // namespace

std::string json_report(const Result& result) {
  Json object{{"format", format_version},
              {"input", result.input},
              {"verdict", to_string(result.verdict())},
              {"solver", solver_version()},
              {"options", result.options},
              {"assumed", result.assumed},
              {"consistent", json_of(result.consistent)},
              {"faults", json_list(result.faults)},
              {"properties", json_list(result.properties)},
              {"obligations", json_list(result.obligations)},
              {"transitions", json_list(result.transitions)},
              {"warnings", json_list(result.warnings)}};
  for (std::size_t i = 0; i < result.warnings.size(); ++i) {
    const auto example = result.examples.find(result.warnings[i].message);
    if (example != result.examples.end())
      object["warnings"][i]["example"] = json_of(example->second);
  }
  if (!result.contracts.empty()) object["contracts"] = json_list(result.contracts);
  if (!result.remarks.empty()) object["remarks"] = result.remarks;
  if (result.unused) object["unused"] = *result.unused;
  return as_text(object);
}

std::string with_statistics(const std::string& line, const std::vector<PhaseCost>& costs) {
  Json object = parse_json(line);
  object["stats"] = mapped(costs, [](const PhaseCost& cost) {
    return Json{{"phase", cost.name},
                {"seconds", std::round(cost.seconds * 1e4) / 1e4},
                {"queries", cost.queries},
                {"cached", cost.cached},
                {"work", cost.work}};
  });
  return as_text(object);
}

std::string simulation_as_json(const std::string& input, const Run& run) {
  Json object{{"format", format_version}, {"input", input}, {"run", json_of(run)}};
  if (!run.failure.empty()) object["failure"] = run.failure;
  return as_text(object);
}

std::string finding_as_json(const Finding& finding) { return as_text(json_of(finding), 1); }

std::string distances_as_json(const std::vector<StoppingDistances>& trains) {
  std::string lines;
  for (const StoppingDistances& train : trains) {
    lines += as_text({{"format", format_version},
                      {"name", train.train},
                      {"delayed_m", train.delayed.approximation()},
                      {"ramp_m", train.ramp.approximation()},
                      {"undershoot_m", train.undershoot().approximation()},
                      {"objective_m", train.objective().approximation()},
                      {"meets_objective", train.undershoot() <= train.objective()}});
  }
  return lines;
}

namespace {

Json as_json(const Network& network, const Decomposition& parts) {
  const auto names = [&](const Ids& segments) {
    return mapped(segments, [&](Id s) { return network.track_names[s]; });
  };
  const auto line = [&](const Decomposition::Line& l) {
    return Json{{"name", l.name}, {"segments", names(l.segments)}};
  };
  // Json looks for a key from the first one on, which is too slow for thousands of them.
  std::vector<std::pair<const std::string, Json>> ids;
  for (Id segment = 0; segment < parts.ids.size(); ++segment) {
    if (parts.ids[segment] > 0) ids.emplace_back(network.track_names[segment], parts.ids[segment]);
  }
  Json object{{"tracks", mapped(parts.tracks, line)},
              {"common", mapped(parts.common, line)},
              {"ids", Json::object_t(ids.begin(), ids.end())}};
  if (!parts.ring.empty()) object["cycle"] = names(parts.ring);
  return object;
}

}  // namespace

std::string decomposition_as_json(const std::string& input, const Network& network,
                                  const std::vector<Decomposition>& directions) {
  Json object{{"format", format_version}, {"input", input}};
  object.update(as_json(network, directions[0]));
  if (directions.size() > 1) object["backward"] = as_json(network, directions[1]);
  return as_text(object);
}

std::string json_line(const std::string& input, const Run::Bindings& fields) {
  Json object{{"format", format_version}, {"input", input}, {"solver", solver_version()}};
  object.update(json_of(fields));
  return as_text(object);
}

}  // namespace railproof
