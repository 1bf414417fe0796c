// Fails igraph's allocations one by one. It allocates with malloc, so this file replaces that for
// the whole test program. Sanitizers need malloc for themselves.
#if defined(__linux__) && __has_include(<gnu/libc-version.h>)
#ifndef FLOCK_SANITIZED

#include <gtest/gtest.h>
#include <igraph.h>

#include <cerrno>
#include <cstddef>
#include <new>
#include <utility>

#include "core/igraph/communities.h"
#include "core/igraph/measures.h"
#include "tests/support/graphs.h"

namespace {

// The allocation that takes this from 1 to 0 fails.
thread_local long mallocs_until_failure = 0;

bool malloc_must_fail() {
  if (mallocs_until_failure == 0 || --mallocs_until_failure > 0) return false;
  errno = ENOMEM;
  return true;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
#pragma GCC visibility push(default)
extern "C" {
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* block, std::size_t size);

void* malloc(std::size_t size) noexcept {
  return malloc_must_fail() ? nullptr : __libc_malloc(size);
}
void* calloc(std::size_t count, std::size_t size) noexcept {
  return malloc_must_fail() ? nullptr : __libc_calloc(count, size);
}
void* realloc(void* block, std::size_t size) noexcept {
  return malloc_must_fail() ? nullptr : __libc_realloc(block, size);
}
}
#pragma GCC visibility pop
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)

namespace flock::igraph {
namespace {

template <class Work>
void expect_each_failed_malloc_to_be_reported(const Work& work) {
  const auto expected = work();
  long refused = 0;
  for (long allocation = 1;; ++allocation) {
    mallocs_until_failure = allocation;
    try {
      const auto result = work();
      const bool failed = std::exchange(mallocs_until_failure, 0) == 0;
      ASSERT_EQ(result, expected) << "allocation " << allocation;
      if (!failed) break;
    } catch (const std::bad_alloc&) {
      ++refused;
    }
    ASSERT_EQ(IGRAPH_FINALLY_STACK_SIZE(), 0) << "allocation " << allocation;
  }
  EXPECT_GT(refused, 5);
}

class IgraphOutOfMemory : public testing::TestWithParam<Method> {};
INSTANTIATE_TEST_SUITE_P(All, IgraphOutOfMemory,
                         testing::Values(Method::kLeiden, Method::kLouvain, Method::kFastgreedy,
                                         Method::kInfomap));

TEST_P(IgraphOutOfMemory, EachFailedAllocationGivesBadAllocOrTheRightAnswer) {
  Options options;
  options.method = GetParam();
  Runtime runtime;
  for (const Graph& graph : {test::ring_of_cliques(3, 3), test::random_graph(8, 12, 1, true)}) {
    expect_each_failed_malloc_to_be_reported([&] { return communities(graph, options, runtime); });
  }
}

TEST(IgraphMeasuresOutOfMemory, EachFailedAllocationGivesBadAllocOrTheRightAnswer) {
  const Labels halves{0, 0, 0, 1, 1, 1};
  Runtime runtime;
#if IGRAPH_VERSION_MAJOR == 0  // 1.0 crashes in these two, which only tests and benchmarks call.
  const Labels thirds{0, 0, 1, 1, 2, 2};
  for (const auto measure : {ari, nmi}) {
    expect_each_failed_malloc_to_be_reported([&] { return measure(halves, thirds, runtime); });
  }
#endif
  const Graph graph = test::random_graph(6, 7, 1, true);
  expect_each_failed_malloc_to_be_reported([&] { return components(graph, runtime); });
  expect_each_failed_malloc_to_be_reported(
      [&] { return igraph::modularity(graph, halves, runtime); });
}

}  // namespace
}  // namespace flock::igraph

#endif
#endif
