#include "core/data/column_names.h"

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
     " price saleprice medv medhouseval medianhousevalue mpg salary wage charges sales profit"
     " strength progression rings cnt tip yield lpsa "},
    {NameSense::Trait,
     " sex gender age year month day date time season hour name city country state region embarked"
     " race "},
}};

NameSense senseOf(const std::string& word) {
  for (const auto& [sense, words] : kWords) {
    if (!word.empty() && words.find(' ' + word + ' ') != words.npos) return sense;
  }
  return NameSense::Unknown;
}

}  // namespace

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
