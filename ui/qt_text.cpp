#include "ui/qt_text.h"

#include <QStringList>
#include <cmath>

namespace sarah::ui {
namespace {

constexpr QStringView kRaised = u"⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
constexpr QStringView kLevel = u"0123456789−";

}  // namespace

QStringList qt(const std::vector<std::string>& texts) {
  QStringList list;
  for (const std::string& text : texts) list << qt(text);
  return list;
}

std::filesystem::path toFsPath(const QString& path) {
  return path.toStdU16String();
}

QString fileNameFrom(const QString& words) {
  QString name = words.left(60);
  for (QChar& letter : name) letter = letter.isLetterOrNumber() ? letter : ' ';
  return name.trimmed().isEmpty() ? "untitled" : name.simplified().replace(' ', '-');
}

QString plainTip(const QString& text) {
  return "<p>" + text.toHtmlEscaped().replace('\n', "<br>") + "</p>";
}

QString powerOfTen(int exponent) {
  QString text = exponent < 0 ? "10⁻" : "10";
  for (const QChar digit : QString::number(std::abs(exponent))) text += kRaised[digit.digitValue()];
  return text;
}

std::pair<QString, QString> splitExponent(const QString& text) {
  QString base;
  QString exponent;
  for (const QChar letter : text) {
    const qsizetype place = kRaised.indexOf(letter);
    place < 0 ? base += letter : exponent += kLevel[place];
  }
  return {base, exponent};
}

QString spacedNorms(QString text) {
  // The word joiners keep a line from breaking at those spaces.
  return text.replace("‖", "\u200a\u2060‖\u200a\u2060");
}

QString prettyNumber(double value, int digits) {
  if (std::isnan(value)) return "–";
  if (std::isinf(value)) return value > 0 ? "∞" : "−∞";
  const QStringList parts = QString::number(value, 'e', digits - 1).split('e');
  const int exponent = parts[1].toInt();
  if (exponent >= -3 && exponent < 6) {
    const double rounded = parts.join('e').toDouble();
    return QString::number(rounded + 0.0, 'g', std::max(digits, 6)).replace('-', "−");
  }
  const QString mantissa = QString::number(parts[0].toDouble(), 'g', digits).replace('-', "−");
  return (mantissa == "1" ? "" : mantissa + "×") + powerOfTen(exponent);
}

}  // namespace sarah::ui
