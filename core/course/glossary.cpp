#include "core/course/glossary.h"

#include <cctype>

#include "core/support/text.h"

namespace sarah {
namespace {

bool continuesName(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '-' || letter == '+';
}

/// The length of the phrase at the start of `text`, or 0 if it is not there.
std::size_t lengthAt(std::string_view text, std::string_view phrase) {
  if (phrase.empty() || (text[0] != phrase[0] && lowerCase(text.substr(0, 1))[0] != phrase[0]) ||
      !text.substr(1).starts_with(phrase.substr(1)))
    return 0;
  const std::size_t length = phrase.size() + (text.substr(phrase.size()).starts_with('s') ? 1 : 0);
  return length < text.size() && continuesName(text[length]) ? 0 : length;
}

}  // namespace

const std::vector<GlossaryTerm>& courseGlossary() {
  static const std::vector<GlossaryTerm> terms = [] {
    std::vector<GlossaryTerm> all;
    for (const std::string& id : lessonIds()) {
      for (const GlossaryEntry& entry : courseLesson(id).glossary) all.push_back({entry, id});
    }
    return all;
  }();
  return terms;
}

std::vector<GlossaryTerm> glossaryFor(const Lesson& lesson) {
  std::vector<GlossaryTerm> terms = courseGlossary();
  for (const GlossaryEntry& entry : lesson.glossary) {
    if (std::ranges::count(terms, entry, &GlossaryTerm::entry) > 0) continue;
    std::erase_if(terms, [&](const GlossaryTerm& known) {
      return lowerCase(known.entry.term) == lowerCase(entry.term);
    });
    terms.insert(terms.begin(), {entry, ""});
  }
  return terms;
}

std::vector<PhraseMatch> findPhrases(std::string_view text,
                                     const std::vector<std::string>& phrases) {
  std::vector<PhraseMatch> matches;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (at > 0 && continuesName(text[at - 1])) continue;
    PhraseMatch longest{.from = at};
    for (std::size_t k = 0; k < phrases.size(); ++k) {
      const std::size_t length = lengthAt(text.substr(at), phrases[k]);
      if (length > longest.length) longest = {at, length, k};
    }
    if (longest.length == 0) continue;
    matches.push_back(longest);
    at += longest.length - 1;
  }
  return matches;
}

std::vector<PhraseMatch> findTerms(std::string_view text, const std::vector<GlossaryTerm>& terms) {
  std::vector<std::string> phrases;
  std::vector<std::size_t> owners;
  for (std::size_t k = 0; k < terms.size(); ++k) {
    const GlossaryEntry& entry = terms[k].entry;
    phrases.push_back(entry.term);
    phrases.insert(phrases.end(), entry.forms.begin(), entry.forms.end());
    owners.resize(phrases.size(), k);
  }
  std::vector<PhraseMatch> matches = findPhrases(text, phrases);
  for (PhraseMatch& match : matches) match.phrase = owners[match.phrase];
  return matches;
}

}  // namespace sarah
