#include "bench/speed/cases.h"

#include <zlib.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstring>
#include <map>
#include <memory>
#include <numeric>
#include <sstream>
#include <stdexcept>

namespace flock::bench {
namespace {

namespace fs = std::filesystem;

using PreparedQuery = std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)>;

PreparedQuery prepare_query(test::Database& db, const std::string& sql) {
  sqlite3_stmt* statement = nullptr;
  if (sqlite3_prepare_v2(db.handle(), sql.c_str(), -1, &statement, nullptr) != SQLITE_OK) {
    throw std::runtime_error(sqlite3_errmsg(db.handle()));
  }
  return {statement, sqlite3_finalize};
}

/// Reads a plain or gzipped file of unquoted cells. Ids that are not integers get negative numbers.
void load_edge_file(test::Database& db, const fs::path& path) {
  const std::unique_ptr<gzFile_s, int (*)(gzFile)> file(gzopen(path.c_str(), "rb"), gzclose);
  std::array<char, 1024> line{};
  if (!file || gzgets(file.get(), line.data(), line.size()) == nullptr) {
    throw std::runtime_error("cannot read " + path.string());
  }
  const bool weighted = std::string_view(line.data()).find("weight") != std::string_view::npos;
  db.execute(std::string("CREATE TABLE edges(source, target") +
             (weighted ? ", weight); BEGIN" : "); BEGIN"));
  const PreparedQuery insert =
      prepare_query(db, std::string("INSERT INTO edges VALUES (?, ?") + (weighted ? ", ?)" : ")"));
  std::map<std::string, std::int64_t> numbers;
  while (gzgets(file.get(), line.data(), line.size()) != nullptr) {
    std::istringstream cells(std::string(line.data(), std::strcspn(line.data(), "\r\n")));
    std::string cell;
    for (int column = 1; column <= 2 && std::getline(cells, cell, ','); ++column) {
      std::int64_t id = 0;
      const char* end = cell.data() + cell.size();
      if (std::from_chars(cell.data(), end, id).ptr != end) {
        id = -1 - numbers.try_emplace(cell, numbers.size()).first->second;
      }
      sqlite3_bind_int64(insert.get(), column, id);
    }
    if (weighted && std::getline(cells, cell, ',')) {
      sqlite3_bind_double(insert.get(), 3, std::stod(cell));
    }
    sqlite3_step(insert.get());
    sqlite3_reset(insert.get());
  }
  db.execute("COMMIT");
}

SpeedCase case_from_file(const std::string& name, const fs::path& path) {
  return {name, [=](test::Database& db) { load_edge_file(db, path); }};
}

SpeedCase case_from_query(const std::string& name, const std::string& query) {
  return {name, [=](test::Database& db) { db.execute("CREATE TABLE edges AS " + query); }};
}

SpeedCase lfr_case(const std::string& name, const std::string& settings) {
  return case_from_query(
      name, "SELECT source, target FROM flock_lfr('progress=false, " + settings + "')");
}

/// One row for each i from 1 to `count`.
SpeedCase series_case(const std::string& name, int count, const std::string& source,
                      const std::string& target) {
  return case_from_query(
      name, "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < " +
                std::to_string(count) + ") SELECT " + source + " AS source, " + target +
                " AS target FROM n");
}

void add_stored_cases(const fs::path& data, std::vector<SpeedCase>& cases) {
  std::map<std::string, fs::path> files;
  for (const auto& entry : fs::recursive_directory_iterator(data)) {
    const fs::path& path = entry.path();
    const std::string name = path.parent_path().filename();
    const bool repeat =
        path.parent_path().parent_path().filename() == "lfr" && !name.ends_with("-0");
    if (!repeat && (path.filename() == "edges.csv" || path.filename() == "edges.csv.gz")) {
      files[name] = path;
    }
  }
  if (files.empty()) throw std::runtime_error(data.string() + " holds no edges.csv");
  for (const auto& [name, path] : files) cases.push_back(case_from_file(name, path));
}

}  // namespace

std::vector<SpeedCase> speed_cases(const std::optional<fs::path>& data) {
  const std::string large = "degree=20, max_degree=200, mu=0.4, min_size=20, max_size=1000, ";
  std::vector<SpeedCase> cases = {
      case_from_file("example-karate", FLOCK_SOURCE_DIR "/examples/karate.csv"),
      lfr_case("lfr-1k", "vertices=200, max_degree=30"),
      case_from_query("planted-4k", "SELECT source, target FROM flock_planted('')"),
      lfr_case("lfr-20k", "vertices=4000"),
      lfr_case("lfr-100k", large + "vertices=10000"),
      lfr_case("lfr-200k", large + "vertices=20000"),
      lfr_case("lfr-1M", large + "vertices=100000"),
      lfr_case("lfr-10M", large + "vertices=1000000"),
      lfr_case("lfr-100M", large + "vertices=10000000"),
      lfr_case("sparse-1M", "vertices=500000, degree=4, max_degree=50, mu=0.2"),
      series_case("star-1M", 1'000'000, "0", "i"),
      series_case("path-1M", 999'999, "i - 1", "i"),
      series_case("pairs-500k", 500'000, "2 * i", "2 * i + 1")};
  const auto named = [&](const char* name) {
    return std::ranges::find(cases, name, &SpeedCase::name);
  };
  named("lfr-1M")->tenth = "lfr-100k";
  named("lfr-10M")->tenth = "lfr-1M";
  named("lfr-100M")->tenth = "lfr-10M";
  named("lfr-100M")->only_if_named = true;
  if (data) add_stored_cases(*data, cases);
  return cases;
}

Graph graph_of_table(test::Database& db) {
  const PreparedQuery rows = prepare_query(db, "SELECT * FROM edges WHERE source <> target");
  const std::int64_t least = db.integer("SELECT min(min(source, target)) FROM edges");
  const std::int64_t most = db.integer("SELECT max(max(source, target)) FROM edges");
  if (most - least > static_cast<std::int64_t>(kMaxVertices)) {
    throw std::runtime_error("the ids are too far apart; number the vertices from 0");
  }
  EdgeList list;
  Buffer<Vertex> rank(most - least + 2, 0);
  while (sqlite3_step(rows.get()) == SQLITE_ROW) {
    const Edge edge{static_cast<Vertex>(sqlite3_column_int64(rows.get(), 0) - least),
                    static_cast<Vertex>(sqlite3_column_int64(rows.get(), 1) - least)};
    rank[edge.source] = rank[edge.target] = 1;
    list.edges.push_back(edge);
    if (sqlite3_column_count(rows.get()) > 2) {
      list.weights.push_back(sqlite3_column_double(rows.get(), 2));
    }
  }
  std::exclusive_scan(rank.begin(), rank.end(), rank.begin(), Vertex{0});
  for (Edge& edge : list.edges) edge = {rank[edge.source], rank[edge.target]};
  Runtime runtime;
  return {rank.back(), std::move(list), runtime};
}

}  // namespace flock::bench
