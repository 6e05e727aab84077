#include "core/data/date_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>

#include "core/data/column_names.h"
#include "core/support/text.h"

namespace sarah {
namespace {

constexpr std::string_view kMonthNames =
    " jan january feb february mar march apr april may jun june jul july aug august sep sept"
    " september oct october nov november dec december ";
/// These may stand beside a date, but make none.
constexpr std::string_view kDateFillers =
    " mon monday tue tuesday wed wednesday thu thursday fri friday sat saturday sun sunday t z am"
    " pm utc gmt st nd rd th ";

/// The text with n for a number of one or two digits, Y for one of four, D for one of eight, # for
/// any other, M for a month's name, and Q for the letter of a quarter or week. Empty if it has a
/// word that no date has.
std::string shapeOf(const std::string& text) {
  const auto isLetter = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  std::string shape;
  for (auto at = text.begin(); at != text.end();) {
    const auto start = at;
    if (isDigit(*at)) {
      at = std::find_if_not(at, text.end(), isDigit);
      const auto digits = static_cast<std::size_t>(at - start);
      shape += digits <= 8 ? "nn#Y###D"[digits - 1] : '#';
    } else if (isLetter(*at)) {
      at = std::find_if_not(at, text.end(), isLetter);
      const std::string_view word(start, at);
      const char mark = isAmong(word, " q w ") ? 'Q' : ' ';
      if (mark == ' ' && !isAmong(word, kMonthNames) && !isAmong(word, kDateFillers)) return "";
      shape += isAmong(word, kMonthNames) ? 'M' : mark;
    } else {
      shape += *at++;
    }
  }
  return shape;
}

}  // namespace

bool looksLikeDate(std::string_view text) {
  constexpr std::size_t kLongestDate = 48;
  constexpr auto kStarts = std::to_array<std::string_view>(
      {"Y-n",   "Y/n",     "Y.n.n", "Y. n. n", "n-n-n", "n-n-Y", "n/n/n", "n/n/Y", "n.n.n",
       "n.n.Y", "n. n. Y", "n/Y",   "n:n",     "D #",   "D n:n", "Y年n",  "Y년",   "n月n",
       "n時n",  "n时n",    "YQn",   "Y-Qn",    "Y Qn",  "Qn Y",  "Qn-Y",  "Qn/Y"});
  if (text.size() > kLongestDate) return false;
  const std::string spaced = shapeOf(lowerCase(text));
  const std::string_view shape =
      std::string_view(spaced).substr(std::min(spaced.find_first_not_of(" ,"), spaced.size()));
  if (shape.find('M') != shape.npos) return shape.find_first_of("nY") != shape.npos;
  // An address or a version goes on where a date would end.
  if (shape.starts_with("n.n.n.")) return false;
  return std::ranges::any_of(kStarts, [&](auto start) { return shape.starts_with(start); });
}

std::string dateText(double serial, bool from1904) {
  using namespace std::chrono;
  // Spreadsheets count a 29 February 1900, which never was.
  const sys_days origin =
      from1904 ? sys_days(1904y / 1 / 1) : sys_days(1899y / 12 / 30) + days(serial < 60 ? 1 : 0);
  const milliseconds all(std::llround(serial * 86'400'000));
  const year_month_day date(origin + floor<days>(all));
  const hh_mm_ss clock(all % days(1));
  std::string time = fmt::format("{:02}:{:02}", clock.hours().count(), clock.minutes().count());
  if (all % minutes(1) != 0ms) time += fmt::format(":{:02}", clock.seconds().count());
  if (clock.subseconds() != 0ms) time += fmt::format(".{:03}", clock.subseconds().count());
  if (serial < 1) return time;
  return fmt::format("{}-{:02}-{:02}{}", static_cast<int>(date.year()),
                     static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                     all % days(1) == 0ms ? "" : " " + time);
}

}  // namespace sarah
