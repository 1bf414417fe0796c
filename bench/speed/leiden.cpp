#include <cmath>

#include "bench/speed/peers.h"
#include "core/igraph/communities.h"
#include "core/igraph/handles.h"

namespace flock::bench {
namespace {

class Leiden final : public Peer {
 public:
  explicit Leiden(const Graph& graph) : graph_(graph), network_(igraph::Session(runtime_), graph) {}

  Run run(std::int64_t seed) override {
    constexpr double kBeta = 0.01;
    const double start = clock_ms();
    const igraph::Session session(runtime_, seed);
    igraph::Reals strengths(session, 0);
    session.check(igraph_strength(network_.get(), strengths.get(), igraph_vss_all(), IGRAPH_ALL,
                                  /*loops=*/true, network_.weights()));
    igraph::Membership membership(session);
    igraph_integer_t count = 0;
    session.check(igraph_community_leiden(
        network_.get(), network_.weights(), strengths.get(), 1 / igraph_vector_sum(strengths.get()),
        kBeta, /*start=*/false, igraph::kLeidenIterations, membership.get(), &count, nullptr));
    const double milliseconds = clock_ms() - start;
    return {milliseconds, modularity(graph_, membership.labels(), runtime_).value_or(NAN)};
  }

 private:
  Runtime runtime_;
  const Graph& graph_;
  igraph::Network network_;
};

}  // namespace

std::unique_ptr<Peer> make_leiden(const Graph& graph) {
  return std::make_unique<Leiden>(graph);
}

}  // namespace flock::bench
