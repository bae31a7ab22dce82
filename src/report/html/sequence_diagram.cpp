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
    const Point size{margin_ + lane_width_ * (double(parties_.size()) + 0.6),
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
      rank_ = 0;
      for (const Transfer& transfer : run_.frames[step].transfers)
        content += drawn(transfer, y_of(step));
    }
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
    bool has_arrived = false;
  };

  static double y_of(std::size_t step) { return 26 + row_height * double(step); }
  double x_of(const std::string& party) const {
    return margin_ + lane_width_ * (double(index_of(parties_, party)) + 0.5);
  }

  Markup drawn(const Transfer& transfer, double y) {
    const std::pair cell{transfer.channel, transfer.slot};
    const Point here{x_of(transfer.party), y};
    // One that was in flight before the run began comes in from the left.
    const bool is_new = !flights_.contains(cell) || transfer.kind == Transfer::Kind::Sent;
    if (is_new) {
      const Point from = transfer.kind == Transfer::Kind::Sent ? here : Point{margin_ - 20, y - 8};
      flights_.insert_or_assign(cell, Flight{from});
      labels_ += text(from + Point{8, -11 - line_height * double(rank_++)}, transfer.message,
                      "start halo");
    }
    Flight& flight = flights_.at(cell);
    switch (transfer.kind) {
      case Transfer::Kind::Sent: return circle(here, 4, "dot");
      case Transfer::Kind::Received:
        flight.has_arrived = true;
        return arrow(flight.from, here, "curve");
      case Transfer::Kind::Lost: break;
    }
    const Point from = flights_.extract(cell).mapped().from;
    const Point end{from.x + lane_width_ * 0.4, y};
    return line({from, end}, "limit") + line({end - Point{5, 5}, end + Point{5, 5}}, "accident") +
           line({end - Point{5, -5}, end + Point{5, -5}}, "accident");
  }

  static Markup arrow(Point from, Point to, const std::string& style) {
    // A message to oneself leaves the lifeline and comes back.
    const Point bend = from.x == to.x ? Point{from.x + 36, (from.y + to.y) / 2} : from;
    return line({from, bend, to}, style) + arrowhead(bend, to, "dot");
  }

  Markup unfinished(const Flight& flight) const {
    if (flight.has_arrived) return {};
    return arrow(flight.from, flight.from + Point{lane_width_ * 0.4, row_height * 0.4},
                 "curve dashed");
  }

  const Run& run_;
  std::vector<std::string> parties_;
  double margin_ = 80;
  double lane_width_ = 140;
  bool has_messages_ = false;
  std::map<std::pair<std::string, std::string>, Flight> flights_;
  Markup labels_;
  /// How many labels the current row has.
  std::size_t rank_ = 0;
};

}  // namespace

Markup sequence_diagram(const Run& run) { return SequenceChart(run).draw(); }

}  // namespace railproof::html
