#include "ui/lessons/lesson_text.h"

#include <QAbstractTextDocumentLayout>
#include <QHelpEvent>
#include <QScreen>
#include <QScrollBar>
#include <QTextBlock>
#include <set>

#include "core/math/tex.h"
#include "core/methods/registry.h"
#include "core/support/text.h"
#include "ui/controls/widgets.h"
#include "ui/figures/method_look.h"
#include "ui/math/formula_handler.h"
#include "ui/qt_text.h"
#include "ui/text/markdown.h"

namespace sarah::ui {
namespace {

/// The place of a text's term in the context's glossary.
constexpr int kTermProperty = QTextFormat::UserProperty + 20;
/// The place of a named method in the experiment.
constexpr int kMethodProperty = QTextFormat::UserProperty + 21;

QTextCursor selectionOf(QTextDocument& document, std::string_view plain, const PhraseMatch& match) {
  QTextCursor cursor(&document);
  const auto placeOf = [&](std::size_t bytes) {
    return static_cast<int>(qt(plain.substr(0, bytes)).size());
  };
  cursor.setPosition(placeOf(match.from));
  cursor.setPosition(placeOf(match.from + match.length), QTextCursor::KeepAnchor);
  return cursor;
}

/// Calls visit(selection, part) for each stretch of words that names a part of the picture.
template <class Visit>
void forEachNamedPart(QTextDocument& document, Visit visit) {
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    for (const QTextLayout::FormatRange& range : block.textFormats()) {
      if (!range.format.hasProperty(kPicturedProperty)) continue;
      QTextCursor cursor(block);
      cursor.setPosition(block.position() + range.start);
      cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
      visit(cursor, static_cast<Pictured>(range.format.intProperty(kPicturedProperty)));
    }
  }
}

bool isCodeOrLink(const QTextCharFormat& format) {
  return format.isAnchor() || format.hasProperty(QTextFormat::FontFamilies);
}

/// A line for each symbol of the formula that the glossary knows.
std::string symbolsExplained(const QString& tex, const std::vector<GlossaryTerm>& terms) {
  std::vector<std::string> lines;
  for (const std::string& symbol : symbolsOf(parseTex(tex.toStdString()))) {
    const auto term = std::ranges::find_if(terms, [&](const GlossaryTerm& known) {
      return std::ranges::count(known.entry.symbols, symbol) > 0;
    });
    if (term != terms.end()) lines.push_back(fmt::format("${}$: {}", symbol, term->entry.term));
  }
  return joined(lines, "\n\n");
}

}  // namespace

std::string definitionText(const GlossaryEntry& entry) {
  const std::string symbols = entry.symbols.empty() ? "" : " ($" + joined(entry.symbols) + "$)";
  return fmt::format("**{}**{}\n\n{}", entry.term, symbols, entry.definition);
}

LessonText::LessonText(ProseContext& context, const std::string& markdown, double relativeSize)
    : context_(&context) {
  setFont(context.font(relativeSize));
  setAccessibleName("Lesson text");
  connect(&context.lab(), &Laboratory::frameDue, this, &LessonText::refresh);
  connect(&context.lab(), &Laboratory::partNamed, this, &LessonText::light);
  connect(&context.lab(), &Laboratory::partPointedAt, this, &LessonText::light);
  connect(this, &TextView::anchorClicked, &context,
          [&context](const QUrl& link) { emit context.lessonWanted(link.path().toStdString()); });
  setProse(markdown);
}

void LessonText::setProse(const std::string& markdown) {
  source_ = markdown;
  if (markdown.empty() || parentWidget() != nullptr) setHidden(markdown.empty());
  refresh();
}

void LessonText::dropHighlights() {
  highlights_ = false;
  shown_.clear();
  refresh();
}

void LessonText::refresh() {
  const std::string filled = context_->filled(source_);
  if (std::exchange(shown_, filled) == filled) return;
  document()->setDefaultFont(font());
  setLessonMarkdown(*document(), shown_, context_->usesTex(), context_->macros());
  formulas().forgetPlaces();
  colourParts();
  if (highlights_) {
    QTextCursor batch(document());
    batch.beginEditBlock();
    markTerms();
    colourMethods();
    batch.endEditBlock();
  }
  const bool hasLink = shown_.find(fmt::format("]({}:", kLessonScheme)) != shown_.npos;
  setFocusPolicy(hasLink ? Qt::TabFocus : Qt::NoFocus);
  setAccessibleDescription(spelledText());
}

void LessonText::markTerms() {
  const std::string plain = toPlainText().toStdString();
  std::set<std::size_t> underlined;
  for (const PhraseMatch& match : findTerms(plain, context_->terms())) {
    QTextCursor cursor = selectionOf(*document(), plain, match);
    if (isCodeOrLink(cursor.charFormat())) continue;
    QTextCharFormat format;
    format.setProperty(kTermProperty, static_cast<int>(match.phrase));
    // Every use can be pointed at, but a line under each would drown the text.
    if (underlined.insert(match.phrase).second) {
      format.setUnderlineStyle(QTextCharFormat::DotLine);
      format.setUnderlineColor(context_->lab().theme().frame);
    }
    cursor.mergeCharFormat(format);
  }
}

void LessonText::colourMethods() {
  const Experiment& experiment = context_->lab().experiment();
  std::vector<std::string> names = legendNames(experiment);
  const std::size_t drawn = names.size();
  // Longer names that are not drawn, so that "SGD" is not coloured within one of them.
  for (const MethodInfo& method : allMethods()) names.push_back(method.name);
  const std::string plain = toPlainText().toStdString();
  for (const PhraseMatch& match : findPhrases(plain, names)) {
    QTextCursor cursor = selectionOf(*document(), plain, match);
    if (match.phrase >= drawn || isCodeOrLink(cursor.charFormat())) continue;
    QTextCharFormat format;
    format.setForeground(context_->lab().theme().readable(
        colourOf(experiment.methods[match.phrase], context_->lab().theme()), look().tint));
    format.setFontWeight(QFont::DemiBold);
    format.setProperty(kMethodProperty, static_cast<int>(match.phrase));
    format.setUnderlineStyle(QTextCharFormat::NoUnderline);
    cursor.mergeCharFormat(format);
  }
}

void LessonText::colourParts() {
  const Theme& theme = context_->lab().theme();
  forEachNamedPart(*document(), [&](QTextCursor& words, Pictured part) {
    if (!theme.colourOf(part).isValid()) return;
    QTextCharFormat format;
    format.setForeground(theme.readable(theme.colourOf(part), look().tint));
    words.mergeCharFormat(format);
  });
}

FormulaHandler& LessonText::formulas() const {
  return *document()->findChild<FormulaHandler*>();
}

void LessonText::light(Tag part) {
  if (std::exchange(lit_, part) == part) return;
  const Theme& theme = context_->lab().theme();
  const QColor own = part ? theme.colourOf(*part) : QColor();
  const QColor ground = withAlpha(own.isValid() ? own : theme.link(), 0.17);
  QList<ExtraSelection> selections;
  forEachNamedPart(*document(), [&](const QTextCursor& words, Pictured named) {
    if (named != part) return;
    selections.append({words, {}});
    selections.back().format.setBackground(ground);
  });
  setExtraSelections(selections);
  formulas().light(part, ground);
  viewport()->update();
}

Tag LessonText::partAt(QPoint point) const {
  if (const Tag term = formulas().picturedAt(point)) return term;
  const QTextCharFormat format =
      formatAt(*document(), document()->documentLayout()->hitTest(point, Qt::ExactHit));
  if (!format.hasProperty(kPicturedProperty)) return std::nullopt;
  return static_cast<Pictured>(format.intProperty(kPicturedProperty));
}

void LessonText::pointAt(std::optional<QPoint> point) {
  const Tag part = point ? partAt(*point) : Tag();
  if (std::exchange(namedPart_, part) != part) emit context_->lab().partNamed(part);
  const QTextCharFormat format = formatAt(
      *document(), point ? document()->documentLayout()->hitTest(*point, Qt::ExactHit) : -1);
  const Owner method =
      format.hasProperty(kMethodProperty) ? Owner(format.intProperty(kMethodProperty)) : Owner();
  if (std::exchange(namedMethod_, method) != method) emit context_->lab().methodPointedAt(method);
}

std::optional<int> LessonText::topOfFormula() const {
  for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
    if (formatAt(*document(), block.position()).boolProperty(kFormulaIsDisplayed))
      return qRound(document()->documentLayout()->blockBoundingRect(block).top());
  }
  return std::nullopt;
}

std::string LessonText::explanationAt(QPoint point) const {
  const int position = document()->documentLayout()->hitTest(point, Qt::ExactHit);
  // A popup would cover the terms beside the one that is lighting the picture.
  if (position < 0 || !highlights_ || formulas().picturedAt(point)) return "";
  // Within an object, the hit is its nearer end.
  for (const int at : {position, std::max(position - 1, 0)}) {
    const QTextCharFormat format = formatAt(*document(), at);
    if (format.hasProperty(kFormulaTex))
      return symbolsExplained(format.stringProperty(kFormulaTex), context_->terms());
    if (format.hasProperty(kTermProperty))
      return definitionText(context_->terms()[format.intProperty(kTermProperty)].entry);
  }
  return "";
}

void LessonText::explain(QPoint point) {
  constexpr int kMargin = 9;
  auto* popup = new QFrame(this, Qt::ToolTip);
  setGround(*popup, Ground::Popup);
  for (QWidget* outer = parentWidget(); outer != nullptr; outer = outer->parentWidget()) {
    if (const auto* page = qobject_cast<QScrollArea*>(outer))
      connect(page->verticalScrollBar(), &QScrollBar::valueChanged, popup, &QObject::deleteLater);
  }
  const std::string explanation = explanationAt(point);
  popup->setProperty("explains", qt(explanation));
  // The glossary is in TeX, even beside a lesson that is not.
  auto* context = new ProseContext(context_->lab(), {.usesTex = true}, 1.05, popup);
  auto* text = new LessonText(*context, explanation);
  text->setObjectName("definition");
  text->dropHighlights();
  columnIn(popup, kMargin)->addWidget(text);
  text->document()->setTextWidth(340);
  const int width = qRound(text->document()->idealWidth()) + 4;
  text->document()->setTextWidth(width);
  popup->setFixedSize(QSize(width, text->sizeHint().height()) +
                      2 * QSize(kMargin + 1, kMargin + 1));
  QRect place(mapToGlobal(point) + QPoint(8, 18), popup->size());
  if (place.bottom() > screen()->availableGeometry().bottom())
    place.moveBottom(mapToGlobal(point).y() - 14);
  popup->move(place.topLeft());
  popup->show();
  popup_ = popup;
}

bool LessonText::viewportEvent(QEvent* event) {
  const QEvent::Type type = event->type();
  if (popup_ && type == QEvent::MouseMove &&
      popup_->property("explains") != qt(explanationAt(static_cast<QMouseEvent*>(event)->pos())))
    delete popup_;
  if (type == QEvent::Leave || type == QEvent::Wheel) delete popup_;
  if (type == QEvent::MouseMove) pointAt(static_cast<QMouseEvent*>(event)->pos());
  if (type == QEvent::Leave) pointAt(std::nullopt);
  if (type == QEvent::ToolTip && !popup_) {
    const QPoint point = static_cast<QHelpEvent*>(event)->pos();
    if (!explanationAt(point).empty()) explain(point);
  }
  return TextView::viewportEvent(event);
}

void LessonText::hideEvent(QHideEvent* event) {
  delete popup_;
  pointAt(std::nullopt);
  TextView::hideEvent(event);
}

}  // namespace sarah::ui
