#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <igraph.h>

#include <array>
#include <cmath>
#include <functional>
#include <future>
#include <set>
#include <thread>

#include "core/base/error.h"
#include "core/igraph/communities.h"
#include "core/igraph/handles.h"
#include "core/igraph/measures.h"
#include "tests/support/graphs.h"
#include "tests/support/system.h"

// Null unless LeakSanitizer is linked in.
// NOLINTBEGIN(bugprone-reserved-identifier)
extern "C" [[gnu::weak]] void __lsan_disable();
extern "C" [[gnu::weak]] void __lsan_enable();
// NOLINTEND(bugprone-reserved-identifier)

namespace flock::igraph {
namespace {

using test::make_graph;
using test::random_graph;
using test::ring_of_cliques;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

constexpr std::array kIgraphMethods{Method::kLeiden, Method::kLouvain, Method::kFastgreedy,
                                    Method::kInfomap};

Options igraph_options(Method method, std::int64_t seed = 1) {
  Options options;
  options.method = method;
  options.seed = seed;
  return options;
}

Labels run_igraph(const Graph& graph, const Options& options) {
  Runtime runtime;
  return number_by_size(communities(graph, options, runtime)).community;
}

std::size_t distinct_labels(const Labels& labels) {
  return std::set<Label>(labels.begin(), labels.end()).size();
}

struct StopIgraph {};

// Its first poll is already due, so that it does not matter how fast igraph is.
class ImpatientRuntime : Monitor, public Runtime {
 public:
  explicit ImpatientRuntime(std::function<void()> on_poll)
      : Runtime(1, this), on_poll_(std::move(on_poll)) {
    let_a_poll_fall_due();
  }
  static void let_a_poll_fall_due() { std::this_thread::sleep_for(std::chrono::milliseconds(21)); }

 private:
  void poll(const Progress& /*progress*/) override { on_poll_(); }
  std::function<void()> on_poll_;
};

// Calls `act` at the first poll that comes from inside igraph; the one before is the conversion's.
void act_inside_igraph(Method method, const std::function<void()>& act) {
  int polls = 0;
  ImpatientRuntime runtime([&] {
    if (++polls == 1) ImpatientRuntime::let_a_poll_fall_due();
    if (polls == 2) act();
  });
  communities(ring_of_cliques(6, 5), igraph_options(method), runtime);
}

// Keeps another thread inside Louvain for as long as it lives.
class BusyIgraph {
 public:
  BusyIgraph()
      : thread_([this] {
          act_inside_igraph(Method::kLouvain, [this] {
            inside_.set_value();
            done_.get_future().wait();
          });
        }) {
    inside_.get_future().wait();
  }
  ~BusyIgraph() {
    done_.set_value();
    thread_.join();
  }

 private:
  std::promise<void> inside_;
  std::promise<void> done_;
  std::thread thread_;
};

class IgraphMethod : public testing::TestWithParam<Method> {};
INSTANTIATE_TEST_SUITE_P(All, IgraphMethod, testing::ValuesIn(kIgraphMethods));

TEST_P(IgraphMethod, FindsTheCliquesOfASmallRing) {
  const Labels labels = run_igraph(ring_of_cliques(6, 5), igraph_options(GetParam()));
  for (Vertex v = 0; v < 30; ++v) EXPECT_EQ(labels[v], v / 5);
}

TEST_P(IgraphMethod, KeepsCliquesWholeWhenNothingJoinsThem) {
  const Options options = igraph_options(GetParam());
  EXPECT_EQ(distinct_labels(run_igraph(ring_of_cliques(1, 16), options)), 1);
  EXPECT_THAT(run_igraph(make_graph(2, {{0, 1}}), options), ElementsAre(0, 0));
  EXPECT_THAT(run_igraph(make_graph(4, {{0, 1}, {2, 3}}), options), ElementsAre(0, 0, 1, 1));
}

TEST_P(IgraphMethod, LeavesVerticesWithoutEdgesAlone) {
  const Options options = igraph_options(GetParam());
  EXPECT_THAT(run_igraph(Graph(), options), ElementsAre());
  EXPECT_THAT(run_igraph(make_graph(3, {}), options), ElementsAre(0, 1, 2));
  EXPECT_THAT(run_igraph(make_graph(5, {{1, 2}, {2, 3}, {1, 3}}), options),
              ElementsAre(1, 0, 0, 0, 2));
}

TEST_P(IgraphMethod, FindsGroupsThatShowOnlyInTheWeightsAtAnyScale) {
  const std::vector<Edge> edges = test::edges_of(ring_of_cliques(1, 8));
  for (const auto& [light, heavy] : std::vector<std::pair<double, double>>{
           {1, 50}, {1e-300, 5e-299}, {1e306, 5e307}, {1e-300, 1e300}}) {
    std::vector<double> weights;
    weights.reserve(edges.size());
    for (const Edge& e : edges) weights.push_back(e.source % 2 == e.target % 2 ? heavy : light);
    EXPECT_THAT(run_igraph(make_graph(8, edges, weights), igraph_options(GetParam())),
                ElementsAre(0, 1, 0, 1, 0, 1, 0, 1))
        << light << " and " << heavy;
  }
}

TEST_P(IgraphMethod, DependsOnTheSeedAndNotOnEarlierCalls) {
  const Graph graph = random_graph(120, 240, 1);
  const Labels first = run_igraph(graph, igraph_options(GetParam(), 1));
  const Labels other = run_igraph(graph, igraph_options(GetParam(), 1 + (1LL << 40)));
  EXPECT_EQ(run_igraph(graph, igraph_options(GetParam(), 1)), first);
  EXPECT_EQ(other == first, GetParam() == Method::kFastgreedy);
}

// Cancels at igraph's nth look for an interruption. Returns false if it looks fewer times.
bool cancel_at_look(Method method, const Graph& graph, int look) {
  static igraph_interruption_handler_t* sessions_handler = nullptr;
  static int looks_left = 0;
  sessions_handler = nullptr;
  looks_left = look;
  ImpatientRuntime runtime([] {
    if (sessions_handler != nullptr) throw StopIgraph();
    sessions_handler = igraph_set_interruption_handler([](auto... data) {
      // igraph 0.10 passes a pointer and wants a status, and 1.0 passes nothing and wants a bool.
      if (--looks_left > 0) return decltype(sessions_handler(data...)){};
      ImpatientRuntime::let_a_poll_fall_due();
      return sessions_handler(data...);
    });
  });
  try {
    communities(graph, igraph_options(method), runtime);
  } catch (const StopIgraph&) {
    return true;
  }
  EXPECT_GT(looks_left, 0) << "the cancellation was ignored";
  return false;
}

TEST_P(IgraphMethod, CancellingEarlyOrLateThrowsTheMonitorsExceptionAndLeavesIgraphClean) {
  // igraph 0.10.2 does not free fastgreedy's list of pairs when it is interrupted.
  const bool known_leak = GetParam() == Method::kFastgreedy && __lsan_disable != nullptr;
  if (known_leak) __lsan_disable();
  // In igraph 1.0, Leiden looks only once in many thousands of moves.
  const bool looks_seldom = GetParam() == Method::kLeiden && IGRAPH_VERSION_MAJOR > 0;
  const Graph ring = ring_of_cliques(looks_seldom ? 8000 : 12, 3);
  int look = 1;
  for (; cancel_at_look(GetParam(), ring, look); look += 1 + look / 2) {
    EXPECT_EQ(IGRAPH_FINALLY_STACK_SIZE(), 0);
  }
  if (known_leak) __lsan_enable();
  EXPECT_GT(look, 1);
  EXPECT_EQ(distinct_labels(run_igraph(ring_of_cliques(6, 5), igraph_options(GetParam()))), 6);
}

TEST(IgraphMethods, AHigherResolutionGivesMoreCommunities) {
  const Graph ring = ring_of_cliques(60, 5);
  for (const Method method : {Method::kLeiden, Method::kLouvain}) {
    Options options = igraph_options(method);
    EXPECT_LT(distinct_labels(run_igraph(ring, options)), 45);
    options.resolution = 5;
    EXPECT_EQ(distinct_labels(run_igraph(ring, options)), 60);
  }
}

TEST(IgraphMethods, LeidenFromAPartitionNeverLowersItsModularity) {
  const Graph graph = random_graph(300, 900, 2, true);
  Runtime runtime;
  Labels labels = communities(graph, igraph_options(Method::kFastgreedy), runtime);
  const double initial = *igraph::modularity(graph, labels, runtime);
  double previous = initial;
  for (const int iterations : {5, 1, 0, -1, 1, 1}) {
    labels = leiden_from(graph, labels, 1, iterations, iterations, runtime);
    const double now = *igraph::modularity(graph, labels, runtime);
    EXPECT_GE(now, previous - 1e-12);
    previous = now;
  }
  EXPECT_GT(previous, initial);
  EXPECT_THAT(leiden_from(make_graph(2, {}), {0, 1}, 1, -1, 1, runtime), ElementsAre(0, 1));
}

TEST(IgraphSession, AnIgraphErrorIsAnExceptionWithItsReason) {
  Runtime runtime;
  EXPECT_THAT(
      [&] {
        igraph::modularity(ring_of_cliques(2, 3), Labels{0, 0}, runtime);
      },
      ThrowsMessage<Error>(HasSubstr("Membership vector size")));
  EXPECT_EQ(IGRAPH_FINALLY_STACK_SIZE(), 0);
}

TEST(IgraphSession, AFailedAssertionIsAnErrorAndNotAnAbort) {
  Runtime runtime;
  const auto fail = [] { return igraph_vector_resize(nullptr, 1); };
  EXPECT_THAT([&] { Session(runtime).check(fail()); },
              ThrowsMessage<Error>(HasSubstr("Assertion")));
  EXPECT_THAT([&] { Session(runtime).check_fragile(fail); },
              ThrowsMessage<Error>(HasSubstr("Assertion")));
  EXPECT_EQ(distinct_labels(run_igraph(ring_of_cliques(6, 5), igraph_options(Method::kLeiden))), 6);
}

TEST(IgraphSession, RunningOutOfMemoryIsBadAlloc) {
#ifdef FLOCK_SANITIZED
  GTEST_SKIP() << "sanitizers abort on an allocation of this size";
#endif
  Runtime runtime;
  const Session session(runtime);
  EXPECT_THROW(Reals(session, igraph_integer_t{1} << 55), std::bad_alloc);
}

TEST(IgraphSession, TheHostsHandlersAndRandomNumbersAreLeftAsTheyWere) {
  const auto draw = [] { return igraph_rng_get_integer(igraph_rng_default(), 0, 1'000'000'000); };
  igraph_rng_seed(igraph_rng_default(), 5);
  const igraph_integer_t expected = draw();
  igraph_rng_seed(igraph_rng_default(), 5);
  auto* const error = igraph_set_error_handler(igraph_error_handler_printignore);
  auto* const warning = igraph_set_warning_handler(igraph_warning_handler_print);

  run_igraph(ring_of_cliques(6, 5), igraph_options(Method::kLeiden));

  EXPECT_EQ(draw(), expected);
  EXPECT_EQ(igraph_set_error_handler(error), igraph_error_handler_printignore);
  EXPECT_EQ(igraph_set_warning_handler(warning), igraph_warning_handler_print);
  EXPECT_EQ(igraph_set_interruption_handler(nullptr), nullptr);
}

TEST(IgraphSession, EightThreadsGetTheAnswersOfOne) {
  const Graph graph = random_graph(100, 250, 4);
  const auto job = [&](int n) {
    return run_igraph(graph, igraph_options(kIgraphMethods[n % 4], n));
  };
  std::array<std::future<Labels>, 8> answers;
  for (int n = 0; n < 8; ++n) answers[n] = std::async(std::launch::async, job, n);
  for (int n = 0; n < 8; ++n) EXPECT_EQ(answers[n].get(), job(n));
}

TEST(IgraphSession, ReEntryFromAPollIsAnErrorAndTheOuterCallGoesOn) {
  bool refused = false;
  act_inside_igraph(Method::kLouvain, [&] {
    EXPECT_THAT([] { run_igraph(ring_of_cliques(2, 3), igraph_options(Method::kLouvain)); },
                ThrowsMessage<Error>(HasSubstr("progress handler")));
    refused = true;
  });
  EXPECT_TRUE(refused);
}

TEST(IgraphSession, WaitingForAnotherThreadCanBeCancelled) {
  const BusyIgraph busy;
  ImpatientRuntime runtime([] { throw StopIgraph(); });
  EXPECT_THROW(Session{runtime}, StopIgraph);
}

#ifdef __linux__
TEST(IgraphSession, AChildForkedWhileAnotherThreadIsInsideIgraphCanUseIt) {
  const Graph ring = ring_of_cliques(6, 5);
  const BusyIgraph busy;
  const pid_t child = fork();
  if (child == 0) {
    alarm(60);
    const bool found = distinct_labels(run_igraph(ring, igraph_options(Method::kLeiden))) == 6;
    _exit(found && IGRAPH_FINALLY_STACK_SIZE() == 0 ? 0 : 1);
  }
  int status = -1;
  ASSERT_EQ(waitpid(child, &status, 0), child);
  EXPECT_EQ(status, 0);
}
#endif

TEST(IgraphMeasures, ComponentsAreNumberedByTheirSmallestMember) {
  Runtime runtime;
  EXPECT_THAT(components(make_graph(5, {{0, 3}, {2, 4}}), runtime), ElementsAre(0, 1, 2, 0, 2));
  EXPECT_THAT(components(Graph(), runtime), ElementsAre());
}

TEST(IgraphMeasures, ModularityMatchesAWorkedExample) {
  // A path with weights 2, 1, 2, cut in the middle: 4/5 inside, and half the volume on each side.
  const Graph path = make_graph(4, {{0, 1}, {1, 2}, {2, 3}}, {2e300, 1e300, 2e300});
  Runtime runtime;
  EXPECT_NEAR(*igraph::modularity(path, Labels{0, 0, 3, 3}, runtime), 0.8 - 0.5, 1e-12);
  EXPECT_NEAR(*igraph::modularity(path, Labels{0, 0, 3, 3}, runtime, 2), 0.8 - 1.0, 1e-12);
  EXPECT_EQ(igraph::modularity(make_graph(1, {}), Labels{0}, runtime), std::nullopt);
}

TEST(IgraphMeasures, AriAndNmiMatchAWorkedExample) {
  const Labels halves{0, 0, 0, 1, 1, 1};
  const Labels thirds{0, 0, 1, 1, 2, 2};
  Runtime runtime;
  // Of 15 pairs, 6 share a half, 3 a third and 2 both.
  const double chance = 6.0 * 3 / 15;
  EXPECT_NEAR(ari(halves, thirds, runtime), (2 - chance) / (4.5 - chance), 1e-12);
  // Two of the three thirds tell the half.
  EXPECT_NEAR(nmi(halves, thirds, runtime), 2 * (2.0 / 3) * std::log(2) / std::log(6), 1e-12);
}

TEST(IgraphMeasures, TrivialPartitionsScoreOneIfEqualAndZeroIfNot) {
  const Labels together{1, 1, 1};
  const Labels apart{2, 0, 1};
  Runtime runtime;
  for (const auto measure : {ari, nmi}) {
    EXPECT_EQ(measure(together, together, runtime), 1);
    EXPECT_EQ(measure(apart, Labels{0, 1, 2}, runtime), 1);
    EXPECT_EQ(measure(Labels{0}, Labels{0}, runtime), 1);
    EXPECT_NEAR(measure(together, apart, runtime), 0, 1e-12);
  }
}

}  // namespace
}  // namespace flock::igraph
