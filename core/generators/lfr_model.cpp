#include "core/generators/lfr_model.h"

#include <algorithm>
#include <cmath>

namespace flock {
namespace {

constexpr double kMaxExponent = 10;
constexpr std::int64_t kLeastGroupSize = 2;

// The margin keeps 0.9 * 50 from becoming 46.
std::int64_t whole_ceiling(double value) {
  return static_cast<std::int64_t>(std::ceil(value - 1e-9));
}

PowerLaw degree_law(const LfrSettings& s, Runtime& runtime) {
  const std::int64_t usual_most = std::max(static_cast<std::int64_t>(std::ceil(s.degree)),
                                           std::min(whole_ceiling(5 * s.degree), s.vertices / 4));
  const PowerLaw widest{.exponent = s.degree_exponent,
                        .least = 1,
                        .most = static_cast<std::uint32_t>(s.max_degree.value_or(usual_most))};
  const double lowest_mean = widest.mean(runtime);
  require_setting(s.degree >= lowest_mean - 1e-9, "degree", s.degree,
                  "is too low: degrees from 1 to " + setting_text(widest.most) + " average " +
                      setting_text(std::ceil(100 * lowest_mean) / 100) +
                      "; raise degree or degree_exponent, or lower max_degree");
  return widest.with_mean(s.degree, runtime);
}

// By default, groups are as small as the lowest degree and as large as the highest.
PowerLaw size_law(const LfrSettings& s, const PowerLaw& degrees) {
  const auto room_for = [&](std::int64_t degree) {
    return std::max(degree, whole_ceiling((1 - s.mu) * degree) + 1);
  };
  const std::int64_t lowest_degree = degrees.least + (degrees.share_of_least < 0.5 ? 1 : 0);
  const std::int64_t usual_least = std::max(lowest_degree + (s.mu == 0 ? 1 : 0), kLeastGroupSize);
  const std::int64_t least =
      s.min_size.value_or(std::min(usual_least, s.max_size.value_or(s.vertices / 2)));
  const std::int64_t most =
      s.max_size.value_or(std::min(std::max(room_for(degrees.most), 2 * least), s.vertices));
  return {.exponent = s.size_exponent,
          .least = static_cast<std::uint32_t>(least),
          .most = static_cast<std::uint32_t>(most)};
}

void check_groups_can_hold_degrees(const LfrModel& model) {
  const PowerLaw& sizes = model.sizes;
  require_setting(sizes.least <= sizes.most, "min_size", sizes.least,
                  "is above max_size=" + setting_text(sizes.most) + "; swap them");
  const std::int64_t most_groups = model.vertices / sizes.least;
  require_setting(most_groups * sizes.most >= model.vertices, "vertices", model.vertices,
                  "cannot be split into groups of " + setting_text(sizes.least) + " to " +
                      setting_text(sizes.most) + "; lower min_size or raise max_size");
  require_setting(model.mu == 0 || most_groups > 1, "min_size", sizes.least,
                  "leaves room for one group, and mu needs two; use at most " +
                      setting_text(std::floor(model.vertices / 2.0)));
  const std::int64_t inside = whole_ceiling((1 - model.mu) * model.degrees.most);
  require_setting(inside < sizes.most, "max_size", sizes.most,
                  "is too small for a vertex with " + setting_text(inside) +
                      " neighbours in its group; raise max_size or mu, or lower max_degree=" +
                      setting_text(model.degrees.most));
}

}  // namespace

void check_lfr_ranges(const LfrSettings& s) {
  require_between("vertices", s.vertices, 2 * kLeastGroupSize, kMaxVertices);
  require_between("degree", s.degree, 1, s.vertices - 1);
  require_between("max_degree", s.max_degree, std::ceil(s.degree), s.vertices - 1);
  require_between("mu", s.mu, 0, 1);
  require_between("degree_exponent", s.degree_exponent, 0, kMaxExponent);
  require_between("size_exponent", s.size_exponent, 0, kMaxExponent);
  require_between("min_size", s.min_size, kLeastGroupSize, s.vertices);
  require_between("max_size", s.max_size, kLeastGroupSize, s.vertices);
  require_edges_within_limit(s.vertices, s.degree);
}

LfrModel lfr_model(const LfrSettings& settings, Runtime& runtime) {
  check_lfr_ranges(settings);
  const PowerLaw degrees = degree_law(settings, runtime);
  const LfrModel model{.vertices = static_cast<Vertex>(settings.vertices),
                       .mu = settings.mu,
                       .degrees = degrees,
                       .sizes = size_law(settings, degrees)};
  check_groups_can_hold_degrees(model);
  return model;
}

}  // namespace flock
