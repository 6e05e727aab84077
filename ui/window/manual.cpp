#include "ui/window/manual.h"

#include <QAbstractTextDocumentLayout>
#include <QDesktopServices>
#include <QFile>
#include <QImageReader>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>
#include <algorithm>

#include "ui/controls/widgets.h"

/// Outside any namespace, as Qt requires. Without this call the linker would leave the pages out.
static void linkManual() {
  Q_INIT_RESOURCE(manual);
}

namespace sarah::ui {
namespace {

constexpr const char* kManualFolder = ":/manual/docs/";
constexpr int kPageMargin = 26;

QString manualPage(const QString& name) {
  QFile file(kManualFolder + name);
  return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

/// In the order of the README's table of contents.
QStringList manualPages() {
  static const QRegularExpression link(R"(\(docs/([\w-]+\.md)\))");
  QStringList names;
  for (const QRegularExpressionMatch& match :
       link.globalMatch(manualPage("../README.md").section("## Manual", 1)))
    names << match.captured(1);
  names.removeDuplicates();
  return names;
}

QString anchorOf(const QString& heading) {
  static const QRegularExpression dropped(R"([^\w\- ])");
  return heading.toLower().remove(dropped).replace(' ', '-');
}

template <class Change>
void changeFragments(QTextDocument& document, Change change) {
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    for (const QTextLayout::FormatRange& range : block.textFormats()) {
      QTextCursor cursor(block);
      cursor.setPosition(block.position() + range.start);
      cursor.setPosition(cursor.position() + range.length, QTextCursor::KeepAnchor);
      change(cursor, range.format);
    }
  }
}

void styleManualPage(QTextDocument& document) {
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    QTextBlockFormat format = block.blockFormat();
    const bool isCode = format.hasProperty(QTextFormat::BlockCodeLanguage);
    format.setNonBreakableLines(false);
    format.setLineHeight(isCode ? 0 : 3, QTextBlockFormat::LineDistanceHeight);
    if (isCode) format.setBackground(look().desk);
    if (format.headingLevel() > 1) format.setTopMargin(20);
    if (format.headingLevel() > 0) format.setBottomMargin(8);
    QTextCursor(block).setBlockFormat(format);
  }
  changeFragments(document, [&](QTextCursor& cursor, QTextCharFormat format) {
    if (format.isAnchor()) format.setForeground(look().theme.link());
    if (format.fontFixedPitch() || format.hasProperty(QTextFormat::FontFamilies)) {
      format.setFontFamilies({"DejaVu Sans Mono"});
      format.setFontPointSize(0.88 * document.defaultFont().pointSizeF());
    }
    cursor.setCharFormat(format);
  });
  for (QTextFrame* frame : document.rootFrame()->childFrames()) {
    auto* table = qobject_cast<QTextTable*>(frame);
    if (table == nullptr) continue;
    QTextTableFormat format = table->format();
    format.setBorderCollapse(true);
    format.setBorder(1);
    format.setBorderBrush(look().edge);
    format.setCellPadding(5);
    table->setFormat(format);
  }
}

}  // namespace

Manual::Manual(QWidget* parent) : QDialog(parent) {
  linkManual();
  setObjectName("manual");
  setAttribute(Qt::WA_DeleteOnClose);
  setWindowTitle("SARAH Lab manual");
  search_->setObjectName("manual-search");
  search_->setPlaceholderText("Search the manual");
  search_->setAccessibleName(search_->placeholderText());
  search_->setTextMargins(3, 0, 3, 0);
  pages_->setObjectName("manual-pages");
  pages_->setAccessibleName("Pages");
  pages_->setFrameShape(QFrame::NoFrame);
  pages_->viewport()->setAutoFillBackground(false);
  pages_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  text_->setObjectName("manual-text");
  text_->setFrameShape(QFrame::NoFrame);
  text_->setOpenLinks(false);
  text_->setSearchPaths({kManualFolder});
  text_->document()->setDocumentMargin(kPageMargin);
  QFont font;
  font.setPointSizeF(1.1 * font.pointSizeF());
  text_->setFont(font);
  auto* side = new QWidget;
  side->setFixedWidth(240);
  QVBoxLayout* column = columnIn(side, 10, 8);
  column->addWidget(search_);
  column->addWidget(pages_);
  setLayout(rowOf({side, text_}));
  layout()->setSpacing(0);
  for (const QString& name : manualPages()) {
    auto* item = new QListWidgetItem(manualPage(name).section('\n', 0, 0).remove("# "), pages_);
    item->setData(Qt::UserRole, name);
  }
  connect(pages_, &QListWidget::currentRowChanged, this, &Manual::showPage);
  connect(search_, &QLineEdit::textChanged, this, &Manual::listMatches);
  connect(search_, &QLineEdit::returnPressed, this, [this] {
    if (!findNext()) showPage();
  });
  connect(text_, &QTextBrowser::anchorClicked, this, &Manual::follow);
  resize(QSize(1040, 700).boundedTo(parent->size()));
  pages_->setCurrentRow(0);
}

QString Manual::sought() const {
  static const QRegularExpression ending(R"((?<=\w{4})(ing|ed|s)$)");
  return search_->text().trimmed().remove(ending);
}

bool Manual::findNext() {
  if (sought().isEmpty() || !text_->find(sought())) return false;
  QScrollBar& bar = *text_->verticalScrollBar();
  bar.setValue(bar.value() + text_->cursorRect().top() - text_->height() / 3);
  return true;
}

void Manual::listMatches() {
  int first = -1;
  for (int row = pages_->count() - 1; row >= 0; --row) {
    const QString page = manualPage(pages_->item(row)->data(Qt::UserRole).toString());
    const bool matches = page.contains(sought(), Qt::CaseInsensitive);
    pages_->setRowHidden(row, !matches);
    if (matches) first = row;
  }
  const bool stays = pages_->currentRow() >= 0 && !pages_->isRowHidden(pages_->currentRow());
  if (!stays) pages_->setCurrentRow(first);
  showPage();
}

void Manual::showPage() {
  const QListWidgetItem* item = pages_->currentItem();
  text_->setMarkdown(item != nullptr ? manualPage(item->data(Qt::UserRole).toString())
                                     : "No page has these words.");
  // As one edit, since the page would otherwise be laid out again after each change of format.
  QTextCursor edit(text_->document());
  edit.beginEditBlock();
  styleManualPage(*text_->document());
  fitPictures();
  edit.endEditBlock();
  text_->moveCursor(QTextCursor::Start);
  findNext();
}

void Manual::fitPictures() {
  QTextDocument& document = *text_->document();
  const int room = std::max(text_->width() - 2 * kPageMargin - 14, 100);
  changeFragments(document, [&](QTextCursor& cursor, const QTextCharFormat& format) {
    if (!format.isImageFormat()) return;
    QTextImageFormat picture = format.toImageFormat();
    QImage image = QImageReader(kManualFolder + picture.name()).read();
    if (image.isNull()) return;
    picture.setWidth(std::min(room, image.width()));
    // Qt would scale it without smoothing.
    document.addResource(QTextDocument::ImageResource, picture.name(),
                         image.scaledToWidth(qRound(picture.width() * devicePixelRatioF()),
                                             Qt::SmoothTransformation));
    cursor.setCharFormat(picture);
  });
}

void Manual::resizeEvent(QResizeEvent* event) {
  QDialog::resizeEvent(event);
  fitPictures();
}

void Manual::follow(const QUrl& link) {
  if (link.scheme() == "https") QDesktopServices::openUrl(link);
  for (int row = 0; row < pages_->count(); ++row) {
    if (pages_->item(row)->data(Qt::UserRole) != link.path()) continue;
    search_->clear();
    pages_->setCurrentRow(row);
  }
  const QTextDocument& document = *text_->document();
  for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
    if (block.blockFormat().headingLevel() > 0 && anchorOf(block.text()) == link.fragment())
      text_->verticalScrollBar()->setValue(
          qRound(document.documentLayout()->blockBoundingRect(block).top()));
  }
}

void showManual(QWidget& window) {
  auto* manual = window.findChild<Manual*>();
  if (manual == nullptr || manual->isHidden()) manual = new Manual(&window);
  manual->show();
  manual->raise();
  manual->activateWindow();
}

}  // namespace sarah::ui
