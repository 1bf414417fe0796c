#pragma once

#include <cstdint>
#include <string>

#include "core/detect.h"
#include "core/drawing/scene.h"

namespace flock::drawing {

/// An SVG picture of the graph and its communities. The seed chooses the layout.
std::string draw_graph(const Graph& graph, const Detection& detection, const Captions& captions,
                       std::int64_t seed, Runtime& runtime,
                       Scene::Kind kind = Scene::Kind::kVertices);

}  // namespace flock::drawing
