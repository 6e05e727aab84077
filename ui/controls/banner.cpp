#include "ui/controls/banner.h"

#include <QStyle>
#include "ui/controls/widgets.h"
#include "ui/look/icons.h"

namespace sarah::ui {

Banner::Banner(const QString& id)
    : label_(plainLabel()), remedyButton_(new QPushButton), otherButton_(new QPushButton) {
  setObjectName(id);
  otherButton_->setObjectName("other-remedy");
  describe(*otherButton_, "Another choice", "Another choice");
  label_->setTextInteractionFlags(Qt::TextSelectableByMouse);
  label_->setMinimumWidth(1);
  remedyButton_->setObjectName("remedy");
  QToolButton* close = makeIconButton(Glyph::Close, "dismiss", "Dismiss", "Dismiss this message");
  QHBoxLayout* layout = rowOf({label_, remedyButton_, otherButton_, close});
  layout->setContentsMargins(12, 6, 6, 6);
  layout->setStretch(0, 1);
  setLayout(layout);
  hide();
  connect(close, &QToolButton::clicked, this, &Banner::hide);
  connect(otherButton_, &QPushButton::clicked, this, [this] {
    hide();
    if (const auto other = std::exchange(other_, nullptr)) other();
  });
  connect(remedyButton_, &QPushButton::clicked, this, [this] {
    hide();
    if (const auto remedy = std::exchange(remedy_, nullptr)) remedy();
  });
}

void Banner::setCalm(bool calm) {
  setGround(*this, calm ? Ground::TopBar : Ground::Alert);
  setTone(*label_, calm ? Tone::Muted : Tone::Warning);
}

void Banner::inform(const QString& message, const QString& remedyName,
                    std::function<void()> remedy) {
  offer(message, remedyName, std::move(remedy));
  setCalm(true);
}

void Banner::offerToo(const QString& name, std::function<void()> choice) {
  other_ = std::move(choice);
  otherButton_->setText(name);
  describe(*otherButton_, name, name);
  otherButton_->show();
}

void Banner::recheck() {
  if (isTrue_ && !isTrue_()) hide();
}

void Banner::offer(const QString& message, const QString& remedyName,
                   std::function<void()> remedy) {
  otherButton_->hide();
  isTrue_ = nullptr;
  label_->setText(message);
  remedy_ = std::move(remedy);
  remedyButton_->setText(remedyName);
  describe(*remedyButton_, remedyName, remedyName);
  remedyButton_->setVisible(remedy_ != nullptr);
  setCalm(false);
  show();
  announce(*label_, message);
}

}  // namespace sarah::ui
