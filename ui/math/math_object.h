#pragma once

#include <QString>

class QTextCursor;
class QTextDocument;

namespace sarah::ui {

/// Inserts a formula in the size and colour of the text at the cursor, on its baseline.
///
/// A long inline formula can wrap after its relations. A formula too wide for its line shrinks, to
/// 70% at the least. A displayed one wants a paragraph of its own, which is the caller's to make.
/// TeX that cannot be read is inserted as it stands, in the warning colour, with the error as its
/// tooltip; nothing is thrown.
void insertFormula(QTextCursor& cursor, const QString& tex, bool display);

/// Lets a document draw formulas. insertFormula() does this itself, so it is needed only for a
/// document that gets its formulas by copying: from a QTextDocumentFragment, or by clone().
void enableFormulas(QTextDocument& document);

/// The document's plain text, with each formula spelt as plainTextOf() spells it.
QString textWithFormulas(const QTextDocument& document);
/// The same for a selection, for the clipboard.
QString textWithFormulas(const QTextCursor& selection);

}  // namespace sarah::ui
