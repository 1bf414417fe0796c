#include "core/drawing/atlas.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <vector>

#include "tests/support/graphs.h"

namespace flock::drawing {
namespace {

/// Runs of consecutive vertices, of each of these falling sizes, within each other.
struct NestedRuns {
  NestedRuns(Vertex vertices, const std::vector<Vertex>& sizes, std::size_t answer) {
    Label above = 0;
    for (std::size_t level = 0; level < sizes.size(); ++level) {
      const Label first = levels.communities.size();
      for (Label i = 0; i < vertices / sizes[level]; ++i) {
        levels.communities.push_back(
            {.number = first + i,
             .parent = level == 0 ? kNoLabel : above + i * sizes[level] / sizes[level - 1],
             .size = sizes[level],
             .level = static_cast<std::uint8_t>(level),
             .is_leaf = level + 1 == sizes.size(),
             .is_answer = level == answer});
      }
      above = first;
    }
    Labels labels(vertices);
    for (Vertex v = 0; v < vertices; ++v) {
      levels.leaf_of.push_back(above + v / sizes.back());
      labels[v] = v / sizes[answer];
    }
    partition = number_by_size(std::move(labels));
  }

  [[nodiscard]] Atlas atlas_of(const Graph& graph) const {
    Runtime runtime;
    return make_atlas(graph, partition, levels, 1, runtime);
  }

  Levels levels;
  Partition partition;
};

void expect_apart_in_unit_disc(const std::vector<Disc>& discs) {
  for (std::size_t i = 0; i < discs.size(); ++i) {
    EXPECT_LT(length(discs[i].centre) + discs[i].radius, 1);
    for (std::size_t j = 0; j < i; ++j)
      EXPECT_GT(length(discs[i].centre - discs[j].centre), discs[i].radius + discs[j].radius);
  }
}

TEST(Atlas, EveryLevelOpensIntoPartsOrMembersThatLieApartWithinIt) {
  const Atlas atlas = NestedRuns(120, {60, 20, 5}, 1).atlas_of(test::ring_of_cliques(24, 5));
  ASSERT_EQ(atlas.maps.size(), 2);
  EXPECT_EQ(atlas.maps[0].areas.size(), 2);
  EXPECT_EQ(atlas.maps[1].areas.size(), 6);
  EXPECT_EQ(atlas.maps[1].links.size(), 6);
  EXPECT_EQ(atlas.edges.size(), 24 * 11);
  EXPECT_TRUE(atlas.omissions.empty());
  std::vector<std::vector<Disc>> members(atlas.areas.size());
  for (const Atlas::Member& member : atlas.members) members[member.area].push_back(member.disc);
  for (Label a = 0; a < atlas.areas.size(); ++a) {
    const Atlas::Area& area = atlas.areas[a];
    std::size_t held = members[a].size();
    for (const Label part : area.parts.areas) held += atlas.areas[part].size;
    EXPECT_EQ(held, area.size);
    expect_apart_in_unit_disc(area.parts.discs);
    expect_apart_in_unit_disc(members[a]);
    if (area.size != 5) continue;
    EXPECT_DOUBLE_EQ(area.inside, 20.0 / 22);
    ASSERT_EQ(area.neighbours.size(), 2);
    EXPECT_EQ(area.neighbours[0].share, 0.5);
  }
}

TEST(Atlas, ALargeGraphKeepsItsLargestCommunitiesAndTheirHubsAndSaysSo) {
  std::vector<Edge> stars;  // Around the last of each ten.
  for (Vertex v = 0; v < 40'000; ++v) {
    if (v % 10 != 9) stars.push_back({v, v / 10 * 10 + 9});
  }
  const Atlas atlas = NestedRuns(40'000, {400, 10, 5}, 1).atlas_of(test::make_graph(40'000, stars));
  EXPECT_EQ(atlas.maps[0].areas.size(), 75);
  EXPECT_EQ(atlas.maps[1].areas.size(), kMostAnswersInAtlas);
  EXPECT_EQ(atlas.members.size(), 18'000);
  for (const Label a : atlas.maps[1].areas)
    ASSERT_EQ(atlas.members[atlas.areas[a].leaders.front()].vertex, 10 * atlas.areas[a].answer + 9);
  EXPECT_THAT(atlas.omissions,
              testing::ElementsAre(testing::HasSubstr("1,000 smaller ones are left out"),
                                   testing::HasSubstr("Of 40,000 vertices, the 18,000"),
                                   testing::HasSubstr("Of 36,000 edges, 15,000")));
}

}  // namespace
}  // namespace flock::drawing
