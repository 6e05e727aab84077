#pragma once

#include <filesystem>

#include "core/engine/json_node.h"
#include "core/engine/lesson.h"

namespace sarah {

bool isLesson(const JsonNode& root);

/// `folder` is as in experiment_file.h. Throws InputError with the file, the line and the cause.
Lesson parseLesson(const JsonNode& root, const std::filesystem::path& folder);
std::string lessonText(const Lesson& lesson, const std::filesystem::path& folder);

}  // namespace sarah
