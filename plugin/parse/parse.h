#pragma once

#include "formats/read.h"
#include "plugin/host/call.h"
#include "plugin/ids/id.h"

namespace flock::plugin {

/// Reads the file of a call to flock_parse, and gives its warnings. An error offers only options
/// with which the file has been read.
formats::Network parse_content(Call& call);

/// The id of each vertex of such a network.
std::span<const Id> ids_of(const formats::Network& network);

}  // namespace flock::plugin
