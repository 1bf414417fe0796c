#include "core/igraph/child_process.h"

#include <array>
#include <cstdio>
#include <new>
#include <span>

#include "core/base/error.h"
#include "core/igraph/lock.h"
#include "core/platform/forked_copy.h"

namespace flock::igraph {
namespace {

using platform::ForkedCopy;

/// What the child sends ahead of its labels.
struct Outcome {
  bool out_of_memory = false;
  std::array<char, 255> error{};
};

void work_and_send(const std::function<Labels()>& work, const ForkedCopy::Send& send) {
  Outcome outcome;
  Labels labels;
  try {
    labels = work();
  } catch (const std::bad_alloc&) {
    outcome.out_of_memory = true;
  } catch (const std::exception& error) {
    std::snprintf(outcome.error.data(), outcome.error.size(), "%s", error.what());
  }
  send(std::as_bytes(std::span(&outcome, 1)));
  send(std::as_bytes(std::span(labels)));
}

ForkedCopy start_child(const std::function<Labels()>& work, Runtime& runtime) {
  const Lock lock(runtime);  // No other thread of ours may be inside igraph as it is copied.
  return ForkedCopy([&](const ForkedCopy::Send& send) { work_and_send(work, send); });
}

void receive_all(const ForkedCopy& child, std::span<std::byte> bytes, Runtime& runtime) {
  while (!bytes.empty()) {
    runtime.checkpoint();
    const std::optional<std::size_t> received = child.receive(bytes);
    if (!received) {
      throw Error(
          "the process that ran igraph's method was ended, perhaps for lack of memory; "
          "use a smaller graph or another method");
    }
    bytes = bytes.subspan(*received);
  }
}

}  // namespace

std::optional<Labels> run_in_child(std::size_t count, const std::function<Labels()>& work,
                                   Runtime& runtime) {
  const ForkedCopy child = start_child(work, runtime);
  if (!child.started()) return std::nullopt;
  Outcome outcome;
  receive_all(child, std::as_writable_bytes(std::span(&outcome, 1)), runtime);
  if (outcome.out_of_memory) throw std::bad_alloc();
  if (outcome.error[0] != '\0') throw Error(outcome.error.data());
  Labels labels(count);
  receive_all(child, std::as_writable_bytes(std::span(labels)), runtime);
  return labels;
}

}  // namespace flock::igraph
