#include "bench/speed/measure.h"

#include <malloc.h>

#include <algorithm>
#include <cmath>
#include <fstream>
#include <stdexcept>
#include <utility>

#include "bench/speed/copies.h"
#include "bench/speed/peers.h"
#include "core/detect.h"

namespace flock::bench {
namespace {

/// Above this, the peers and the other forms of the table are left out.
constexpr std::size_t kMostEdgesCompared = 2'000'000;
constexpr std::size_t kMostEdgesForLeidenQuery = 400'000;

/// From preparing the query to having read each cell of its last row.
double query_ms(sqlite3* db, const std::string& sql) {
  const double start = clock_ms();
  sqlite3_stmt* statement = nullptr;
  int status = sqlite3_prepare_v2(db, sql.c_str(), -1, &statement, nullptr);
  while (statement != nullptr && (status = sqlite3_step(statement)) == SQLITE_ROW) {
    for (int i = 0; i < sqlite3_column_count(statement); ++i) sqlite3_column_value(statement, i);
  }
  sqlite3_finalize(statement);
  if (status != SQLITE_DONE) throw std::runtime_error(sqlite3_errmsg(db));
  return clock_ms() - start;
}

/// What SQLite takes to hand every row to a function that does nothing.
double bare_scan_ms(sqlite3* db, bool weighted) {
  sqlite3_create_function(
      db, "discard", -1, SQLITE_UTF8, nullptr, nullptr,
      [](sqlite3_context*, int, sqlite3_value**) {}, [](sqlite3_context*) {});
  return query_ms(db, std::string("SELECT discard(source, target") + (weighted ? ", weight" : "") +
                          ") FROM edges");
}

double process_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  double kilobytes = NAN;
  for (std::string word; status >> word;) {
    if (word == field) status >> kilobytes;
  }
  return 1024 * kilobytes;
}

/// How far resident memory rises above its level before the query.
double query_peak_bytes(sqlite3* db, const std::string& sql) {
  malloc_trim(0);
  if (!(std::ofstream("/proc/self/clear_refs") << "5" << std::flush)) return NAN;
  const double before = process_bytes("VmRSS:");
  query_ms(db, sql);
  return process_bytes("VmHWM:") - before;
}

class PhaseClock final : public Monitor {
 public:
  void poll(const Progress& /*progress*/) override {}

  void phase_began(std::string_view phase) override {
    const double now = clock_ms();
    if (!phase_.empty()) totals[std::string(phase_)] += now - since_;
    if (!phase.empty() && std::ranges::count(order, phase) == 0) order.emplace_back(phase);
    phase_ = phase;
    since_ = now;
  }

  std::map<std::string, double> totals;
  std::vector<std::string> order;

 private:
  std::string_view phase_;
  double since_ = 0;
};

/// The extension does not report its phases, so they are timed on the same code linked in here.
void time_phases(const Graph& graph, std::int64_t seed, unsigned threads, const std::string& suffix,
                 SpeedResult& result) {
  PhaseClock clock;
  Runtime runtime(threads, &clock);
  Options options;
  options.seed = seed;
  result.samples.add("modularity", detect(graph, options, runtime).modularity.value_or(NAN));
  runtime.enter_phase({});
  for (const auto& [phase, total] : clock.totals) result.samples.add(phase + suffix, total);
  if (clock.order.size() > result.phases.size()) result.phases = clock.order;
}

class Contest {
 public:
  Contest(const SpeedCase& graph_case, const SpeedSettings& settings) : settings_(settings) {
    graph_case.create(db_);
    graph_ = graph_of_table(db_);
    result_ = {graph_case.name, 1.0 * graph_.vertex_count(), 1.0 * graph_.edge_count(), {}, {}};
    add("peak bytes", query_peak_bytes(db_.handle(), new_query("edges", settings.threads)));
    if (!settings.library.empty()) other_build_ = copy_with_library(db_, settings.library);
    if (graph_.edge_count() > kMostEdgesCompared) return;
    add_variants(db_, has_weights());
    disk_.emplace(db_);
    peers_["leiden"] = make_leiden(graph_);
    if (!settings.python.empty()) {
      peers_["plm"] = make_plm(graph_, settings.python, settings.threads);
    }
  }

  SpeedResult run() && {
    const std::size_t edges = graph_.edge_count();
    const int suitable = edges < 20'000 ? 41 : edges < 400'000 ? 9 : edges < 20'000'000 ? 5 : 1;
    for (int left = settings_.repeats > 0 ? settings_.repeats : suitable; left > 0; --left) {
      add("scan", bare_scan_ms(db_.handle(), has_weights()));
      time_in_detail(1, ", one thread");
      const double whole = time_in_detail(settings_.threads, "");
      if (other_build_) {
        add("other build", query_ms(other_build_.get(), new_query("edges", settings_.threads)));
      }
      if (edges <= kMostEdgesCompared) time_variants_and_peers(whole);
    }
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool has_weights() const { return !graph_.weights().empty(); }
  void add(const std::string& name, double value) { result_.samples.add(name, value); }

  /// A connection reuses a detection of the same graph and options, so each query has its own seed.
  std::string new_query(const std::string& table, unsigned threads, const std::string& more = "") {
    return "SELECT vertex, community FROM flock_communities('" + table +
           "', 'progress=false, threads=" + std::to_string(threads) +
           ", seed=" + std::to_string(++seed_) + more + "')";
  }

  /// Returns the time of the whole query.
  double time_in_detail(unsigned threads, const std::string& suffix) {
    const std::string query = new_query("edges", threads);
    const double whole = query_ms(db_.handle(), query);
    add("whole" + suffix, whole);
    add("without detection" + suffix, query_ms(db_.handle(), query));
    time_phases(graph_, seed_, threads, suffix, result_);
    return whole;
  }

  void time_variants_and_peers(double whole) {
    const auto time = [&](const std::string& table, const std::string& more = "") {
      return query_ms(db_.handle(), new_query(table, settings_.threads, more));
    };
    add(has_weights() ? "weighted" : "unweighted", whole);
    add(has_weights() ? "unweighted" : "weighted", time("other_weights"));
    for (const char* table : {"names", "uuids", "stored"}) add(table, time(table));
    if (graph_.edge_count() <= kMostEdgesForLeidenQuery) {
      add("leiden query", time("edges", ", method=leiden"));
    }
    for (const auto& [name, peer] : peers_) {
      const Peer::Run answer = peer->run(seed_);
      add(name, answer.milliseconds);
      add(name + " modularity", answer.modularity);
    }
  }

  const SpeedSettings& settings_;
  test::Database db_;
  Graph graph_;
  SpeedResult result_;
  std::optional<DiskCopy> disk_;
  Connection other_build_{nullptr, sqlite3_close};
  std::map<std::string, std::unique_ptr<Peer>> peers_;
  std::int64_t seed_ = 0;
};

}  // namespace

double Samples::median(const std::string& name) const {
  if (!values_.contains(name)) return NAN;
  std::vector<double> sorted = values_.at(name);
  std::ranges::sort(sorted);
  return (sorted[sorted.size() / 2] + sorted[(sorted.size() - 1) / 2]) / 2;
}

SpeedResult measure_case(const SpeedCase& graph_case, const SpeedSettings& settings) {
  return Contest(graph_case, settings).run();
}

}  // namespace flock::bench
