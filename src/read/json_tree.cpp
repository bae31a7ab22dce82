#include "read/json_tree.h"

#include <algorithm>
#include <istream>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "support/diagnostic.h"

namespace railproof {
namespace {

// The parser tells no places, so they are taken from how far it has read.
class JsonTreeBuilder : public nlohmann::json::json_sax_t {
 public:
  explicit JsonTreeBuilder(SourcePtr source) : source_(std::move(source)), input_(source_->text) {}

  JsonTree run() {
    open_.emplace_back();
    nlohmann::json::sax_parse(input_, this);
    return std::move(open_.front().tree.items.front());
  }

  bool null() override { return add(Kind::Null); }
  bool boolean(bool /*value*/) override { return add(Kind::Boolean); }
  bool number_integer(number_integer_t /*value*/) override { return add(Kind::Number); }
  bool number_unsigned(number_unsigned_t /*value*/) override { return add(Kind::Number); }
  bool number_float(number_float_t /*value*/, const string_t& /*text*/) override {
    return add(Kind::Number);
  }
  bool binary(binary_t& /*value*/) override { return false; }
  bool string(string_t& content) override {
    add(Kind::String);
    open_.back().tree.items.back().text = content;
    return true;
  }
  bool key(string_t& name) override {
    key_ = name;
    key_where_ = token(Kind::String);
    if (open_.back().keys.insert(name).second) return true;
    throw InputError(key_where_, "'" + name + "' is given twice");
  }
  bool start_object(std::size_t /*size*/) override { return open(Kind::Object); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::Array); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t position, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    const std::string text = error.what();
    const std::size_t dash = text.find(" - ");
    const std::string reason =
        text.substr(dash == std::string::npos ? text.find("] ") + 2 : dash + 3);
    const std::size_t end = std::min(position, source_->text.size());
    constexpr std::size_t longest_reason = 120;
    throw InputError(Span{source_, end == 0 ? 0 : end - 1, end},
                     "this is not JSON: " +
                         reason.substr(0, std::min(reason.find("; last read"), longest_reason)));
  }

 private:
  using Kind = JsonTree::Kind;
  struct Open {
    JsonTree tree;
    std::set<std::string> keys;
  };

  Span token(Kind kind) {
    const std::string& text = source_->text;
    const std::size_t begin = text.find_first_not_of(" \t\r\n,:]}", read_);
    // A number is known to end only once the character after it has been read.
    read_ =
        kind == Kind::Number
            ? std::min(text.find_first_not_of("+-.eE0123456789", begin), text.size())
            : static_cast<std::size_t>(input_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    return {source_, begin, read_};
  }

  JsonTree next(Kind kind) {
    const Span where = token(kind);
    return {kind, where, std::string(where.text()), {}, std::exchange(key_, {}), key_where_};
  }

  bool add(Kind kind) {
    open_.back().tree.items.push_back(next(kind));
    return true;
  }

  bool open(Kind kind) {
    constexpr std::size_t deepest = 100;
    open_.push_back({next(kind)});
    if (open_.size() > deepest)
      throw InputError(open_.back().tree.where, "this is nested too deeply");
    return true;
  }

  bool close() {
    JsonTree done = std::move(open_.back().tree);
    open_.pop_back();
    open_.back().tree.items.push_back(std::move(done));
    return true;
  }

  SourcePtr source_;
  std::istringstream input_;
  std::size_t read_ = 0;
  std::string key_;
  Span key_where_;
  std::vector<Open> open_;
};

}  // namespace

JsonTree read_json(const SourcePtr& source) { return JsonTreeBuilder(source).run(); }

}  // namespace railproof
