// How soon work stops. A silence is the time between two looks for an interrupt, so the longest one
// bounds the delay; real interrupts add the time to unwind and free the memory.

#include <pthread.h>

#include <atomic>
#include <chrono>
#include <cstdio>
#include <map>
#include <thread>
#include <utility>

#include "bench/hosts/hosts_bench.h"
#include "core/detect.h"

namespace flock::bench {
namespace {

/// Charges a silence to every phase that it touches.
struct PhaseMeter : Monitor {
  void phase_began(std::string_view phase) override { touched.push_back(phase); }

  void poll(const Progress& /*progress*/) override {
    const double silence = meter.listen();
    for (const std::string_view phase : touched) longest[phase] = std::max(longest[phase], silence);
    touched.erase(touched.begin(), touched.end() - 1);
  }

  SilenceMeter meter;
  std::vector<std::string_view> touched = {"building the graph"};
  std::map<std::string_view, double> longest;
};

struct Call {
  const char* name;
  const char* sql;  ///< ?1 is the options.
  const char* options;
};

/// Returns whether the query was interrupted.
bool run_call(test::Database& db, const Call& call) {
  try {
    db.rows(call.sql, {fresh_options(call.options)});
    return false;
  } catch (const test::SqlError& error) {
    if (error.code != SQLITE_INTERRUPT) throw;
    return true;
  }
}

/// As a progress handler sees it, which stops the query after 20 s of CPU time.
SilenceMeter listen_to(test::Database& db, const Call& call) {
  SilenceMeter meter;
  const auto handler = [](void* state) {
    SilenceMeter& heard = *static_cast<SilenceMeter*>(state);
    heard.listen();
    return heard.last - heard.start > 20'000 ? 1 : 0;
  };
  sqlite3_progress_handler(db.handle(), 5000, handler, &meter);
  run_call(db, call);
  meter.listen();
  sqlite3_progress_handler(db.handle(), 0, nullptr, nullptr);
  return meter;
}

/// From a sqlite3_interrupt after `delay` milliseconds to the query's return.
double time_to_stop(test::Database& db, const Call& call, double delay) {
  clockid_t clock{};
  pthread_getcpuclockid(pthread_self(), &clock);
  const double due = cpu_milliseconds() + delay;
  std::atomic<double> sent = 0;
  std::jthread interrupter([&](const std::stop_token& finished) {
    while (cpu_milliseconds(clock) < due) {
      if (finished.stop_requested()) return;
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    sent = cpu_milliseconds(clock);
    sqlite3_interrupt(db.handle());
  });
  run_call(db, call);
  return sent > 0 ? cpu_milliseconds() - sent : 0;
}

}  // namespace

void measure_silence_by_phase(test::Database& db) {
  EdgeList list;
  for (const std::string& row : db.rows("SELECT source, target FROM edges")) {
    list.edges.push_back({static_cast<Vertex>(std::stoul(row)),
                          static_cast<Vertex>(std::stoul(row.substr(row.find('|') + 1)))});
  }
  const std::size_t vertices = db.integer("SELECT max(id) + 1 FROM people");
  Options tuned;
  tuned.min_size = 20;
  Options paper;
  paper.method = Method::kPaper;
  paper.steps = 5;
  paper.remove_fraction = 0.25;

  std::printf("\n%-7s %-22s %s\n", "method", "phase", "longest silence, ms");
  for (const auto& [name, options] : {std::pair("flock", tuned), std::pair("paper", paper)}) {
    PhaseMeter phases;
    Runtime runtime(1, &phases);
    detect(Graph(vertices, list, runtime), options, runtime, RecordEdges::kYes);
    phases.poll({});
    for (const auto& [phase, silence] : phases.longest) {
      std::printf("%-7s %-22s %19.0f\n", name, std::string(phase).c_str(), silence);
    }
  }
}

void measure_interrupts(test::Database& db) {
  constexpr int kInterrupts = 10;
  constexpr const char* kNoRounds = "max_rounds=0, refine=none";
  const std::vector<Call> calls = {
      {"reading integer ids", "SELECT edges FROM flock_summary('edges', ?1)", kNoRounds},
      {"reading text ids, weights", "SELECT edges FROM flock_summary('named_edges', ?1)",
       kNoRounds},
      {"flock_communities, joined",
       "SELECT sum(belonging) FROM people LEFT JOIN flock_communities('named_edges', ?1) "
       "ON vertex = name",
       ""},
      {"method=paper", "SELECT edges FROM flock_summary('edges', ?1)",
       "method=paper, steps=5, remove_fraction=0.5"},
      {"flock_edges", "SELECT sum(weight) FROM flock_edges('edges', ?1)", ""},
      {"flock_profiles", "SELECT sum(size) FROM flock_profiles('edges', ?1)", ""},
      {"flock_svg", "SELECT length(flock_svg('edges', ?1))", ""},
      {"flock_trace", "SELECT sum(misalignment) FROM flock_trace('edges', ?1)", "steps=2"},
      {"flock_ari", "SELECT flock_ari(source, target) FROM edges WHERE ?1 <> ''", ""},
      {"flock_lfr", "SELECT count(*) FROM flock_lfr(?1)", "vertices=200000"},
  };
  std::printf("\n%-26s %8s %19s %21s\n", "query", "whole ms", "longest silence, ms",
              "slowest interrupt, ms");
  for (const Call& call : calls) {
    const SilenceMeter meter = listen_to(db, call);
    const double whole = meter.last - meter.start;
    double slowest = 0;
    for (int i = 0; i < kInterrupts; ++i) {
      slowest = std::max(slowest, time_to_stop(db, call, whole * (i + 0.5) / kInterrupts));
    }
    std::printf("%-26s %8.0f %19.0f %21.0f\n", call.name, whole, meter.longest, slowest);
  }
}

void measure_igraph_silence(test::Database& db) {
  constexpr const char* kWhole = "SELECT edges FROM flock_summary('edges', ?1)";
  constexpr const char* kTenth = "SELECT edges FROM flock_summary('tenth', ?1)";
  constexpr const char* kStar = "SELECT edges FROM flock_summary('star', ?1)";
  db.execute(R"(
      CREATE TEMP TABLE tenth AS SELECT source, target
        FROM flock_lfr('vertices=30000, degree=7, max_degree=100, mu=0.3, progress=false');
      CREATE TEMP TABLE star AS SELECT id AS source, 1e9 AS target FROM people LIMIT 100000)");
  const std::vector<Call> calls = {{"the graph", kWhole, "refine=leiden"},
                                   {"the graph", kWhole, "method=leiden"},
                                   {"the graph", kWhole, "method=louvain"},
                                   {"the graph", kWhole, "method=fastgreedy"},
                                   {"a star of 100,000", kStar, "method=fastgreedy"},
                                   {"a tenth as large", kTenth, "method=infomap"},
                                   {"the graph", kWhole, "method=infomap"}};
  std::printf("\n%-18s %-18s %s\n", "options", "on", "longest silence begun in the first 20 s, ms");
  for (const Call& call : calls) {
    std::printf("%-18s %-18s %43.0f\n", call.options, call.name, listen_to(db, call).longest);
  }
}

}  // namespace flock::bench
