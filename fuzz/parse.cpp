// Any bytes as a graph file: an error, or rows that are well formed. An input may start with
// options between two @, and \n in it is a line end, so that a seed fits on one line.

#include "fuzz/harness.h"

namespace flock::fuzz {

void try_input(Playground& playground, const std::string& input) {
  std::string content = input;
  for (std::size_t at = 0; (at = content.find("\\n", at)) != std::string::npos;) {
    content.replace(at, 2, "\n");
  }
  if (!content.starts_with('@')) content.insert(0, "@@");
  const auto faults = playground.attempt("flock_parse", R"(
      WITH input(bytes) AS (SELECT substr(CAST(?1 AS BLOB), 2)),
           parts(content, options) AS (
             SELECT coalesce(substr(bytes, instr(bytes, x'40') + 1), x''),
                    coalesce(CAST(substr(bytes, 1, instr(bytes, x'40') - 1) AS TEXT), '') FROM input)
      SELECT count(*) FROM parts, flock_parse(content, options)
       WHERE source IS NULL OR source = '' OR target = '' OR (target IS NULL) <> (weight IS NULL))",
                                         content);
  require(!faults || *faults == test::Lines{"0"}, "each row is an edge or a vertex");
}

}  // namespace flock::fuzz
