#include "ui/lessons/lesson_text.h"

#include <QRegularExpression>
#include <QTextBlock>
#include <QTextDocumentFragment>
#include <QTextFrame>

#include "ui/qt_text.h"

namespace sarah::ui {
namespace {

/// Private-use characters carry the scripts past Markdown, which would take _ for emphasis.
constexpr QChar kSubscript(0xF8F0);
constexpr QChar kSuperscript(0xF8F1);
constexpr QChar kScriptEnd(0xF8F2);

QString markScripts(QString markdown) {
  // A short relation or fraction must not break across lines.
  static const QRegularExpression relation(R"((?<=\S) ([=<≤≥]) (?=\S))");
  markdown.replace(relation, "\u00a0\\1\u00a0").replace("/", "/\u2060");
  static const QRegularExpression lower(R"(_\{([^{}\n]{1,40})\})");
  static const QRegularExpression upper(R"(\^\{([^{}\n]{1,40})\})");
  return markdown.replace(lower, kSubscript + QString("\\1") + kScriptEnd)
      .replace(upper, kSuperscript + QString("\\1") + kScriptEnd);
}

void applyScripts(QTextDocument& document) {
  static const QRegularExpression script(
      QString("[%1%2][^%3]*%3").arg(kSubscript).arg(kSuperscript).arg(kScriptEnd));
  for (QTextCursor found = document.find(script); !found.isNull();
       found = document.find(script, found)) {
    const QString text = found.selectedText();
    QTextCharFormat format = found.charFormat();
    format.setVerticalAlignment(text[0] == kSubscript ? QTextCharFormat::AlignSubScript
                                                      : QTextCharFormat::AlignSuperScript);
    found.insertText(text.sliced(1, text.size() - 2), format);
  }
}

void removeImagesAndLinks(QTextDocument& document) {
  for (int at = document.characterCount() - 2; at >= 0; --at) {
    QTextCursor cursor(&document);
    cursor.setPosition(at);
    cursor.setPosition(at + 1, QTextCursor::KeepAnchor);
    if (cursor.charFormat().isImageFormat()) {
      cursor.removeSelectedText();
    } else if (cursor.charFormat().isAnchor()) {
      cursor.setCharFormat({});
    }
  }
}

/// A quotation is set as a displayed formula.
void spaceParagraphs(const QTextCursor& cursor, int from) {
  for (QTextBlock block = cursor.document()->findBlock(from);
       block.isValid() && block.position() <= cursor.position(); block = block.next()) {
    QTextBlockFormat format = block.blockFormat();
    if (format.hasProperty(QTextFormat::BlockQuoteLevel)) {
      format.setAlignment(Qt::AlignHCenter);
      format.setLeftMargin(0);
      format.setRightMargin(0);
    }
    format.setTopMargin(block.position() == from ? 0 : 7);
    format.setBottomMargin(0);
    QTextCursor(block).setBlockFormat(format);
  }
}

}  // namespace

LessonText::LessonText() {
  setOpenLinks(false);
  setFrameShape(NoFrame);
  setContextMenuPolicy(Qt::NoContextMenu);
  setFocusPolicy(Qt::TabFocus);
  setAcceptDrops(false);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  setAccessibleName("Lesson text");
  viewport()->setAutoFillBackground(false);
  document()->setDocumentMargin(0);
}

void LessonText::appendMarkdown(const QString& markdown, const QColor& tint) {
  QTextDocument parsed;
  parsed.setDefaultFont(font());
  parsed.setMarkdown(markScripts(spacedNorms(markdown)), QTextDocument::MarkdownNoHTML);
  removeImagesAndLinks(parsed);
  applyScripts(parsed);

  QTextCursor cursor = document()->rootFrame()->lastCursorPosition();
  if (tint.isValid()) {
    QTextFrameFormat box;
    box.setBackground(tint);
    box.setPadding(8);
    // Between two boxes there is an empty line already.
    box.setTopMargin(document()->rootFrame()->childFrames().isEmpty() ? 10 : 0);
    cursor.insertFrame(box);
  }
  const int from = cursor.position();
  cursor.insertFragment(QTextDocumentFragment(&parsed));
  spaceParagraphs(cursor, from);
}

QVariant LessonText::loadResource(int /*type*/, const QUrl& /*name*/) {
  // Not a null variant, upon which Qt would look for the file itself.
  QImage blank(1, 1, QImage::Format_ARGB32);
  blank.fill(Qt::transparent);
  return blank;
}

}  // namespace sarah::ui
