#pragma once

#include <QJsonArray>
#include <QJsonObject>

#include "core/session/session.h"
#include "ui/figures/task_marks.h"
#include "ui/handout/display_list.h"
#include "ui/handout/web_prose.h"

namespace sarah::ui {

/// The front page of a finished session at each of `positions` on the timeline, for handout.js.
/// Each plot is drawn by itself, by the code that draws the window's, so that the page can arrange
/// them to suit the screen.
QJsonArray recordFrames(Session& session, const TaskMarks& task,
                        const std::vector<double>& positions, SharedValues& values, WebProse& prose,
                        Monitor& monitor);

}  // namespace sarah::ui
