#include <QDir>

#include "app/commands.h"
#include "app/console.h"
#include "app/qt_setup.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "ui/handout/handout.h"
#include "ui/qt_text.h"
#include "ui/safe_file.h"

namespace sarah::app {

void writeSite(const std::string& folder) {
  const auto application = startQtWithoutDisplay();
  const QDir site(ui::qt(folder));
  if (folder.empty() || !QDir().mkpath(site.path()))
    refuse("The folder {} cannot be made.", inQuotes(folder));
  Monitor monitor;
  std::size_t begun = 0;
  for (const std::string& id : lessonIds()) {
    tell("Lesson {} of {}: {}", ++begun, lessonIds().size(), id);
    ui::writeSafely(site.filePath(ui::qt(id) + ".html"),
                    ui::lessonPage(courseLesson(id), {.courseId = id}, monitor));
  }
  ui::writeSafely(site.filePath("index.html"), ui::coursePage());
  fmt::print("{}\n", site.filePath("index.html").toStdString());
}

}  // namespace sarah::app
