#pragma once

// JSON as a series of events, from JSON for Modern C++.

#include <string_view>

#include "formats/file.h"

namespace flock::formats {

/// `key` is the value's name in its object, and empty in an array. `place` is just after it.
class JsonHandler {
 public:
  virtual ~JsonHandler() = default;
  virtual void open(const char* place, std::string_view key, bool is_array) = 0;

  /// A number comes as it is written, and null as empty text.
  virtual void scalar(const char* place, std::string_view key, std::string_view text) = 0;
  virtual void close() = 0;
};

/// Reads one value, or several as in JSON Lines. Throws Error for broken JSON.
void scan_json(File& file, JsonHandler& handler);

}  // namespace flock::formats
