#pragma once

#include <cstddef>

namespace flock {

/// The tuned numbers of what follows the rounds. docs/quality.md says on which graphs they were
/// chosen.
struct Tuning {
  // What the candidates are.
  /// The share of the cost of naming a vertex's community that merges and beliefs count. At 1, the
  /// largest faint groups would swallow each other before they have formed.
  double naming = 0.85;
  /// Atoms are made at this many times the resolution of the pieces.
  double finer = 4;
  /// The share of its pairs that a near-clique has as edges, at the margin.
  double clique_density = 0.3;
  /// Beliefs have settled when a sweep changes the best guess for this share of the vertices,
  double settled = 0.01;
  /// or after this many rounds of this many sweeps, with merges in between.
  int most_rounds = 8;
  int most_sweeps = 6;

  // Which of them wins.
  /// The judge's flock takes this many steps, of this length.
  int steps = 4;
  double alpha = 0.65;
  /// The power of separation in the score.
  int sharpness = 4;
  /// The score of a small component as one community. The best division of an even cloud of points
  /// has a little less.
  double whole = 0.36;
  /// It has none if the best communities, each joined to a neighbour, keep less than this share of
  /// their separation. Clouds of points seldom do, and LFR graphs do up to a mixing of 0.6.
  double seam = 0.45;
  /// A community with this separation is as good as a component, and is divided as one would be.
  double apart = 0.9;

  // Which of them are worth their time.
  /// A graph of up to this many edges gets finer atoms and rungs, and a judge that samples nothing.
  std::size_t cheap = 200'000;
  /// Above this density, flocking may blur small groups together.
  double compact = 0.015;
  /// Groups that save fewer nats a vertex than this leave beliefs something to do.
  double faint = 3.5;
  /// Larger groups than this, on average, hide no near-cliques.
  double clique_size = 16;
  /// Rungs with more than this many times the blocks or groups are not judged.
  double finest = 1.5;
  /// A rung with this many communities, or this many links, is the base of the coarser ones.
  std::size_t ladder_base = 2000;
  std::size_t ladder_links = 50'000;
  /// A rung is taken to align at most this many times as fast as the one before.
  double faster = 1.2;
  /// About this many communities stand for all those of a large graph.
  double sample = 500;
  /// Judges also the candidates that are not expected to win, and still does not let them.
  bool judge_all = false;

  // Levels.
  /// The share of the graph that may go without a level that the rest of it has.
  double level_idle = 0.05;
  /// Parts too small to give evidence make a level if they have this separation.
  double level_separation = 0.65;

  // Refreshing.
  /// An edit to earlier communities must gain this many times what it loses.
  double clear_gain = 2;
  /// The share of a fresh result's modularity that may be given up to hold still.
  double modularity_for_stability = 0.008;
  /// Where communities are this many times larger or smaller than the earlier ones,
  double other_scale = 4;
  /// only this share of their score counts.
  double score_at_other_scale = 0.8;
};

}  // namespace flock
