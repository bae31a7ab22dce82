#include "report/html/structure_diagram.h"

#include <fmt/core.h>

#include <map>

#include "report/html/graph_layout.h"
#include "report/html/scene.h"
#include "report/html/section_row.h"
#include "support/collections.h"
#include "support/text.h"

namespace railproof::html {
namespace {

using Field = Run::Field;
using Strings = std::vector<std::string>;

/// The elements, with an arrow for each link between two.
class GraphPainter {
 public:
  explicit GraphPainter(const Run& run) : run_(run) {
    for (const auto& [sort, elements] : run.elements) append(elements_, elements);
    card_ = Scene::largest_card(run, elements_, shows_);
  }

  Markup draw() const {
    constexpr std::size_t most_elements = 24;
    if (elements_.empty() || elements_.size() > most_elements) return {};
    const std::optional<GraphLayout> layout = lay_out(elements_.size(), card_, all_edges());
    if (!layout)
      return tag("p", "Install Graphviz to get a picture of the elements and their links.");
    Markup steps;
    for (std::size_t step = 0; step < run_.frames.size(); ++step)
      steps += at_step(step, draw(Scene(run_, step), *layout));
    return picture(layout->size, "elements and links", steps);
  }

 private:
  // Those of all states, so that nothing moves from one to the next.
  std::vector<GraphLayout::Edge> all_edges() const {
    std::map<Strings, std::size_t> letters;
    for (std::size_t step = 0; step < run_.frames.size(); ++step) {
      for (const auto& [ends, link] : links_in(Scene(run_, step)))
        letters[ends] = std::max(letters[ends], character_count(join(link.first, ", ")) + 1);
    }
    return mapped(letters, [&](const auto& entry) {
      return GraphLayout::Edge{index_of(elements_, entry.first[0]),
                               index_of(elements_, entry.first[1]), entry.second};
    });
  }

  // By the two elements: the names of the links, and whether one has changed.
  std::map<Strings, std::pair<Strings, bool>> links_in(const Scene& scene) const {
    std::map<Strings, std::pair<Strings, bool>> links;
    for (std::size_t f = 0; f < scene.now.size(); ++f) {
      const Field& field = scene.now[f];
      for (std::size_t e = 0; !field.is_formula && e < field.entries.size(); ++e) {
        const Field::Entry& entry = field.entries[e];
        const auto is_element = [&](const std::string& name) { return contains(elements_, name); };
        const Strings ends =
            filtered(concatenated(entry.arguments, Strings{entry.value}), is_element);
        const Strings others = filtered(entry.arguments, std::not_fn(is_element));
        if (ends.size() != 2 || (entry.value != "true" && entry.value != ends[1])) continue;
        links[ends].first.push_back(others.empty() ? field.name
                                                   : field.name + " " + join(others, " "));
        links[ends].second = links[ends].second || scene.has_changed(f, e);
      }
    }
    return links;
  }

  Markup draw(const Scene& scene, const GraphLayout& layout) const {
    Markup drawing;
    const auto links = links_in(scene);
    for (const GraphLayout::Edge& edge : layout.edges) {
      const auto link = links.find({elements_[edge.from], elements_[edge.to]});
      if (link == links.end()) continue;
      const auto& [names, has_changed] = link->second;
      const char* style = has_changed ? "curve" : "post";
      drawing += line(edge.path, style) +
                 arrowhead(edge.path[edge.path.size() - 2], edge.path.back(), style) +
                 text(edge.label, (has_changed ? "▸" : "") + join(names, ", "),
                      has_changed ? "signal halo" : "halo");
    }
    for (std::size_t i = 0; i < elements_.size(); ++i) {
      drawing +=
          scene.card(elements_[i], shows_, layout.centres[i] - Point{0, card_.y / 2}, card_).first;
    }
    return drawing;
  }

  const Run& run_;
  /// What is not drawn as an arrow.
  Scene::Shows shows_ = [this](const Field& field) { return !run_.elements.contains(field.range); };
  Strings elements_;
  Point card_;
};

}  // namespace

Markup structure_diagram(const Run& run) {
  const Markup row = run.track ? section_row(run) : Markup();
  return row.empty() ? GraphPainter(run).draw() : row;
}

Markup state_table(const Run& run, std::size_t step) {
  const Scene scene(run, step);
  Markup rows;
  for (std::size_t f = 0; f < scene.now.size(); ++f) {
    const Field& field = scene.now[f];
    Markup values;
    for (std::size_t e = 0; e < field.entries.size(); ++e) {
      const Field::Entry& entry = field.entries[e];
      if (field.domain.size() > 1 && entry.value == "false" && !scene.has_changed(f, e)) continue;
      const std::string words =
          entry.arguments.empty()
              ? entry.value
              : fmt::format("({}) = {}", join(entry.arguments, ", "), entry.value);
      values += tag(scene.has_changed(f, e) ? "mark" : "span", words) + " ";
    }
    rows += tag("div", tag("b", field.name) + " " + (values.empty() ? "nowhere" : values));
  }
  return tag("div", {{"class", "state"}}, rows);
}

}  // namespace railproof::html
