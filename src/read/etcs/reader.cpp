#include "read/etcs/reader.h"

#include "read/etcs/train.h"
#include "read/kyx/reader.h"

namespace railproof::etcs {
namespace {

constexpr std::size_t most_track_items = 10'000;
constexpr std::size_t most_speed_steps = 200;

class CaseReader {
 public:
  CaseReader(const JsonTree& tree, Ground ground, std::vector<Warning>& warnings)
      : root_(tree, ""), has_layout_(ground == Ground::Layout), warnings_(warnings) {}

  Case run() {
    root_.allow_only(
        {"srs_version", "level", "train", "national_values", "track", "odometry", "target"});
    data_.version = static_cast<Version>(root_.at("srs_version").choice({"3.4.0", "3.6.0"}));
    if (const auto level = root_.find("level")) data_.is_level_1 = level->choice({"1", "2"}) == 0;
    if (const auto values = root_.find("national_values"))
      data_.national = read_national_values(*values);
    data_.train = read_train(root_.at("train"), data_.national, warnings_);
    if (data_.national.Q_NVGUIPERM && !data_.train.A_brake_normal_service)
      warnings_.push_back(root_.at("national_values")
                              .at("Q_NVGUIPERM")
                              .unused("the train has no A_brake_normal_service"));
    if (const auto odometry = root_.find("odometry")) read_odometry(*odometry);
    if (!has_layout_ || root_.find("track")) read_track(root_.at("track"));
    if (!has_layout_ || root_.find("target")) read_target(root_.at("target"));
    if (has_layout_ && data_.track.V_MRSP == Steps()) data_.track.V_MRSP = train_speed();
    return data_;
  }

 private:
  Steps train_speed() const {
    return Steps(root_.at("train").at("V_MAXTRAIN").number(range::running_speed));
  }

  void warn_if_layout(const Field& field) {
    if (has_layout_) warnings_.push_back(field.unused("its places are not those of the layout"));
  }

  void read_odometry(const Field& fields) {
    fields.allow_only({"A_est", "V_ura", "position_error", "balise_groups", "balise_to_EoA"});
    Odometry& odometry = data_.odometry;
    fields.read("A_est", {"-10", "10", "m/s2"}, odometry.A_est);
    // Its default of 0 would understate what an accelerating train gains.
    if (odometry.A_est > 0) root_.at("train").at("T_traction_cut_off");
    fields.read("V_ura", {"0", "100", "km/h"}, odometry.V_ura);
    if (odometry.V_ura && data_.national.Q_NVINHSMICPERM)
      warnings_.push_back(fields.at("V_ura").unused("Q_NVINHSMICPERM is set"));
    fields.read("position_error", range::distance, odometry.position_error);
    fields.read("balise_to_EoA", range::distance, odometry.balise_to_EoA);
    const std::optional<Field> groups = fields.find("balise_groups");
    if (!groups) return;
    odometry.balise_origin = groups->origin();
    for (const Field& group : groups->items(most_track_items)) {
      const Rational place = group.number(range::location);
      if (!odometry.balise_groups.empty() && place <= odometry.balise_groups.back())
        throw group.error("the places must rise");
      odometry.balise_groups.push_back(place);
    }
    if (!odometry.balise_groups.empty()) warn_if_layout(*groups);
  }

  void read_track(const Field& fields) {
    fields.allow_only({"V_MRSP", "gradient", "default_gradient", "reduced_adhesion",
                       "slippery_rail", "brake_inhibition_start"});
    Track& track = data_.track;
    if (!has_layout_ || fields.find("V_MRSP"))
      track.V_MRSP = fields.at("V_MRSP").profile(range::running_speed, most_speed_steps, {});
    read_gradient(fields);
    fields.read("slippery_rail", track.slippery_rail);
    if (const auto areas = fields.find("reduced_adhesion")) read_adhesion(*areas);
    fields.read("brake_inhibition_start", range::location, track.brake_inhibition_start);
    if (track.brake_inhibition_start) check_inhibition(fields.at("brake_inhibition_start"));
  }

  void read_gradient(const Field& fields) {
    Track& track = data_.track;
    Rational unknown;
    fields.read("default_gradient", range::gradient, unknown);
    track.gradient = Steps(unknown);
    track.gradient_origin = fields.find("default_gradient").value_or(fields).origin();
    const std::optional<Field> profile = fields.find("gradient");
    if (!profile) return;
    track.gradient = profile->profile(range::gradient, most_track_items, unknown);
    track.gradient_origin = profile->origin();
    if (profile->is(JsonTree::Kind::Number)) return;
    const std::vector<Field> rows = profile->items(most_track_items);
    if (!rows.empty()) track.gradient_start = rows[0].items(2)[0].number(range::location);
  }

  void read_adhesion(const Field& areas) {
    for (const Field& area : areas.items(most_track_items)) {
      const std::vector<Field> ends = area.pair("[start, end]");
      const Track::Area read{ends[0].number(range::location), ends[1].number(range::location)};
      if (read.end < read.start) throw area.error("it ends before it starts");
      data_.track.reduced_adhesion.push_back(read);
    }
    if (!data_.track.reduced_adhesion.empty()) warn_if_layout(areas);
  }

  void check_inhibition(const Field& start) {
    const auto* gamma = std::get_if<GammaBrakes>(&data_.train.brakes);
    if (gamma == nullptr) {
      warnings_.push_back(start.unused("the model of a lambda train counts no special brake"));
    } else if (!gamma->without_special_brake) {
      throw start.error("it needs the decelerations of train.without_special_brake");
    } else {
      warn_if_layout(start);
    }
  }

  void read_target(const Field& fields) {
    fields.allow_only({"kind", "d_EoA", "d_target", "d_SvL", "V_target", "V_release"});
    Target& target = data_.target;
    target.kind =
        static_cast<Target::Kind>(fields.at("kind").choice({"EoA_SvL", "LoA", "MRSP", "SR"}));
    const std::optional<Field> place = fields.find("d_target");
    target.place = (place ? *place : fields.at("d_EoA")).number(range::distance);
    if (place && fields.find("d_EoA") && fields.at("d_EoA").number(range::distance) != target.place)
      throw place->error("it differs from d_EoA, which is another name for it");
    target.supervised = target.place;
    const bool stops = target.kind == Target::Kind::EndOfAuthority ||
                       target.kind == Target::Kind::StaffResponsible;
    fields.read("V_target", range::speed, target.speed);
    if (stops && target.speed != 0)
      throw fields.at("V_target")
          .error("this kind of target is a stop; for a speed, write LoA or MRSP");
    if (!stops) target.speed = fields.at("V_target").number(range::running_speed);
    if (!has_layout_ &&
        target.speed >= data_.track.V_MRSP.greatest(decimal(range::location.low) - 1, target.place))
      throw fields.at("V_target").error("it must be below the line speed, track.V_MRSP");
    read_end_of_authority(fields);
  }

  void read_end_of_authority(const Field& fields) {
    Target& target = data_.target;
    fields.read("d_SvL", range::distance, target.supervised);
    const std::optional<Field> release = fields.find("V_release");
    if (release && !release->is(JsonTree::Kind::String)) {
      target.V_release = release->number(range::speed);
    } else if (release && release->choice({"calculated", "V_NVREL"}) == 1) {
      target.V_release = data_.national.V_NVREL;
    }
    if (target.kind == Target::Kind::EndOfAuthority) {
      if (target.supervised < target.place)
        throw fields.at("d_SvL").error("it must not lie before d_EoA");
      return;
    }
    const std::string reason = "the target is no end of authority";
    if (target.supervised != target.place) warnings_.push_back(fields.at("d_SvL").unused(reason));
    if (target.V_release.value_or(0) != 0) warnings_.push_back(release->unused(reason));
    target.supervised = target.place;
    target.V_release.reset();
  }

  Field root_;
  bool has_layout_;
  std::vector<Warning>& warnings_;
  Case data_;
};

}  // namespace

Case read_case(const SourcePtr& source, Ground ground, std::vector<Warning>& warnings) {
  const JsonTree tree = read_json(source);
  return CaseReader(tree, ground, warnings).run();
}

Definitions read_definitions(const SourcePtr& archive) {
  return {[find = kyx::shared_definitions(archive)](const std::string& name) {
    const kyx::SharedDefinition found = find(name);
    return Definition::Meaning{found.parameters, found.body};
  }};
}

}  // namespace railproof::etcs
