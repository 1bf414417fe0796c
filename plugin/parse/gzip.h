#pragma once

#include <string>
#include <string_view>

#include "plugin/host/call.h"

namespace flock::plugin::parse {

inline bool is_gzip(std::string_view bytes) {
  return bytes.starts_with("\x1f\x8b");
}

/// Unpacks every member. Throws Error if the file is damaged, or unpacks to more than the memory
/// limit or the largest blob that the connection allows.
std::string gunzip(std::string_view packed, Call& call);

}  // namespace flock::plugin::parse
