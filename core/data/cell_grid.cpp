#include "core/data/cell_grid.h"

#include <algorithm>
#include <map>

#include "core/data/limits.h"
#include "core/support/text.h"

namespace sarah {

CellGrid::CellGrid(std::string text, char delimiter, const std::string& name, Monitor& monitor)
    : text_(std::move(text)), delimiter_(delimiter) {
  while (at_ < text_.size()) {
    if (line_ % 1024 == 0)
      monitor.report(static_cast<double>(at_) / static_cast<double>(text_.size()));
    const std::size_t begin = at_;
    const Index line = line_;
    readRow();
    if (unclosedQuoteLine_ == 0 && static_cast<Index>(at_ - begin) > limits::kLineBytes) {
      refuse("{}, line {}: the line is longer than the limit of {} MiB.", name, line,
             limits::kLineBytes >> 20);
    }
    if (rows() > limits::kRows || std::ssize(cells_) > limits::kStoredValues) {
      refuse("{}, line {}: the table is past the limit of {} rows or {} cells.", name, line,
             limits::kRows, limits::kStoredValues);
    }
  }
}

bool CellGrid::atDelimiter() const {
  return text_[at_] == delimiter_ || (delimiter_ == ' ' && text_[at_] == '\t');
}

void CellGrid::skipSpaces() {
  while (at_ < text_.size() && (text_[at_] == ' ' || (text_[at_] == '\t' && delimiter_ != '\t')))
    ++at_;
}

/// Moves a quoted cell's content over its opening quote, and returns where that content ends.
std::size_t CellGrid::unquote() {
  const Index openedOn = line_;
  std::size_t end = at_++;
  for (; at_ < text_.size(); ++at_) {
    if (text_[at_] == '"') {
      ++at_;
      if (at_ == text_.size() || text_[at_] != '"') return end;
    }
    if (text_[at_] == '\n') ++line_;
    text_[end++] = text_[at_];
  }
  unclosedQuoteLine_ = openedOn;
  return end;
}

void CellGrid::readCell() {
  const std::size_t begin = at_;
  const bool quoted = !atLineEnd() && text_[at_] == '"';
  quoted_.push_back(quoted);
  std::size_t end = quoted ? unquote() : at_;
  while (!atLineEnd() && !atDelimiter()) text_[end++] = text_[at_++];
  const std::string_view content = trimmed(std::string_view(text_).substr(begin, end - begin));
  cells_.push_back({static_cast<std::uint32_t>(content.data() - text_.data()),
                    static_cast<std::uint32_t>(content.size())});
}

void CellGrid::readRow() {
  const Index line = line_;
  const std::size_t limit = at_ + limits::kLineBytes;
  for (skipSpaces(); at_ <= limit;) {
    readCell();
    if (atLineEnd()) break;
    ++at_;
    skipSpaces();
    if (delimiter_ == ' ' && atLineEnd()) break;
  }
  if (at_ < text_.size()) at_ += text_.compare(at_, 2, "\r\n") == 0 ? 2 : 1;
  ++line_;
  if (std::all_of(cells_.begin() + starts_.back(), cells_.end(),
                  [](const Cell& cell) { return cell.size == 0; })) {
    cells_.resize(starts_.back());
    quoted_.resize(starts_.back());
    return;
  }
  starts_.push_back(std::ssize(cells_));
  lines_.push_back(line);
}

Index CellGrid::rowsAbove(Index line) const {
  return std::ranges::lower_bound(lines_, line) - lines_.begin();
}

Index CellGrid::usualWidth(Index first, Index end) const {
  std::map<Index, Index> counts;
  Index usual = 0;
  // Rows that start with # are comments, unless no others stand below the first.
  for (const bool withHashes : {false, true}) {
    Index counted = 0;
    for (Index row = first; row < std::min(end, first + 500); ++row) {
      if (cell(row, 0).starts_with('#') != withHashes ||
          (withHashes && row == first && end > first + 1))
        continue;
      counted = row - first + 1;
      const Index count = ++counts[width(row)];
      if (count >= counts[usual]) usual = width(row);
    }
    if (counted > 1 || (counted == 1 && usual > 1)) break;
  }
  return usual;
}

}  // namespace sarah
