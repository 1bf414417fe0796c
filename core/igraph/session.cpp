#include "core/igraph/session.h"

#include <cerrno>
#include <cstdio>
#include <new>
#include <string>

#include "core/base/error.h"

namespace flock::igraph {
namespace {

// igraph's handlers take no context. Guarded by the lock.
Session* current_session = nullptr;

// igraph draws from a Random of ours, which needs no allocation and uses all 64 bits of a seed.
constexpr igraph_rng_type_t generator_type() {
  igraph_rng_type_t type{};
  type.name = "flock";
  type.bits = 8 * sizeof(igraph_uint_t);
  type.get = [](void* state) -> igraph_uint_t { return static_cast<Random*>(state)->bits(); };
  return type;
}

constexpr igraph_rng_type_t kGeneratorType = generator_type();

}  // namespace

Session::Session(Runtime& runtime, std::int64_t seed)
    : lock_(runtime),
      runtime_(runtime),
      random_(seed),
      generator_{.type = &kGeneratorType, .state = &random_, .is_seeded = true} {
  // These entries point into the stack of a thread that no longer exists.
  if (lock_.was_abandoned()) IGRAPH_FINALLY_CLEAN(IGRAPH_FINALLY_STACK_SIZE());
  current_session = this;
  errno = 0;
#if IGRAPH_VERSION_MAJOR == 0
  const auto on_interruption_point = [](void* /*data*/) noexcept -> igraph_error_t {
    return is_interrupted() ? IGRAPH_INTERRUPTED : IGRAPH_SUCCESS;
  };
#else
  const auto on_interruption_point = is_interrupted;
#endif
  host_ = exchange({.error = on_error,
                    .fatal = on_fatal_error,
                    .warning = igraph_warning_handler_ignore,
                    .interruption = on_interruption_point,
                    .generator = &generator_});
}

Session::~Session() {
  exchange(host_);
  current_session = nullptr;
}

void Session::check(igraph_error_t status) const {
  if (cancellation_) std::rethrow_exception(cancellation_);
  if (status == IGRAPH_SUCCESS) return;
  if (status == IGRAPH_ENOMEM || out_of_memory_) throw std::bad_alloc();
  throw Error(std::string("igraph failed: ") +
              (reason_[0] != '\0' ? reason_.data() : igraph_strerror(status)));
}

Session::Globals Session::exchange(Globals globals) {
  return {.error = igraph_set_error_handler(globals.error),
          .fatal = igraph_set_fatal_handler(globals.fatal),
          .warning = igraph_set_warning_handler(globals.warning),
          .interruption = igraph_set_interruption_handler(globals.interruption),
          .progress = igraph_set_progress_handler(globals.progress),
          .status = igraph_set_status_handler(globals.status),
          .attributes = igraph_set_attribute_table(globals.attributes),
          .generator = exchange_generator(globals.generator)};
}

igraph_rng_t* Session::exchange_generator(igraph_rng_t* generator) {
#if IGRAPH_VERSION_MAJOR == 0
  // It keeps a copy, where 1.0 keeps the pointer. So the one that is out of use stays with us.
  const igraph_rng_t previous = *igraph_rng_default();
  igraph_rng_set_default(generator);
  generator_ = previous;
  return &generator_;
#else
  return igraph_rng_set_default(generator);
#endif
}

// Called again by each frame that passes the error on; the first call has the reason.
void Session::on_error(const char* reason, const char* /*file*/, int /*line*/,
                       igraph_error_t status) noexcept {
  Session& session = *current_session;
  // igraph's sparse matrices report a failed allocation as a general failure.
  if (status == IGRAPH_FAILURE && errno == ENOMEM) session.out_of_memory_ = true;
  auto& kept = session.reason_;
  if (kept[0] == '\0') std::snprintf(kept.data(), kept.size(), "%s", reason);
  if (session.escape_ != nullptr) session.escape(status);
  IGRAPH_FINALLY_FREE();
}

// A failed assertion. igraph aborts the process if this returns, and its state cannot be trusted,
// so the call's memory is given up. Only here does an exception cross igraph's frames.
void Session::on_fatal_error(const char* reason, const char* /*file*/, int /*line*/) {
  Session& session = *current_session;
  std::snprintf(session.reason_.data(), session.reason_.size(), "%s", reason);
  if (session.escape_ != nullptr) session.escape(IGRAPH_EINTERNAL);
  IGRAPH_FINALLY_CLEAN(IGRAPH_FINALLY_STACK_SIZE());
  throw Error(std::string("igraph failed: ") + session.reason_.data());
}

bool Session::is_interrupted() noexcept {
  Session& session = *current_session;
  try {
    if (!session.cancellation_) session.runtime_.checkpoint();
  } catch (...) {
    session.cancellation_ = std::current_exception();
  }
  if (!session.cancellation_) return false;
  // igraph returns from here without cleaning up, so it must be done while the frames exist.
  IGRAPH_FINALLY_FREE();
  if (session.escape_ != nullptr) session.escape(IGRAPH_INTERRUPTED);
  return true;
}

void Session::escape(igraph_error_t status) noexcept {
  IGRAPH_FINALLY_CLEAN(IGRAPH_FINALLY_STACK_SIZE());
  status_ = status;
  std::longjmp(*escape_, 1);
}

}  // namespace flock::igraph
