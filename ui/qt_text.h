#pragma once

#include <QString>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace sarah::ui {

inline QString qt(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

QStringList qt(const std::vector<std::string>& texts);

std::filesystem::path toFsPath(const QString& path);

/// "Week 1: SVRG" as "Week-1-SVRG", which any system takes.
QString fileNameFrom(const QString& words);

/// For tooltips, which guess at rich text: keeps a user's text as text, and lets it wrap.
QString plainTip(const QString& text);

/// "10⁻⁸".
QString powerOfTen(int exponent);
/// "10⁻⁸" as "10" and "−8".
std::pair<QString, QString> splitExponent(const QString& text);
/// With hair spaces beside each ‖, which would otherwise touch its neighbours.
QString spacedNorms(QString text);
/// "0.125" or "3.2×10⁻⁸", with a real minus sign.
QString prettyNumber(double value, int digits = 3);

}  // namespace sarah::ui
