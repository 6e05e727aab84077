#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "app/commands.h"
#include "app/input.h"
#include "core/course/lesson.h"
#include "core/session/session.h"

/// The files that `run` writes.
namespace sarah::app {

/// So that no run is made in vain, these two throw InputError for an export that cannot be made.
/// The first needs only the flags. The second makes a short trial run in `session` if it must.
void checkExports(const RunOptions& options);
void checkExportsOf(const Input& input, const RunOptions& options, Session& session);
/// Whether an export takes standard output. Throws InputError if two things want it.
bool exportsToStandardOutput(const RunOptions& options);
/// The path "-" is standard output.
void writeExport(const std::string& path, std::string_view bytes);
/// Every export but the CSV. `lesson` is the one that was run, if any.
void writeFigures(const Results& results, const std::optional<Lesson>& lesson,
                  const RunOptions& options);

}  // namespace sarah::app
