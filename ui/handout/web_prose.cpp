#include "ui/handout/web_prose.h"

#include <QTextBlock>
#include <QTextDocument>
#include <QTextList>
#include <QUrl>

#include "core/course/lesson_prose.h"
#include "core/math/tex.h"
#include "core/methods/registry.h"
#include "core/support/errors.h"
#include "ui/figures/method_look.h"
#include "ui/handout/display_list.h"
#include "ui/math/formula.h"
#include "ui/qt_text.h"
#include "ui/text/markdown.h"
#include "ui/theme.h"

namespace sarah::ui {
namespace {

/// The element that holds a block together with its like neighbours; empty for a paragraph.
QString containerOf(const QTextBlock& block) {
  if (block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage)) return "pre";
  if (const QTextList* list = block.textList())
    return list->format().style() <= QTextListFormat::ListDecimal ? "ol" : "ul";
  return block.blockFormat().hasProperty(QTextFormat::BlockQuoteLevel) ? "blockquote" : "";
}

QString within(const QString& tag, const QString& html) {
  return "<" + tag + ">" + html + "</" + tag + ">";
}

}  // namespace

QString escapedHtml(std::string_view text) {
  return qt(text).toHtmlEscaped();
}

WebProse::WebProse(const Lesson& lesson, QString name, bool linksLessons)
    : usesTex_(lesson.usesTex),
      macros_(macrosOf(lesson)),
      linksLessons_(linksLessons),
      name_(std::move(name)),
      terms_(glossaryFor(lesson)) {}

void WebProse::colourMethodsOf(const Experiment& experiment) {
  methodNames_ = legendNames(experiment);
  methodColours_.clear();
  for (const MethodEntry& entry : experiment.methods)
    methodColours_
        << Theme::light().readable(colourOf(entry, Theme::light()), Theme::light().ridge).name();
  // Longer names that are not drawn, so that "SGD" is not coloured within one of them.
  for (const MethodInfo& method : allMethods()) methodNames_.push_back(method.name);
}

QString WebProse::formula(const ProsePiece& piece) {
  constexpr double kDrawnEm = 200;
  // As in the window, a formula's small letters are about as tall as the text's.
  constexpr double kUnitsPerTextEm = kDrawnEm / 1.15;
  const bool display = piece.kind == ProsePiece::Kind::Display;
  QString& html = formulas_[(display ? "$" : " ") + qt(piece.text)];
  if (!html.isEmpty()) return html;
  try {
    const QString label = escapedHtml(plainTextOf(parseTex(piece.text)));
    for (const Formula& part : typesetInPieces(piece.text, {kDrawnEm, display})) {
      const QString id = name_ + "-" + QString::number(++outlineCount_);
      outlines_ +=
          R"(<path id=")" + id + R"(" d=")" + pathPieces(part.outline, 1).join("") + R"("/>)";
      const double height = std::max(part.ascent + part.descent, 1.0);
      QString tints;
      for (const TintedOutline& tint : part.tints) {
        tints += R"(<path fill=")" + (tint.colour.isValid() ? tint.colour.name() : "currentColor") +
                 R"(" d=")" + pathPieces(tint.outline, 1).join("") + R"("/>)";
      }
      html += QString::asprintf(
                  R"(<svg viewBox="0 %.0f %.0f %.0f" style="width:%.3fem;vertical-align:%.3fem">)",
                  -part.ascent, std::max(part.width, 1.0), height, part.width / kUnitsPerTextEm,
                  -part.descent / kUnitsPerTextEm) +
              R"(<use href="#)" + id + R"("/>)" + tints + "</svg>";
    }
    html =
        QString(R"(<span class="math%1" role="img" aria-label=")").arg(display ? " display" : "") +
        label + R"(">)" + html + "</span>";
  } catch (const InputError& error) {
    html = R"(<code class="unread" title=")" + escapedHtml(error.what()) + R"(">)" +
           escapedHtml(piece.text) + "</code>";
  }
  return html;
}

QString WebProse::highlighted(const QString& text) {
  const std::string plain = text.toStdString();
  // By where they start. A method's name wins over a term.
  std::map<std::size_t, std::pair<PhraseMatch, bool>> marks;
  for (const PhraseMatch& match : findTerms(plain, terms_)) marks[match.from] = {match, false};
  for (const PhraseMatch& match : findPhrases(plain, methodNames_)) {
    if (std::cmp_less(match.phrase, methodColours_.size())) marks[match.from] = {match, true};
  }
  QString html;
  std::size_t copied = 0;
  for (const auto& [from, mark] : marks) {
    const auto& [match, isMethod] = mark;
    if (from < copied || (!isMethod && !linkedHere_.insert(match.phrase).second)) continue;
    html += escapedHtml(plain.substr(copied, from - copied));
    const QString phrase = escapedHtml(plain.substr(from, match.length));
    if (isMethod) {
      html += R"(<b style="color:)" + methodColours_[static_cast<Index>(match.phrase)] + R"(">)" +
              phrase + "</b>";
    } else {
      usedTerms_.insert(match.phrase);
      html += R"(<a class="term" href="#term-)" + QString::number(match.phrase) + R"(">)" + phrase +
              "</a>";
    }
    copied = from + match.length;
  }
  return html + escapedHtml(plain.substr(copied));
}

QString WebProse::fragmentHtml(const QTextFragment& fragment, bool isCode, bool linksTerms) {
  const QTextCharFormat format = fragment.charFormat();
  if (isCode) return fragment.text().toHtmlEscaped();
  if (format.fontFixedPitch() || format.hasProperty(QTextFormat::FontFamilies))
    return within("code", fragment.text().toHtmlEscaped());
  QString html = linksTerms && !format.isAnchor() ? highlighted(fragment.text())
                                                  : fragment.text().toHtmlEscaped();
  if (format.hasProperty(kPicturedProperty)) {
    const Theme theme = Theme::light();
    const QColor own = theme.colourOf(static_cast<Pictured>(format.intProperty(kPicturedProperty)));
    if (own.isValid())
      html = R"(<span style="color:)" + theme.readable(own, theme.ridge).name() + R"(">)" + html +
             "</span>";
  }
  if (format.fontItalic()) html = within("em", html);
  if (format.fontWeight() > QFont::Normal) html = within("strong", html);
  if (format.verticalAlignment() == QTextCharFormat::AlignSubScript) html = within("sub", html);
  if (format.verticalAlignment() == QTextCharFormat::AlignSuperScript) html = within("sup", html);
  // The only links that the reader has kept are those to built-in lessons.
  if (format.isAnchor() && linksLessons_)
    html = R"(<a href=")" + QUrl(format.anchorHref()).path().toHtmlEscaped() + R"(.html">)" + html +
           "</a>";
  return html;
}

QString WebProse::html(const std::string& markdown, bool linksTerms) {
  QTextDocument document;
  const FormulaSlots formulas = readLessonMarkdown(document, markdown, usesTex_, macros_);
  linkedHere_.clear();
  QString result;
  QString open;
  const auto enter = [&](const QString& container) {
    if (container == open) return;
    if (!open.isEmpty()) result += "</" + open + ">";
    if (!container.isEmpty()) result += "<" + container + ">";
    open = container;
  };
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    enter(containerOf(block));
    QString line;
    for (auto at = block.begin(); !at.atEnd(); ++at)
      line += fragmentHtml(at.fragment(), open == "pre", linksTerms);
    if (open == "pre") {
      result += line + '\n';
    } else if (!line.isEmpty()) {
      result += within(block.textList() != nullptr ? "li" : "p", line);
    }
  }
  enter({});
  return formulas.filled(result, [this](const ProsePiece& piece) { return formula(piece); });
}

}  // namespace sarah::ui
