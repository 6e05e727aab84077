#include "ui/text/markdown.h"

#include <QFontMetricsF>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextDocument>
#include <QUrl>

#include "core/course/lesson.h"
#include "core/course/lesson_prose.h"
#include "core/support/pictured.h"
#include "ui/math/formula_slots.h"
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

QString markFormulas(const std::string& markdown, const TexMacros& macros, FormulaSlots& formulas) {
  QString marked;
  for (const ProsePiece& piece : splitProse(markdown, macros)) {
    if (piece.kind == ProsePiece::Kind::Text)
      marked += FormulaSlots::withoutMarks(qt(piece.text));
    else if (piece.kind == ProsePiece::Kind::Inline)
      marked += formulas.reserve(piece);
    else
      marked += "\n\n" + formulas.reserve(piece) + "\n\n";
  }
  return marked;
}

bool leadsToLesson(const QUrl& link) {
  return link.scheme() == kLessonScheme &&
         std::ranges::count(lessonIds(), link.path().toStdString()) > 0;
}

QTextCharFormat formatInPlaceOf(const QUrl& link) {
  QTextCharFormat format;
  const std::optional<Pictured> part = findPictured(link.path().toStdString());
  if (link.scheme() != kPictureScheme || !part) return format;
  format.setProperty(kPicturedProperty, static_cast<int>(*part));
  format.setFontWeight(QFont::DemiBold);
  return format;
}

void removeImagesAndLinks(QTextDocument& document) {
  std::vector<QTextCursor> unwanted;
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    for (auto at = block.begin(); !at.atEnd(); ++at) {
      const QTextCharFormat format = at.fragment().charFormat();
      if (!format.isImageFormat() && (!format.isAnchor() || leadsToLesson(format.anchorHref())))
        continue;
      QTextCursor& cursor = unwanted.emplace_back(&document);
      cursor.setPosition(at.fragment().position());
      cursor.setPosition(cursor.position() + at.fragment().length(), QTextCursor::KeepAnchor);
    }
  }
  for (QTextCursor& cursor : unwanted) {
    cursor.charFormat().isImageFormat()
        ? cursor.removeSelectedText()
        : cursor.setCharFormat(formatInPlaceOf(cursor.charFormat().anchorHref()));
  }
}

void spaceParagraphs(QTextDocument& document, bool centreQuotations) {
  const double gap = 0.45 * QFontMetricsF(document.defaultFont()).height();
  bool afterCode = false;
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    QTextBlockFormat format = block.blockFormat();
    if (centreQuotations && format.hasProperty(QTextFormat::BlockQuoteLevel)) {
      format.setAlignment(Qt::AlignHCenter);
      format.setLeftMargin(0);
      format.setRightMargin(0);
    }
    const bool isCode = format.hasProperty(QTextFormat::BlockCodeLanguage);
    format.setTopMargin(block == document.begin() || (isCode && afterCode) ? 0 : gap);
    format.setBottomMargin(0);
    format.setLineHeight(isCode ? 0 : gap / 4, QTextBlockFormat::LineDistanceHeight);
    format.setNonBreakableLines(false);
    afterCode = isCode;
    QTextCursor(block).setBlockFormat(format);
  }
}

/// Qt gives code a size of its own, which would not follow the text's.
void sizeCode(QTextDocument& document) {
  QTextCharFormat code;
  code.setFontFamilies({"DejaVu Sans Mono", "monospace"});
  code.setFontPointSize(0.88 * document.defaultFont().pointSizeF());
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    for (const QTextLayout::FormatRange& range : block.textFormats()) {
      if (!range.format.fontFixedPitch() && !range.format.hasProperty(QTextFormat::FontFamilies))
        continue;
      QTextCursor cursor(block);
      cursor.setPosition(block.position() + range.start);
      cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
      cursor.mergeCharFormat(code);
    }
  }
}

}  // namespace

FormulaSlots readLessonMarkdown(QTextDocument& document, const std::string& markdown, bool usesTex,
                                const TexMacros& macros) {
  FormulaSlots formulas;
  document.setMarkdown(
      usesTex ? markFormulas(markdown, macros, formulas) : markScripts(spacedNorms(qt(markdown))),
      QTextDocument::MarkdownNoHTML);
  QTextCursor batch(&document);
  batch.beginEditBlock();
  removeImagesAndLinks(document);
  if (!usesTex) applyScripts(document);
  batch.endEditBlock();
  return formulas;
}

void setLessonMarkdown(QTextDocument& document, const std::string& markdown, bool usesTex,
                       const TexMacros& macros) {
  document.setIndentWidth(20);
  const FormulaSlots formulas = readLessonMarkdown(document, markdown, usesTex, macros);
  QTextCursor batch(&document);
  batch.beginEditBlock();
  sizeCode(document);
  spaceParagraphs(document, !usesTex);
  formulas.fill(document);
  batch.endEditBlock();
}

}  // namespace sarah::ui
