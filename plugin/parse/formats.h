#pragma once

// A reader for each format. Each throws Error, naming the line, for a broken file.

#include <optional>

#include "plugin/parse/edge_list.h"
#include "plugin/parse/table.h"

namespace flock::plugin::parse {

/// Recognises the format, reads the file and finishes the list.
void read_file(const File& file, EdgeList& edges, Runtime& runtime);

void read_edge_table(const Table& table, EdgeList& edges);

bool is_konect(std::string_view text);
void read_konect(const Table& table, EdgeList& edges);

bool is_sif(const Table& table);

/// kSif or kAdjacencyLists.
void read_lists(const File& file, Dialect dialect, Format format, EdgeList& edges);

/// kAdjacency or kIncidence, if the table is a matrix. Throws Error if it could be either.
std::optional<Format> matrix_format_of(const Table& table);
void read_matrix(const Table& table, Format format, EdgeList& edges);

void read_matrix_market(const File& file, EdgeList& edges);
void read_pajek(const File& file, EdgeList& edges);

bool is_gml(const File& file);
void read_gml(const File& file, EdgeList& edges);

/// GraphML and GEXF.
void read_xml(const File& file, EdgeList& edges);
void read_json(const File& file, EdgeList& edges);

/// A weight in a format whose numbers have a decimal point.
double weight_at(const File& file, const char* place, std::string_view text);

[[noreturn]] void refuse_weight_text(const File& file, const char* place, std::string_view text);

/// For formats that can hold several.
[[noreturn]] void refuse_second_graph(const File& file, const char* place);

}  // namespace flock::plugin::parse
