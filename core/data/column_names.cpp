#include "core/data/column_names.h"

#include <algorithm>
#include <array>
#include <ranges>

#include "core/support/text.h"

namespace sarah {
namespace {

/// Each list has a space before and after every word.
constexpr std::array<std::pair<NameSense, std::string_view>, 4> kWords{{
    {NameSense::Target, " label labels lbl target targets y "},
    {NameSense::Class,
     " class classes classification klasse classe clase outcome diagnosis survived survival species"
     " variety cultivar category response result churn exited attrition default defaulted fraud"
     " spam passed admit admitted approved purchased clicked died death disease diabetes stroke"
     " cancer malignant chd ahd potability sentiment digit letter quality status type direction "},
    {NameSense::Amount,
     " price saleprice medv mpg salary wage charges sales profit"
     " strength progression rings cnt tip yield lpsa "},
    {NameSense::Trait,
     " sex gender age year month day date time season hour name city country state region embarked"
     " race "},
}};

NameSense senseOf(const std::string& word) {
  for (const auto& [sense, words] : kWords) {
    if (isAmong(word, words)) return sense;
  }
  return NameSense::Unknown;
}

bool endsInAnyOf(std::string_view text, std::string_view endings) {
  return std::ranges::any_of(splitAt(" ", endings),
                             [&](const std::string& end) { return text.ends_with(end); });
}

/// One of the SI's, perhaps with a prefix and a power.
bool isUnitSymbol(std::string_view symbol) {
  constexpr std::string_view kSymbols = " m g s A K V W J N Pa Hz L l M mol bar Wh eV Ω ohm B ";
  for (const std::string_view power : {"^2", "^3", "²", "³"}) {
    if (symbol.ends_with(power)) symbol.remove_suffix(power.size());
  }
  if (symbol.ends_with("m2") || symbol.ends_with("m3")) symbol.remove_suffix(1);
  const auto fits = [&](std::string_view prefix) {
    return symbol.starts_with(prefix) && isAmong(symbol.substr(prefix.size()), kSymbols);
  };
  return std::ranges::any_of(std::array{"", "n", "u", "µ", "μ", "m", "c", "d", "h", "k", "M", "G"},
                             fits);
}

}  // namespace

bool isAmong(std::string_view word, std::string_view list) {
  return !word.empty() && word.find(' ') == word.npos &&
         list.find(' ' + std::string(word) + ' ') != list.npos;
}

bool isUnit(std::string_view cell) {
  constexpr std::string_view kUnitWords =
      " - – — % ‰ $ € £ usd eur gbp chf c f deg degc degf degrees rad rpm ppm ppb db psi mmhg bpm "
      "kcal"
      " sec min minutes h hr hours d days weeks months yr years in inch inches ft lb lbs oz"
      " mph volts percent pct points count counts pcs none unitless a.u. bool ";
  const bool bracketed = (cell.starts_with('[') && cell.ends_with(']')) ||
                         (cell.starts_with('(') && cell.ends_with(')'));
  if (bracketed || cell.starts_with("°") || cell == "yes/no" || cell == "0/1") return true;
  const std::string_view first = cell.substr(0, cell.find_first_of("/*"));
  const std::string word = lowerCase(first);
  return isUnitSymbol(first) || isAmong(word, kUnitWords) || cell.starts_with("1/") ||
         endsInAnyOf(word, "metres meters grams litres liters seconds");
}

bool namesMoney(std::string_view name) {
  std::vector<std::string> words = wordsOf(name);
  while (!words.empty() && (isUnit(words.back()) || isDigit(words.back()[0]) ||
                            isAmong(words.back(), " k dollars euros pounds thousands ")))
    words.pop_back();
  if (words.empty()) return false;
  const std::string whole = joined(words, "");
  if (isAmong(words.back(), " wage wages pay rent cost revenue sales profit charges ") ||
      endsInAnyOf(whole, "price salary"))
    return true;
  // By itself, a value may be that of anything.
  return std::ranges::any_of(
      std::array<std::string_view, 3>{"value", "val", "worth"}, [&](auto end) {
        return whole.ends_with(end) && endsInAnyOf(whole.substr(0, whole.size() - end.size()),
                                                   "house home property land car market sale net");
      });
}

std::vector<std::string> wordsOf(std::string_view name) {
  std::vector<std::string> words{""};
  bool afterSmall = false;
  for (const char letter : name) {
    const bool capital = letter >= 'A' && letter <= 'Z';
    const bool small = letter >= 'a' && letter <= 'z';
    const bool inWord = capital || small || (letter >= '0' && letter <= '9') ||
                        static_cast<unsigned char>(letter) >= 0x80;
    if (!inWord || (capital && afterSmall)) words.emplace_back();
    if (inWord) words.back() += lowerCase({&letter, 1});
    afterSmall = small;
  }
  std::erase(words, "");
  return words;
}

NameReading readName(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name);
  // These are features in as many data sets as they are labels.
  const auto isVague = [](const std::string& word) {
    return word == "type" || word == "status" || word == "category" || word == "direction";
  };
  const std::string whole = joined(words, "");
  if (senseOf(whole) != NameSense::Unknown) return {senseOf(whole), !isVague(whole)};
  // The last word tells most, and the y of "y_pos" is a coordinate.
  for (const auto& word : std::views::reverse(words)) {
    if (word != "y" && senseOf(word) != NameSense::Unknown) return {senseOf(word), false};
  }
  return {};
}

}  // namespace sarah
