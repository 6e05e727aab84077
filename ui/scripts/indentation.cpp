#include "ui/scripts/indentation.h"

#include <QRegularExpression>
#include <QTextBlock>

#include "core/methods/scripts/tokens.h"

namespace sarah::ui {
namespace {

constexpr int kLevel = 2;

int indentOf(const QString& line) {
  return static_cast<int>(
      std::ranges::find_if_not(line, [](QChar letter) { return letter.isSpace(); }) - line.begin());
}

/// The indent that the line after this one should have.
int indentAfter(const QString& line) {
  const std::string text = line.toStdString();
  int open = 0;
  for (const lua::Token& token : lua::codeTokens(text)) {
    const std::string_view word = token.text;
    if (word == "end" || word == "until" || word == "else" || word == "elseif" || word == "}")
      open = std::max(open - 1, 0);
    if (word == "do" || word == "then" || word == "else" || word == "function" ||
        word == "repeat" || word == "{")
      ++open;
  }
  return indentOf(line) + (open > 0 ? kLevel : 0);
}

void setIndent(const QTextBlock& block, int indent) {
  QTextCursor cursor(block);
  cursor.movePosition(QTextCursor::Right, QTextCursor::KeepAnchor, indentOf(block.text()));
  cursor.insertText(QString(std::max(indent, 0), ' '));
}

}  // namespace

void breakLine(QTextCursor cursor) {
  cursor.beginEditBlock();
  cursor.insertBlock();
  if (const QString above = cursor.block().previous().text(); !above.isEmpty())
    setIndent(cursor.block(), indentAfter(above));
  cursor.endEditBlock();
}

void shiftLines(QTextCursor cursor, bool inwards) {
  const int last = cursor.selectionEnd() - (cursor.hasSelection() ? 1 : 0);
  const int lastLine = cursor.document()->findBlock(last).blockNumber();
  cursor.beginEditBlock();
  for (QTextBlock block = cursor.document()->findBlock(cursor.selectionStart());
       block.isValid() && block.blockNumber() <= lastLine; block = block.next())
    setIndent(block, indentOf(block.text()) + (inwards ? kLevel : -kLevel));
  cursor.endEditBlock();
}

void alignCloser(QTextCursor cursor) {
  static const QRegularExpression closer(
      R"(^\s*(?:(end|else|elsei|elseif|until)|(?:end|else|until)\w)$)");
  const QRegularExpressionMatch found = closer.match(cursor.block().text());
  QTextBlock above = cursor.block().previous();
  while (above.isValid() && above.text().trimmed().isEmpty()) above = above.previous();
  if (!found.hasMatch() || !above.isValid()) return;
  cursor.joinPreviousEditBlock();
  setIndent(cursor.block(), indentAfter(above.text()) - (found.capturedLength(1) > 0 ? kLevel : 0));
  cursor.endEditBlock();
}

}  // namespace sarah::ui
