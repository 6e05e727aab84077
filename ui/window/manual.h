#pragma once

#include <QDialog>
#include <QLineEdit>
#include <QListWidget>
#include <QTextBrowser>

namespace sarah::ui {

/// The pages of docs/, which are compiled into the program, with a search through all of them.
class Manual : public QDialog {
  Q_OBJECT

 public:
  explicit Manual(QWidget* parent);

  /// A link as a page has it, such as "export.md#presets".
  void follow(const QUrl& link);

 protected:
  void resizeEvent(QResizeEvent* event) override;

 private:
  /// What was typed, without an ending, so that "linking" finds "linked".
  QString sought() const;
  bool findNext();
  void listMatches();
  void showPage();
  void fitPictures();

  QLineEdit* search_ = new QLineEdit;
  QListWidget* pages_ = new QListWidget;
  QTextBrowser* text_ = new QTextBrowser;
};

/// Opens it, or brings the open one to the front.
void showManual(QWidget& window);

}  // namespace sarah::ui
