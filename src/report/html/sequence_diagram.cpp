#include "report/html/sequence_diagram.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "report/html/canvas.h"
#include "support/collections.h"

namespace railproof::html {
namespace {

using Transfer = Run::Transfer;

class SequenceChart {
 public:
  explicit SequenceChart(const Run& run) : run_(run) {
    for (const Run::Frame& frame : run.frames) {
      margin_ = std::max(margin_, width_of(frame.event.value_or("")) + 50);
      for (const Transfer& transfer : frame.transfers) {
        if (!transfer.party.empty()) add_once(parties_, transfer.party);
        lane_width_ =
            std::max({lane_width_, width_of(transfer.party) + 40, width_of(transfer.message) + 60});
        has_messages_ = true;
      }
    }
  }

  Markup draw() {
    if (!has_messages_) return {};
    const Point size{margin_ + lane_width_ * (double(parties_.size()) + 1),
                     y_of(run_.frames.size())};
    Markup content;
    for (std::size_t step = 1; step < run_.frames.size(); ++step) {
      content += at_step(step, box({1, y_of(step) - 26}, {size.x - 2, row_height - 4}, "change")) +
                 text({8, y_of(step)},
                      fmt::format("{} {}", step, run_.frames[step].event.value_or("")), "start");
    }
    for (const std::string& party : parties_) {
      const double x = x_of(party);
      const double width = width_of(party) + 16;
      content += line({{x, 30}, {x, size.y - 20}}, "grid") +
                 box({x - width / 2, 6}, {width, 24}, "card") + text({x, 18}, party);
    }
    for (std::size_t step = 1; step < run_.frames.size(); ++step) {
      ranks_.clear();
      for (const Transfer& transfer : run_.frames[step].transfers)
        content += drawn(transfer, y_of(step));
    }
    ranks_.clear();
    for (const auto& [cell, flight] : flights_) content += unfinished(flight);
    return picture(size, "messages", content + labels_) +
           tag("p", {{"class", "legend"}},
               "Time runs down. A dashed arrow is a message still in flight, and a cross one that "
               "is lost.");
  }

 private:
  static constexpr double row_height = 44;

  struct Flight {
    Point from;
    std::string message;
    bool has_arrived = false;
  };

  static double y_of(std::size_t step) { return 26 + row_height * double(step); }
  double x_of(const std::string& party) const {
    return margin_ + lane_width_ * (double(index_of(parties_, party)) + 1);
  }

  Markup drawn(const Transfer& transfer, double y) {
    const std::pair cell{transfer.channel, transfer.slot};
    const Point here{x_of(transfer.party), y};
    // One that was in flight before the run began comes in from the left.
    const bool is_new = !flights_.contains(cell) || transfer.kind == Transfer::Kind::Sent;
    const Point start = transfer.kind == Transfer::Kind::Sent ? here : Point{margin_, y - 16};
    if (is_new) flights_.insert_or_assign(cell, Flight{start, transfer.message});
    Flight& flight = flights_.at(cell);
    switch (transfer.kind) {
      case Transfer::Kind::Sent: return circle(here, 4, "dot");
      case Transfer::Kind::Received:
        flight.has_arrived = true;
        label(flight, here);
        return arrow(flight.from, here, "curve");
      case Transfer::Kind::Lost: break;
    }
    const Point from = flight.from;
    const Point end{from.x + lane_width_ * 0.15, y};
    label(flights_.extract(cell).mapped(), end);
    return line({from, end}, "limit") + line({end - Point{5, 5}, end + Point{5, 5}}, "accident") +
           line({end - Point{5, -5}, end + Point{5, -5}}, "accident");
  }

  static Markup arrow(Point from, Point to, const std::string& style) {
    // A message to oneself leaves the lifeline and comes back.
    const Point bend = from.x == to.x ? Point{from.x + 36, (from.y + to.y) / 2} : from;
    return line({from, bend, to}, style) + arrowhead(bend, to, "dot");
  }

  // Beyond the arrow's tip, where no other arrow ends.
  void label(const Flight& flight, Point tip) {
    const bool is_left = tip.x <= flight.from.x;
    const double rank = ranks_[{tip.x, tip.y}]++;
    labels_ += text(tip + Point{is_left ? -10.0 : 10.0, line_height * rank - 6}, flight.message,
                    is_left ? "end halo" : "start halo");
  }

  Markup unfinished(const Flight& flight) {
    if (flight.has_arrived) return {};
    const Point tip = flight.from + Point{lane_width_ * 0.15, row_height * 0.4};
    label(flight, tip);
    return arrow(flight.from, tip, "curve dashed");
  }

  const Run& run_;
  std::vector<std::string> parties_;
  double margin_ = 80;
  double lane_width_ = 140;
  bool has_messages_ = false;
  std::map<std::pair<std::string, std::string>, Flight> flights_;
  Markup labels_;
  /// How many labels stand at a point.
  std::map<std::pair<double, double>, int> ranks_;
};

}  // namespace

Markup sequence_diagram(const Run& run) { return SequenceChart(run).draw(); }

}  // namespace railproof::html
