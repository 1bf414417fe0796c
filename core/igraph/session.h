#pragma once

// Internal to core/igraph/: this header exposes igraph's own.

#include <igraph.h>

#include <array>
#include <csetjmp>
#include <cstdint>
#include <exception>

#include "core/base/random.h"
#include "core/base/runtime.h"
#include "core/igraph/lock.h"

#if IGRAPH_VERSION_MAJOR > 1 || (IGRAPH_VERSION_MAJOR == 0 && IGRAPH_VERSION_MINOR != 10)
#error "core/igraph/ is written for igraph 0.10 and 1.0"
#endif

namespace flock::igraph {

/// Every call into igraph that can fail happens during a session. It holds the lock, installs our
/// handlers and a seeded generator, and afterwards puts back those of the host, which may use
/// igraph too.
class Session {
 public:
  explicit Session(Runtime& runtime, std::int64_t seed = 0);
  ~Session();
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// Turns a failed call's status into an exception, now that igraph's frames are gone: whatever
  /// the monitor threw, std::bad_alloc, or Error with igraph's reason.
  void check(igraph_error_t status) const;

  /// Like `check(call())`, for functions whose own handling of errors corrupts the heap in 0.10.2:
  /// they go on after a failed allocation, or list a block twice for clean-up. The first error
  /// leaves them by longjmp, as igraph's R interface does, and gives up their memory unfreed. An
  /// interruption does free it. The function must be plain C, and `call` must own nothing.
  template <class Call>
  void check_fragile(const Call& call) {
    std::jmp_buf here;
    escape_ = &here;
    if (setjmp(here) == 0) status_ = call();
    escape_ = nullptr;
    check(status_);
  }

  [[nodiscard]] Runtime& runtime() const { return runtime_; }

 private:
  struct Globals {
    igraph_error_handler_t* error = nullptr;
    igraph_fatal_handler_t* fatal = nullptr;
    igraph_warning_handler_t* warning = nullptr;
    igraph_interruption_handler_t* interruption = nullptr;
    igraph_progress_handler_t* progress = nullptr;
    igraph_status_handler_t* status = nullptr;
    const igraph_attribute_table_t* attributes = nullptr;
    igraph_rng_t* generator = nullptr;
  };

  Globals exchange(Globals globals);
  static void on_error(const char* reason, const char* file, int line,
                       igraph_error_t status) noexcept;
  [[noreturn]] static void on_fatal_error(const char* reason, const char* file, int line);
  static bool is_interrupted() noexcept;
  igraph_rng_t* exchange_generator(igraph_rng_t* generator);
  [[noreturn]] void escape(igraph_error_t status) noexcept;

  Lock lock_;
  Runtime& runtime_;
  Random random_;
  igraph_rng_t generator_;
  Globals host_;
  std::array<char, 256> reason_{};
  bool out_of_memory_ = false;
  std::exception_ptr cancellation_;
  std::jmp_buf* escape_ = nullptr;
  igraph_error_t status_ = IGRAPH_SUCCESS;
};

}  // namespace flock::igraph
