#include "plugin/page/json_writer.h"

#include <array>
#include <charconv>

#include "core/base/unicode.h"
#include "plugin/options/option_text.h"
#include "plugin/text/numbers.h"

namespace flock::plugin {

void JsonWriter::begin_value() {
  if (!json_.empty() && json_.back() != '[' && json_.back() != '{' && json_.back() != ':')
    json_ += ',';
}

JsonWriter& JsonWriter::key(std::string_view name) {
  text(name).json_ += ':';
  return *this;
}

JsonWriter& JsonWriter::text(std::string_view content) {
  std::string valid;
  while (!content.empty()) {
    const std::size_t size = valid_utf8_length(content);
    valid.append(content.substr(0, size)).append(size < content.size() ? "\ufffd" : "");
    content.remove_prefix(std::min(size + 1, content.size()));
  }
  begin_value();
  for (const char c : json_string(valid)) {
    if (c == '<') {
      json_ += "\\u003c";
    } else {
      json_ += c;
    }
  }
  return *this;
}

JsonWriter& JsonWriter::number(double value, int digits) {
  begin_value();
  if (digits == 0) {
    json_ += format_real(value);
    return *this;
  }
  std::array<char, 32> text{};
  char* const end = text.data() + text.size();
  json_.append(text.data(),
               std::to_chars(text.data(), end, value, std::chars_format::general, digits).ptr);
  return *this;
}

}  // namespace flock::plugin
