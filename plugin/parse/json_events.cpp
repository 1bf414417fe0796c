#include "plugin/parse/json_events.h"

#include <nlohmann/json.hpp>

#include <iterator>

#include "plugin/text/strings.h"

namespace flock::plugin::parse {
namespace {

using Json = nlohmann::json;

/// An iterator over the text that leaves its position where the events can see it.
struct JsonCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const { return **at; }
  JsonCursor& operator++() {
    ++*at;
    return *this;
  }
  bool operator==(const JsonCursor& other) const { return *at == *other.at; }

  const char** at;
};

/// The methods are those that the library calls.
class JsonScan {
 public:
  JsonScan(const File& file, JsonHandler& handler)
      : file_(file), handler_(handler), at_(file.text().data()), end_(at_ + file.text().size()) {}

  void run() {
    while (!trim({at_, static_cast<std::size_t>(end_ - at_)}).empty()) {
      Json::sax_parse(JsonCursor{&at_}, JsonCursor{&end_}, this, Json::input_format_t::json,
                      /*strict=*/false, /*ignore_comments=*/true);
    }
  }

  bool null() { return scalar(""); }
  bool boolean(bool value) { return scalar(value ? "true" : "false"); }
  bool number_integer(Json::number_integer_t value) { return scalar(std::to_string(value)); }
  bool number_unsigned(Json::number_unsigned_t value) { return scalar(std::to_string(value)); }
  bool number_float(double /*value*/, std::string text) {
    std::replace(text.begin(), text.end(), ',', '.');  // The library uses the locale's mark.
    return scalar(text);
  }
  bool string(const std::string& text) { return scalar(text); }
  static bool binary(const Json::binary_t& /*bytes*/) { return true; }
  bool start_object(std::size_t /*size*/) { return open(false); }
  bool start_array(std::size_t /*size*/) { return open(true); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(const std::string& name) {
    key_ = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const std::exception& /*error*/) {
    if (at_ == end_ && depth_ > 0 && token != "}" && token != "]") {
      file_.refuse(at_, "ends in the middle of the JSON; the file is cut short");
    }
    constexpr std::ptrdiff_t kContext = 30;
    const char* const begin = at_ - std::min(kContext, at_ - file_.text().data());
    const std::string_view before(begin, at_ - begin);
    file_.refuse(at_ - 1, "is not valid JSON at the end of " +
                              shown(trim(before.substr(before.find_last_of("\r\n") + 1))) +
                              "; correct it");
  }

 private:
  bool open(bool is_array) {
    file_.tick();
    file_.require_depth(at_, ++depth_);
    handler_.open(at_, key_, is_array);
    key_.clear();
    return true;
  }

  bool scalar(std::string_view text) {
    file_.tick();
    if (depth_ == 0) file_.refuse(at_ - 1, "has " + shown(text) + " outside any object; remove it");
    handler_.scalar(at_ - 1, key_, text);
    key_.clear();
    return true;
  }

  bool close() {
    --depth_;
    handler_.close();
    return true;
  }

  const File& file_;
  JsonHandler& handler_;
  const char* at_;
  const char* end_;
  std::string key_;
  std::size_t depth_ = 0;
};

}  // namespace

void scan_json(const File& file, JsonHandler& handler) {
  JsonScan(file, handler).run();
}

}  // namespace flock::plugin::parse
