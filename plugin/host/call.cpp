#include "plugin/host/call.h"

#include <algorithm>
#include <cmath>
#include <exception>
#include <string>

#include "core/platform/system.h"
#include "plugin/host/running_insert.h"
#include "plugin/sqlite/value.h"
#include "plugin/text/numbers.h"

namespace flock::plugin {
namespace {

constexpr double kMegabyte = 1 << 20;

/// The rest is left to the host and the system.
constexpr double kDefaultMemoryShare = 0.8;

/// A statement to step now and then. That notices sqlite3_interrupt on every version of SQLite, and
/// this one takes enough instructions to fire the host's progress handler too.
Statement prepare_heartbeat(sqlite3* db) {
  auto recursive = Statement::if_allowed(
      db,
      "WITH RECURSIVE beat(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM beat WHERE n < 500) "
      "SELECT n FROM beat WHERE n = 0");
  return recursive ? std::move(*recursive) : Statement(db, "SELECT 1");
}

std::string whole_megabytes(double bytes) {
  return std::to_string(std::llround(std::min(std::ceil(bytes / kMegabyte), 1e18))) + " MB";
}

}  // namespace

Call::Call(Connection& connection, const char* function, std::span<sqlite3_value* const> arguments,
           const Resources& resources)
    : connection_(connection), function_(function), arguments_(arguments), resources_(resources) {
  if (connection.depth >= kMaxDepth) {
    throw Error("calls are nested more than " + std::to_string(kMaxDepth) +
                " deep; does a view read itself through this function?");
  }
  ++connection.depth;
  // In a C host, the state that a thread needs to throw is allocated on first use, and a failure
  // there aborts. So that first use must not be for std::bad_alloc.
  const std::exception_ptr first_use = std::current_exception();
}

Call::~Call() {
  --connection_.depth;
  if (runtime_) connection_.until_poll = runtime_->until_poll();
}

std::string_view Call::text(std::size_t argument, std::string_view role) const {
  return text_argument(arguments_[argument], role);
}

std::string_view Call::content(std::size_t argument) const {
  return content_argument(arguments_[argument]);
}

OptionSet Call::options(std::size_t argument) const {
  if (argument >= arguments_.size()) return {};
  return OptionSet(parse_options(db(), text(argument, "options")));
}

void Call::take_resources(OptionSet& options) {
  resources_ = {.threads = options.integer("threads", 1, kMaxThreads),
                .max_memory_mb = options.integer("max_memory_mb", 1, 1'000'000'000),
                .progress = options.boolean("progress")};
}

Runtime& Call::runtime() {
  if (!runtime_) {
    const Ceilings& ceilings = connection_.ceilings;
    progress_line_.emplace(function_,
                           ceilings.progress.value_or(true) ? resources_.progress : false);
    const std::int64_t threads = resources_.threads ? *resources_.threads : platform::usable_cpus();
    runtime_.emplace(std::min(threads, ceilings.threads.value_or(kMaxThreads)),
                     static_cast<Monitor*>(this), connection_.until_poll);
  }
  return *runtime_;
}

void Call::begin_phase(std::string_view phase) {
  Progress& progress = runtime().progress();
  progress.phase = phase;
  progress_line_->update(progress);
  runtime_->checkpoint();
}

void Call::print_line(const std::string& line) {
  runtime();
  progress_line_->print_above(line);
}

void Call::poll(const Progress& progress) {
  if (!heartbeat_) heartbeat_ = prepare_heartbeat(db());
  heartbeat_->step();
  heartbeat_->reset();
  progress_line_->update(progress);
}

double Call::memory_limit() const {
  return connection_.ceilings.cap(resources_.max_memory_mb
                                      ? *resources_.max_memory_mb * kMegabyte
                                      : kDefaultMemoryShare * platform::usable_memory());
}

bool Call::has_memory(double bytes) const {
  return bytes <= kMegabyte || bytes <= memory_limit();
}

void Call::require_memory(double bytes, std::string_view work) const {
  if (has_memory(bytes)) return;
  const bool over_ceiling = connection_.ceilings.cap(bytes) < bytes;
  throw Error(std::string(work) + " would need about " + whole_megabytes(bytes) +
              " of memory, over the limit of " + whole_megabytes(memory_limit()) +
              "; use a smaller graph, or " +
              (over_ceiling ? "have the host raise max_memory_mb in flock_configure"
                            : "raise max_memory_mb"));
}

void Call::require_igraph(std::size_t edges) const {
  const std::optional<std::int64_t> most = connection_.ceilings.max_igraph_edges;
  if (!most || static_cast<std::int64_t>(edges) <= *most) return;
  throw Error(
      "the graph has " + std::to_string(edges) +
      " edges, and this connection allows igraph's methods on at most " + std::to_string(*most) +
      "; use the default method, or have the host raise max_igraph_edges in flock_configure");
}

void Call::before_fastgreedy(std::size_t largest_degree) {
  const std::optional<std::int64_t> most = connection_.ceilings.max_fastgreedy_degree;
  if (!most || static_cast<std::int64_t>(largest_degree) <= *most) return;
  throw Error("a vertex has " + std::to_string(largest_degree) +
              " edges, and this connection allows fastgreedy at most " + std::to_string(*most) +
              "; use the default method, or have the host raise max_fastgreedy_degree in "
              "flock_configure");
}

RunningInsert* Call::running_insert() {
  if (!insert_ && !ignores_insert_) insert_ = RunningInsert::join(connection_);
  return insert_.get();
}

std::string_view text_argument(sqlite3_value* argument, std::string_view role) {
  if (sqlite3_value_type(argument) != SQLITE_TEXT) {
    throw Error("the " + std::string(role) + " argument is " + describe(Value::of(argument)) +
                ", but must be text" + (role == "options" ? "; '' gives the defaults" : ""));
  }
  const std::string_view text = text_of(argument);
  if (text.find('\0') != std::string_view::npos) {
    throw Error("the " + std::string(role) + " argument holds a zero byte; remove it");
  }
  return text;
}

std::string_view content_argument(sqlite3_value* argument) {
  if (sqlite3_value_type(argument) == SQLITE_BLOB) return blob_of(argument);
  if (sqlite3_value_type(argument) == SQLITE_TEXT) return text_of(argument);
  throw Error("the content argument is " + describe(Value::of(argument)) +
              ", but must be a file's bytes; readfile gives NULL for a file that it cannot open, "
              "so check the path");
}

}  // namespace flock::plugin
