#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "app/commands.h"
#include "core/course/lesson.h"
#include "core/session/results.h"

/// The files that `run` writes.
namespace sarah::app {

/// Throws InputError for a size that cannot be drawn, before any run has been made in vain.
void checkExports(const RunOptions& options);
/// Whether an export takes standard output. Throws InputError if two things want it.
bool exportsToStandardOutput(const RunOptions& options);
/// The path "-" is standard output.
void writeExport(const std::string& path, std::string_view bytes);
/// Every export but the CSV. `lesson` is the one that was run, if any.
void writeFigures(const Results& results, const std::optional<Lesson>& lesson,
                  const RunOptions& options);

}  // namespace sarah::app
