#pragma once

// A reader for each format.

#include "formats/delimited/table.h"
#include "formats/network.h"

namespace flock::formats {

void read_edge_table(const Table& table, Builder& graph);
void read_konect(const Table& table, Builder& graph);

/// The words of KONECT's line "% sym unweighted"; or none, for any other line.
std::pair<std::string_view, std::string_view> konect_words(std::string_view line);

bool is_sif(const Table& table);

/// kSif or kAdjacencyLists.
void read_lists(const Table& table, Format format, Builder& graph);

/// kAdjacency or kIncidence, if the table is a matrix. Throws Question if it could be either.
std::optional<Format> matrix_format_of(const Table& table);
void read_matrix(const Table& table, Format format, Builder& graph);

void read_matrix_market(File& file, Builder& graph);
void read_pajek(File& file, Builder& graph);

bool is_gml(std::string_view text);
void read_gml(File& file, Builder& graph);

/// GraphML and GEXF.
void read_xml(File& file, Builder& graph);
void read_json(File& file, Builder& graph);

/// A weight in a format whose numbers have a decimal point.
double weight_at(const File& file, const char* place, std::string_view text);

[[noreturn]] void refuse_weight(const File& file, const char* place, std::string_view text);
[[noreturn]] void refuse_format(const std::string& name);
[[noreturn]] void refuse_second_graph(const File& file, const char* place);

}  // namespace flock::formats
