// Times whole SQL queries beside their peers, and prints the medians as Markdown tables.

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <regex>
#include <sstream>
#include <thread>

#include "bench/speed/measure.h"

namespace flock::bench {
namespace {

constexpr const char* kUsage =
    "usage: speed_bench [--data FOLDER] [--graphs REGEX] [--threads N] [--repeats N]\n"
    "                   [--python PYTHON_WITH_NETWORKIT] [--library OTHER_BUILD]";

/// Three significant digits or a whole number; nothing for what was not measured.
std::string figure(double value) {
  if (std::isnan(value)) return "";
  std::ostringstream text;
  const int decimals = value >= 100 ? 0 : value >= 10 ? 1 : value >= 1 ? 2 : 3;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

struct TableColumn {
  std::string title;
  std::function<double(const SpeedResult&)> value;
};

TableColumn median_of(const std::string& title, const std::string& name) {
  return {title, [=](const SpeedResult& result) { return result.samples.median(name); }};
}

TableColumn ratio_of(const std::string& title, const std::string& name, const std::string& peer) {
  return {title, [=](const SpeedResult& result) {
            return result.samples.median(name) / result.samples.median(peer);
          }};
}

/// Leaves out the columns that have no figure.
void print_table(const std::string& caption, std::vector<TableColumn> columns,
                 const std::vector<SpeedResult>& results) {
  std::erase_if(columns, [&](const TableColumn& column) {
    return std::ranges::all_of(results, [&](const auto& r) { return std::isnan(column.value(r)); });
  });
  std::cout << '\n' << caption << "\n\n| Graph |";
  for (const TableColumn& column : columns) std::cout << ' ' << column.title << " |";
  std::cout << "\n|---|";
  for (std::size_t i = 0; i < columns.size(); ++i) std::cout << "--:|";
  for (const SpeedResult& result : results) {
    std::cout << "\n| " << result.name << " |";
    for (const auto& column : columns) std::cout << ' ' << figure(column.value(result)) << " |";
  }
  std::cout << '\n';
}

/// Karp and Flatt's measure: the serial share of the work, were Amdahl's law all that holds a
/// speed-up back. The sample `less` is first taken off both times.
TableColumn serial_share_of(const std::string& title, const std::string& name, unsigned threads,
                            const std::string& less = "") {
  return {title, [=](const SpeedResult& result) {
            const Samples& samples = result.samples;
            const double apart = less.empty() ? 0 : samples.median(less);
            const double ratio =
                (samples.median(name) - apart) / (samples.median(name + ", one thread") - apart);
            return (threads * ratio - 1) / (threads - 1);
          }};
}

void print_phases(const std::vector<SpeedResult>& results, unsigned threads) {
  std::vector<TableColumn> times = {median_of("SQLite's scan", "scan"),
                                    median_of("Reading and rows out", "without detection")};
  std::vector<TableColumn> shares = {
      serial_share_of("All after the scan", "whole", threads, "scan"),
      serial_share_of("Building and rows out", "without detection", threads, "scan")};
  for (const SpeedResult& result : results) {
    for (const std::string& phase : result.phases) {
      if (std::ranges::count(times, phase, &TableColumn::title) > 0) continue;
      times.push_back(median_of(phase, phase));
      shares.push_back(serial_share_of(phase, phase, threads));
    }
  }
  print_table("Milliseconds by phase. Reading includes a scan:", times, results);
  if (threads == 1) return;
  print_table("The serial share of each phase, from its speed-up over one thread:", shares,
              results);
}

void print_report(const std::vector<SpeedResult>& results, unsigned threads) {
  print_table("Milliseconds for the whole query on " + std::to_string(threads) +
                  " threads. Leiden and PLM start from a graph that is already built:",
              {{"Vertices", &SpeedResult::vertices},
               {"Edges", &SpeedResult::edges},
               median_of("Time", "whole"),
               median_of("On one thread", "whole, one thread"),
               median_of("Leiden's", "leiden"),
               median_of("PLM's", "plm"),
               median_of("Other build's", "other build"),
               ratio_of("Time / Leiden's", "whole", "leiden"),
               ratio_of("Time / method=leiden's", "whole", "leiden query"),
               ratio_of("Time / PLM's", "whole", "plm"),
               ratio_of("Time / other build's", "whole", "other build")},
              results);
  print_table(
      "Ratios of times, for other forms of the table:",
      {ratio_of("Weights / none", "weighted", "unweighted"),
       ratio_of("Names / integers", "names", "whole"),
       ratio_of("UUIDs / integers", "uuids", "whole"), ratio_of("Disk / memory", "stored", "whole"),
       ratio_of("All / a tenth of the edges", "whole", "tenth")},
      results);
  print_phases(results, threads);

  const auto peak = [](const SpeedResult& r) { return r.samples.median("peak bytes"); };
  print_table(
      "Quality and peak memory. The budget is 64 bytes an edge and 256 a vertex:",
      {median_of("Modularity", "modularity"),
       median_of("Leiden's", "leiden modularity"),
       median_of("PLM's", "plm modularity"),
       {"Peak MB", [=](const SpeedResult& r) { return peak(r) / (1 << 20); }},
       {"/ budget", [=](const auto& r) { return peak(r) / (64 * r.edges + 256 * r.vertices); }}},
      results);
}

void run_speed_bench(const std::vector<std::string>& arguments) {
  std::optional<std::filesystem::path> data;
  std::optional<std::regex> pattern;
  SpeedSettings settings;
  settings.threads = std::max(std::thread::hardware_concurrency(), 1U);
  if (arguments.size() % 2 != 0) throw std::runtime_error(kUsage);
  for (std::size_t i = 0; i < arguments.size(); i += 2) {
    const std::string& value = arguments[i + 1];
    if (arguments[i] == "--data") {
      data = value;
    } else if (arguments[i] == "--graphs") {
      pattern = value;
    } else if (arguments[i] == "--threads") {
      settings.threads = std::stoi(value);
    } else if (arguments[i] == "--repeats") {
      settings.repeats = std::stoi(value);
    } else if (arguments[i] == "--python") {
      settings.python = value;
    } else if (arguments[i] == "--library") {
      settings.library = value;
    } else {
      throw std::runtime_error(kUsage);
    }
  }

  std::vector<SpeedResult> results;
  for (const SpeedCase& graph_case : speed_cases(data)) {
    if (pattern ? !std::regex_search(graph_case.name, *pattern) : graph_case.only_if_named)
      continue;
    std::cerr << "timing " << graph_case.name << '\n';
    results.push_back(measure_case(graph_case, settings));
    const auto tenth = std::ranges::find(results, graph_case.tenth, &SpeedResult::name);
    if (tenth != results.end()) results.back().samples.add("tenth", tenth->samples.median("whole"));
  }
  if (results.empty()) throw std::runtime_error("no graph matches --graphs");
  print_report(results, settings.threads);
}

}  // namespace
}  // namespace flock::bench

int main(int count, char** arguments) try {
  flock::bench::run_speed_bench({arguments + 1, arguments + count});
} catch (const std::exception& error) {
  std::cerr << "speed_bench: " << error.what() << '\n';
  return 1;
}
