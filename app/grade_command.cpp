#include "app/commands.h"
#include "app/console.h"
#include "core/course/grading.h"
#include "core/course/lesson_file.h"
#include "core/files/experiment_file.h"
#include "core/support/text.h"

namespace sarah::app {
namespace {

Lesson lessonAt(const std::string& name) {
  const std::filesystem::path path = toPath(name);
  if (namesBuiltInLesson(name)) return builtInLesson(name);
  const JsonNode root = JsonNode::parse(readSmallFile(path), name);
  if (!isLesson(root)) refuse("{} is not a lesson. Name the lesson first, then the answers.", name);
  return parseLesson(root, std::filesystem::absolute(path).parent_path());
}

}  // namespace

void grade(const std::string& lesson, const std::vector<std::string>& files) {
  const GradeSheet sheet = gradeFiles(lessonAt(lesson), files);
  fmt::print("{}", toCsv(sheet.table));
  flushOutput();
  if (sheet.unreadable > 0)
    refuse("{} of the {} files could not be read. The column \"note\" has the reasons.",
           sheet.unreadable, files.size());
}

}  // namespace sarah::app
