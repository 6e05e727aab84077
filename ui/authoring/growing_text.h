#pragma once

#include <QPlainTextEdit>

namespace sarah::ui {

/// Makes a field as tall as its text, and at least `lines` tall. It then needs no scroll bar inside
/// that of its panel, which follows the cursor instead.
void growWithText(QPlainTextEdit& field, int lines);

}  // namespace sarah::ui
