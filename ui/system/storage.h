#pragma once

#include <QByteArray>
#include <QString>
#include <QVariant>
#include <functional>

class QWidget;

namespace sarah::ui {

/// All that the window opens, saves or remembers goes through this. Another system, or a test,
/// supplies its own. No call waits for the user: a question returns at once, and calls back unless
/// it is cancelled or its parent has gone.
class Storage {
 public:
  using PathTaker = std::function<void(const QString& path)>;
  using PathsTaker = std::function<void(const QStringList& paths)>;

  virtual ~Storage() = default;

  virtual void askWhatToOpen(QWidget& parent, const QString& title, PathTaker then) = 0;
  /// For several files at once. By default it asks for one.
  virtual void askWhichToOpen(QWidget& parent, const QString& title, PathsTaker then);
  /// The suffix of `suggestion` is added to a name that has none.
  virtual void askWhereToSave(QWidget& parent, const QString& title, const QString& suggestion,
                              PathTaker then) = 0;
  /// As checkWritable() does.
  virtual void checkWritable(const QString& path) const = 0;
  /// As writeSafely() does. Any thread may call it.
  virtual void write(const QString& path, const QByteArray& bytes) = 0;

  /// Where the program keeps files of its own, such as the course's progress.
  virtual QString ownFolder() const = 0;
  /// Invalid if there is none.
  virtual QVariant setting(const QString& key) const = 0;
  virtual void setSetting(const QString& key, const QVariant& value) = 0;

  template <class Value>
  Value settingOr(const QString& key, const Value& usual) const {
    const QVariant stored = setting(key);
    return stored.isValid() ? stored.value<Value>() : usual;
  }
};

/// Files on a disk, the system's file dialogs, and Qt's settings.
class DesktopStorage : public Storage {
 public:
  void askWhatToOpen(QWidget& parent, const QString& title, PathTaker then) override;
  void askWhichToOpen(QWidget& parent, const QString& title, PathsTaker then) override;
  void askWhereToSave(QWidget& parent, const QString& title, const QString& suggestion,
                      PathTaker then) override;
  void checkWritable(const QString& path) const override;
  void write(const QString& path, const QByteArray& bytes) override;
  QString ownFolder() const override;
  QVariant setting(const QString& key) const override;
  void setSetting(const QString& key, const QVariant& value) override;
};

Storage& storage();
/// Null brings the desktop's back.
void useStorage(Storage* replacement);

}  // namespace sarah::ui
