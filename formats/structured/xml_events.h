#pragma once

// XML as a series of events, from Expat.

#include <string_view>

#include "formats/file.h"

namespace flock::formats {

struct XmlTag {
  const char* place;
  std::string_view name;          ///< Without its namespace prefix.
  const char* const* attributes;  ///< Names and values in turn, then null.

  /// Empty if there is none.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
};

/// Its methods may throw.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(const XmlTag& tag) = 0;
  virtual void text(std::string_view part) = 0;
  virtual void close(std::string_view name) = 0;
};

/// Throws Error for broken XML, and for a file that declares entities. It loads nothing.
void scan_xml(File& file, XmlHandler& handler);

}  // namespace flock::formats
