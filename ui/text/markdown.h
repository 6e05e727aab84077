#pragma once

#include <QString>
#include <QTextFormat>
#include "ui/math/formula_slots.h"

class QTextDocument;

namespace sarah::ui {

/// A link to a built-in lesson is written [text](lesson:id).
inline constexpr const char* kLessonScheme = "lesson";

/// Words that were written [text](pic:key) have their Pictured in this property, and are no link.
inline constexpr int kPicturedProperty = QTextFormat::UserProperty + 10;

/// Fills the document with a lesson's Markdown, as formatted text and nothing else: no HTML, no
/// images, and no links but those to built-in lessons.
///
/// With `usesTex`, formulas stand between dollar signs. Without it a dollar sign is a dollar sign,
/// x_{t} and x^{2} give a subscript and a superscript, and a quotation is centred like a formula.
void setLessonMarkdown(QTextDocument& document, const std::string& markdown, bool usesTex,
                       const TexMacros& macros = {});

/// The same with no styling. Its formulas are left as the marks of the slots that it returns.
FormulaSlots readLessonMarkdown(QTextDocument& document, const std::string& markdown, bool usesTex,
                                const TexMacros& macros = {});

}  // namespace sarah::ui
