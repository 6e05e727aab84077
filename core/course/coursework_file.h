#pragma once

#include <filesystem>

#include "core/course/coursework.h"
#include "core/support/json_node.h"

namespace sarah {

bool isCoursework(const JsonNode& root);

/// These throw InputError with the file, the line and the cause.
Coursework parseCoursework(const JsonNode& root);
Coursework readCoursework(const std::filesystem::path& path);
/// All that can still be read of a file that readCoursework() refuses.
Coursework salvageCoursework(const std::filesystem::path& path);

std::string courseworkText(const Coursework& coursework);

}  // namespace sarah
