#pragma once

#include "formats/network.h"

namespace flock::formats {

/// Reads the bytes of a graph file by the rules of docs/files.md. Throws Error or Question, naming
/// the line, for a file that is broken or could be read in two ways.
Network read_file(std::string_view content, const ReadOptions& options, Host& host);

}  // namespace flock::formats
