#pragma once

#include <QFrame>
#include <QLabel>
#include <QPushButton>
#include <functional>

namespace sarah::ui {

/// A message above the plots, with an optional remedy. It never blocks the window.
class Banner : public QFrame {
  Q_OBJECT

 public:
  /// `id` is its object name.
  explicit Banner(const QString& id = "banner");

  void tell(const QString& message) { offer(message, {}, {}); }
  /// For news that is no trouble, in a calm colour.
  void inform(const QString& message, const QString& remedyName = {},
              std::function<void()> remedy = {});
  void offer(const QString& message, const QString& remedyName, std::function<void()> remedy);
  /// A second button for the present message.
  void offerToo(const QString& name, std::function<void()> choice);
  /// The present message goes at the first recheck() at which it is no longer true.
  void keepWhile(std::function<bool()> isTrue) { isTrue_ = std::move(isTrue); }
  void recheck();
  /// Empty while it is hidden.
  QString message() const { return isHidden() ? QString() : label_->text(); }

 private:
  void setCalm(bool calm);

  QLabel* label_;
  QPushButton* remedyButton_;
  QPushButton* otherButton_;
  std::function<void()> remedy_;
  std::function<void()> other_;
  std::function<bool()> isTrue_;
};

}  // namespace sarah::ui
