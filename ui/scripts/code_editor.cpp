#include "ui/scripts/code_editor.h"

#include <QPainter>
#include <QTextBlock>

#include "ui/qt_text.h"
#include "ui/scripts/indentation.h"

namespace sarah::ui {

void useCodeFont(QPlainTextEdit& pane, const Theme& theme) {
  QFont font({"DejaVu Sans Mono", "Consolas", "Menlo", "monospace"});
  font.setPixelSize(qRound(12 * theme.scale));
  pane.setFont(font);
}

CodeEditor::CodeEditor()
    : highlighter_(new LuaHighlighter(document())), gutter_(new QWidget(this)) {
  setFrameShape(NoFrame);
  gutter_->installEventFilter(this);
  connect(this, &QPlainTextEdit::blockCountChanged, this, &CodeEditor::placeGutter);
  connect(this, &QPlainTextEdit::updateRequest, gutter_, qOverload<>(&QWidget::update));
}

void CodeEditor::setTheme(const Theme& theme) {
  theme_ = theme;
  useCodeFont(*this, theme);
  highlighter_->setTheme(theme);
  placeGutter();
  showMarks();
}

std::string CodeEditor::source() const {
  return document()->toRawText().replace(QChar::ParagraphSeparator, '\n').toStdString();
}

void CodeEditor::replaceSource(const std::string& text) {
  QTextCursor cursor = textCursor();
  const int position = cursor.position();
  cursor.select(QTextCursor::Document);
  cursor.insertText(qt(text));
  cursor.setPosition(std::min(position, document()->characterCount() - 1));
  setTextCursor(cursor);
}

void CodeEditor::markLines(int fault, std::vector<int> lit) {
  faultLine_ = fault;
  litLines_ = std::move(lit);
  showMarks();
}

void CodeEditor::showMarks() {
  QList<QTextEdit::ExtraSelection> marks;
  const auto mark = [&](int line, const QColor& colour) {
    const QTextBlock block = document()->findBlockByNumber(line - 1);
    // A mark covers one row of a line that wraps.
    for (int row = 0; block.isValid() && row < std::max(block.layout()->lineCount(), 1); ++row) {
      QTextEdit::ExtraSelection selection{QTextCursor(block), {}};
      if (row > 0)
        selection.cursor.setPosition(block.position() + block.layout()->lineAt(row).textStart());
      selection.format.setBackground(colour);
      selection.format.setProperty(QTextFormat::FullWidthSelection, true);
      marks << selection;
    }
  };
  for (const int line : litLines_) mark(line, theme_.litLine());
  mark(faultLine_, blend(theme_.warningBackground, theme_.warning, 0.1));
  setExtraSelections(marks);
  gutter_->update();
}

void CodeEditor::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  if (key == Qt::Key_Escape) {
    // Tab indents, so this is the keyboard's way out.
    setTabChangesFocus(true);
    focusNextChild();
    setTabChangesFocus(false);
  } else if (key == Qt::Key_Tab || key == Qt::Key_Backtab) {
    shiftLines(textCursor(), key == Qt::Key_Tab);
  } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
    breakLine(textCursor());
    ensureCursorVisible();
  } else {
    QPlainTextEdit::keyPressEvent(event);
    if (!event->text().isEmpty() && event->text()[0].isLetter()) alignCloser(textCursor());
  }
}

void CodeEditor::resizeEvent(QResizeEvent* event) {
  QPlainTextEdit::resizeEvent(event);
  placeGutter();
  showMarks();
}

bool CodeEditor::eventFilter(QObject* watched, QEvent* event) {
  if (watched != gutter_ || event->type() != QEvent::Paint)
    return QPlainTextEdit::eventFilter(watched, event);
  paintGutter();
  return true;
}

void CodeEditor::placeGutter() {
  setTabStopDistance(2 * fontMetrics().horizontalAdvance(' '));
  const int width =
      fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 10))) + 12;
  if (viewportMargins().left() != width) setViewportMargins(width, 0, 0, 0);
  gutter_->setGeometry(0, 0, width, height());
}

void CodeEditor::paintGutter() {
  QPainter painter(gutter_);
  painter.setFont(font());
  painter.fillRect(gutter_->rect(), blend(theme_.background, theme_.grid, 0.45));
  for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
    const double top = blockBoundingGeometry(block).translated(contentOffset()).top();
    if (top > height()) break;
    const QRectF place(0, top, gutter_->width(), fontMetrics().height());
    const bool faulty = block.blockNumber() + 1 == faultLine_;
    if (faulty) painter.fillRect(place, theme_.warning);
    painter.setPen(faulty ? theme_.background : theme_.mutedText);
    painter.drawText(place.adjusted(0, 0, -6, 0), Qt::AlignRight,
                     QString::number(block.blockNumber() + 1));
  }
}

}  // namespace sarah::ui
