#pragma once

#include <QTextCursor>

/// Keeps Lua indented by two spaces for each open block, as it is typed.
namespace sarah::ui {

/// Starts a new line, one level deeper if this one opens a block.
void breakLine(QTextCursor cursor);
/// Moves the cursor's line, or the selected ones, by one level.
void shiftLines(QTextCursor cursor, bool inwards);
/// After a letter: moves a line that has just become "end" or "else" out to its block's level, and
/// back in if it turns out to be another word, such as "ending".
void alignCloser(QTextCursor cursor);

}  // namespace sarah::ui
