#pragma once

#include <filesystem>

#include "core/course/lesson.h"
#include "core/support/json_node.h"

namespace sarah {

/// Whether a command's argument can only be meant as an id: a bare word that names no file.
bool namesBuiltInLesson(const std::string& argument);
bool isLesson(const JsonNode& root);

/// `folder` is as in experiment_file.h. Throws InputError with the file, the line and the cause.
Lesson parseLesson(const JsonNode& root, const std::filesystem::path& folder);
/// The same, but activities may be unfinished, as in the copy that is kept against a crash.
Lesson parseLessonDraft(const JsonNode& root, const std::filesystem::path& folder);
Lesson readLessonDraft(const std::filesystem::path& path);
std::string lessonText(const Lesson& original, const std::filesystem::path& folder);

}  // namespace sarah
