#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string_view>

#include "core/base/runtime.h"
#include "plugin/host/connection.h"
#include "plugin/host/progress_line.h"
#include "plugin/options/option_set.h"
#include "plugin/sqlite/statement.h"

namespace flock::plugin {

inline constexpr int kMaxDepth = 16;
inline constexpr std::int64_t kMaxThreads = 1024;

/// One call from SQLite into a function: its arguments, threads, memory limit and progress line.
/// It lives on the stack, so every thread is joined before the host has control again.
class Call final : private Monitor {
 public:
  /// Throws Error if calls are nested too deeply.
  Call(Connection& connection, const char* function, std::span<sqlite3_value* const> arguments = {},
       const Resources& resources = {});
  ~Call() override;
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  [[nodiscard]] Connection& connection() const { return connection_; }
  [[nodiscard]] sqlite3* db() const { return connection_.db; }
  [[nodiscard]] const char* function() const { return function_; }
  [[nodiscard]] const Resources& resources() const { return resources_; }

  /// An argument that must be text. Errors call it the `role` argument.
  [[nodiscard]] std::string_view text(std::size_t argument, std::string_view role) const;

  /// An argument that holds a file's bytes, as blob or text.
  [[nodiscard]] std::string_view content(std::size_t argument) const;

  /// Parses an options argument, which may have been left out.
  [[nodiscard]] OptionSet options(std::size_t argument) const;

  /// Takes `threads`, `max_memory_mb` and `progress` from the options. Call it before runtime().
  void take_resources(OptionSet& options);

  /// For the core's work. Its checkpoints throw when the host interrupts the query.
  Runtime& runtime();

  /// Names what happens next, for the progress line. The name must be a literal.
  void begin_phase(std::string_view phase);

  /// Prints a line on stderr if that is a terminal, unless progress=false.
  void print_line(const std::string& line);

  /// Throws Error, with the estimate, if `bytes` is beyond the limit. `work` completes the sentence
  /// "... would need about 12 MB".
  void require_memory(double bytes, std::string_view work) const;
  [[nodiscard]] bool has_memory(double bytes) const;

  [[nodiscard]] double memory_limit() const;

  /// Throws Error if the connection does not allow igraph's methods on a graph of this many edges.
  void require_igraph(std::size_t edges) const;

  /// The INSERT that this call is a part of, or null.
  RunningInsert* running_insert();

  /// For a call that is itself the write, and is to see the tables as they are by now.
  void ignore_running_insert() { ignores_insert_ = true; }

  /// Null unless running_insert() gave one. The statement must hold it until it ends.
  [[nodiscard]] const std::shared_ptr<RunningInsert>& joined_insert() const { return insert_; }

 private:
  void poll(const Progress& progress) override;
  void before_fastgreedy(std::size_t largest_degree) override;

  Connection& connection_;
  const char* function_;
  std::span<sqlite3_value* const> arguments_;
  Resources resources_;
  std::shared_ptr<RunningInsert> insert_;
  bool ignores_insert_ = false;
  std::optional<Statement> heartbeat_;
  std::optional<ProgressLine> progress_line_;
  std::optional<Runtime> runtime_;
};

/// The text of an argument; throws Error, calling it the `role` argument, for any other type.
std::string_view text_argument(sqlite3_value* argument, std::string_view role);

/// The bytes of a blob or of text; throws Error for any other type.
std::string_view content_argument(sqlite3_value* argument);

}  // namespace flock::plugin
