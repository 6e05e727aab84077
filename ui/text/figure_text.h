#pragma once

#include <QString>
#include <string_view>
#include <vector>

#include "core/math/prose.h"

/// The texts of a figure are plain strings, in which private characters set off any formulas. So
/// they can be joined and compared, and a dollar sign in one is only ever a dollar sign.
namespace sarah::ui {

QString formulaText(std::string_view tex);
/// A title, label or note as the user typed it. With `usesTex`, $…$ is a formula.
QString usersText(std::string_view text, bool usesTex);
/// One of the program's own texts, with all but its words set as mathematics: "Inner size m".
QString withSymbols(const QString& text);

std::vector<ProsePiece> piecesOf(const QString& text);
/// With each formula in Unicode, for a screen reader or a list.
QString spelt(const QString& text);
/// What a user would type to get this text.
QString typedForm(const QString& text, bool usesTex);

}  // namespace sarah::ui
