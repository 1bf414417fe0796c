#include "formats/structured/json_events.h"

#include <nlohmann/json.hpp>

#include <iterator>

#include "formats/text/strings.h"

namespace flock::formats {
namespace {

using Json = nlohmann::json;

/// How far the library has read.
struct JsonPosition {
  File& file;
  const char* at;
  const char* end;
  const char* last_event;
  bool awaits_value = true;  ///< Only spaces, commas and colons have come since the last event.
  std::string_view word{};   ///< NaN or Infinity, as Python writes them. The library is given a 0.
};

/// An iterator over the text that leaves its position where the events can see it.
struct JsonCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  reference operator*() const {
    const std::string_view rest(position->at, position->end);
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!position->awaits_value || !rest.starts_with(word)) continue;
      position->word = rest.substr(0, word.size());
      return *"0";
    }
    return *position->at;
  }
  JsonCursor& operator++() {
    // The library keeps what it reads until the next event.
    constexpr std::size_t kStep = 1 << 14;
    position->awaits_value = position->awaits_value && has(" \t\r\n,:", *position->at);
    position->at += position->at == position->word.data() ? position->word.size() : 1;
    const std::size_t kept = position->at - position->last_event;
    if (kept % kStep == 0) position->file.reserve_text(kept);
    return *this;
  }
  bool operator==(const JsonCursor& other) const { return position->at == other.position->at; }

  JsonPosition* position;
};

/// The methods are those that the library calls.
class JsonScan {
 public:
  JsonScan(File& file, JsonHandler& handler)
      : file_(file),
        handler_(handler),
        end_(file.text.data() + file.text.size()),
        read_{file, file.text.data(), end_, file.text.data()} {}

  void run() {
    JsonPosition end{file_, end_, end_, end_};
    while (!trim({read_.at, end_}).empty()) {
      Json::sax_parse(JsonCursor{&read_}, JsonCursor{&end}, this, Json::input_format_t::json,
                      /*strict=*/false, /*ignore_comments=*/true);
    }
  }

  bool null() { return scalar(""); }
  bool boolean(bool value) { return scalar(value ? "true" : "false"); }
  bool number_integer(Json::number_integer_t value) { return scalar(std::to_string(value)); }
  bool number_unsigned(Json::number_unsigned_t value) {
    return read_.word.empty() ? scalar(std::to_string(value))
                              : scalar(std::exchange(read_.word, {}));
  }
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
    tick();
    key_ = name;
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const std::exception& error) {
    if (read_.at == end_ &&
        (has(error.what(), "unexpected end of input") || !has("}]", trim(file_.text).back()))) {
      if (depth_ > 0)
        file_.refuse(read_.at, "ends in the middle of the JSON; the file is cut short");
    }
    const std::string_view so_far = trim({file_.text.data(), read_.at - 1});
    if (so_far.ends_with(',') && has("}]", read_.at[-1])) {
      file_.refuse(&so_far.back(), "is not valid JSON, since a comma stands before the closing " +
                                       shown({read_.at - 1, 1}) + "; remove the comma");
    }
    constexpr std::ptrdiff_t kContext = 30;
    const char* const begin = read_.at - std::min(kContext, read_.at - file_.text.data());
    const std::string_view before(begin, read_.at - begin);
    file_.refuse(read_.at - 1, "is not valid JSON at the end of " +
                                   shown(trim(before.substr(before.find_last_of("\r\n") + 1))) +
                                   "; correct it");
  }

 private:
  void tick() {
    file_.tick();
    read_.last_event = read_.at;
    read_.awaits_value = true;
  }

  bool open(bool is_array) {
    tick();
    file_.require_depth(read_.at, ++depth_);
    handler_.open(read_.at, key_, is_array);
    key_.clear();
    return true;
  }

  bool scalar(std::string_view text) {
    tick();
    if (depth_ == 0)
      file_.refuse(read_.at - 1, "has " + shown(text) + " outside any object; remove it");
    handler_.scalar(read_.at - 1, key_, text);
    key_.clear();
    return true;
  }

  bool close() {
    tick();
    --depth_;
    handler_.close();
    return true;
  }

  File& file_;
  JsonHandler& handler_;
  const char* end_;
  JsonPosition read_;
  std::string key_;
  std::size_t depth_ = 0;
};

}  // namespace

void scan_json(File& file, JsonHandler& handler) {
  JsonScan(file, handler).run();
}

}  // namespace flock::formats
