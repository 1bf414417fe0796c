#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace flock::plugin {

/// Writes JSON that is safe within HTML, and puts in the commas.
class JsonWriter {
 public:
  JsonWriter& key(std::string_view name);

  /// Takes any bytes. What is not UTF-8 becomes U+FFFD.
  JsonWriter& text(std::string_view content);

  /// With this many significant digits, or else with all.
  JsonWriter& number(double value, int digits = 0);

  /// Calls `write(item)` for each item, between brackets.
  template <class Items, class Write>
  JsonWriter& list(const Items& items, const Write& write) {
    return enclose('[', ']', [&] {
      for (const auto& item : items) write(item);
    });
  }

  template <class Write>
  JsonWriter& object(const Write& write) {
    return enclose('{', '}', write);
  }

  template <class Write>
  JsonWriter& array(const Write& write) {
    return enclose('[', ']', write);
  }

  [[nodiscard]] std::size_t size() const { return json_.size(); }
  std::string finish() && { return std::move(json_); }

 private:
  template <class Write>
  JsonWriter& enclose(char open, char close, const Write& write) {
    begin_value();
    json_ += open;
    write();
    json_ += close;
    return *this;
  }

  void begin_value();

  std::string json_;
};

}  // namespace flock::plugin
