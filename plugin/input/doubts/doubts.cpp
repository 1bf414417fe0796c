#include "plugin/input/doubts/doubts.h"

#include <algorithm>

#include "plugin/util/hash.h"

namespace flock::plugin {
namespace {

/// sqlite3_log cuts a message short at about 200 bytes, which would lose the fix.
void log_in_pieces(std::string_view line) {
  constexpr std::size_t kLongestPiece = 200;
  while (!line.empty()) {
    const std::size_t space = line.rfind(' ', kLongestPiece);
    const std::size_t length =
        line.size() <= kLongestPiece ? line.size() : std::min(space, kLongestPiece);
    sqlite3_log(SQLITE_WARNING, "%.*s", static_cast<int>(length), line.data());
    line.remove_prefix(length + (length == space ? 1 : 0));
  }
}

}  // namespace

Doubts find_doubts(Call& call, const InputOptions& options, const InputGraph& input) {
  Doubts doubts;
  doubt_ids(call, options, input, doubts);
  doubt_rows(options, input, doubts);
  doubt_weights(options, input, doubts);
  return doubts;
}

void warn(Call& call, std::string_view text, const std::string& message) {
  constexpr std::size_t kMostRemembered = 1024;
  auto& given = call.connection().warnings_given;
  if (given.size() == kMostRemembered) given.clear();
  if (!given.insert(hash_bytes(message, hash_bytes(text))).second) return;
  const std::string line = std::string(call.function()) + ": warning: " + message;
  call.print_line(line);
  log_in_pieces(line);
}

}  // namespace flock::plugin
