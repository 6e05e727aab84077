#pragma once

#include <filesystem>
#include <string>

#include "core/experiment/experiment.h"
#include "core/support/json_node.h"

namespace sarah {

inline constexpr int kFormat = 1;

/// A document is JSON: an experiment or a lesson.
enum class FileKind : std::uint8_t { Document, Image, Data };

/// By the file's first bytes, and failing that by its suffix.
FileKind fileKind(const std::filesystem::path& path);

/// A file's bytes, refused past limits::kExperimentBytes.
std::string readSmallFile(const std::filesystem::path& path);

/// Data paths become absolute. Throws InputError with the file, the line and the cause.
Experiment readExperiment(const std::filesystem::path& path);
/// Empty unless `id` is that of one of paperGrids().
std::optional<Experiment> readPaperGrid(const std::string& id);
/// `folder` is where relative data paths start.
Experiment parseExperiment(const JsonNode& root, const std::filesystem::path& folder);

/// Data paths are written relative to `folder`; with no folder, as bare file names; and with
/// the root folder, as absolute paths. So are scripts' files, but with no folder their text is
/// written.
Json experimentToJson(const Experiment& original, const std::filesystem::path& folder);
std::string experimentText(const Experiment& experiment, const std::filesystem::path& folder);

/// Data files that travel inside an experiment or a lesson, by name.
using EmbeddedFiles = std::map<std::string, SharedText>;
EmbeddedFiles parseEmbeddedFiles(const JsonNode& root);

inline const std::vector<std::string> kExperimentKeys{
    "problem", "methods", "start", "seed", "passes", "view", "studies", "pins", "links"};
/// Each of kExperimentKeys comes from the last layer that has it, where null stands for its
/// default.
Experiment parseLayers(const std::vector<JsonNode>& layers, const EmbeddedFiles& files,
                       const std::filesystem::path& folder);

/// Refuses a "format" that is missing, or newer than this program.
void checkFormat(const JsonNode& root);

}  // namespace sarah
