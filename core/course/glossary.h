#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/course/lesson.h"

namespace sarah {

struct GlossaryTerm {
  GlossaryEntry entry;
  /// The built-in lesson that introduces it; empty if a teacher's own lesson does.
  std::string lessonId;
};

/// The terms of the whole course, in the order in which it introduces them.
const std::vector<GlossaryTerm>& courseGlossary();
/// The course's terms and the lesson's own. Where both have a term, the lesson's replaces it.
std::vector<GlossaryTerm> glossaryFor(const Lesson& lesson);

/// Where a phrase stands in a text, in bytes.
struct PhraseMatch {
  std::size_t from = 0;
  std::size_t length = 0;
  /// Its place in the list that was searched for.
  std::size_t phrase = 0;
};

/// Finds whole phrases from left to right, taking the longest where several fit. So "SARAH" is not
/// found in "SARAH+" or "BB-SARAH". A first small letter may be a capital, and an -s may follow.
std::vector<PhraseMatch> findPhrases(std::string_view text,
                                     const std::vector<std::string>& phrases);
/// The same for terms in all their forms. A match's `phrase` is the place of its term.
std::vector<PhraseMatch> findTerms(std::string_view text, const std::vector<GlossaryTerm>& terms);

}  // namespace sarah
