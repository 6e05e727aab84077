#include <bit>

#include "core/data/idx_reader.h"
#include "core/files/experiment_file.h"
#include "core/support/text.h"
#include "tests/support/data.h"
#include "tests/support/property.h"

namespace sarah::test {
namespace {

/// Every number has a fraction or is zero, so that the text is never ambiguous.
Rows arbitraryRows() {
  const auto columns = *anyIn(1, 6);
  Rows rows(*anyIn(1, 12));
  for (std::vector<double>& row : rows) {
    for (int j = 0; j < columns; ++j) {
      const bool stored = j + 1 == columns || *rc::gen::arbitrary<bool>();
      row.push_back(stored ? std::ldexp(*anyIn(-99'999, 99'999) + 1.0 / 3, *anyIn(-70, 20)) : 0);
    }
    row.push_back(*anyIn(-3, 3));
  }
  return rows;
}

TEST(WriteThenRead, Libsvm) {
  checkProperty(300, [] {
    const Rows rows = arbitraryRows();
    const bool backwards = *rc::gen::arbitrary<bool>();
    const bool zeros = *rc::gen::arbitrary<bool>();
    const auto lineEnd = *rc::gen::element<std::string>("\n", "\r\n", " # note\n\n");
    std::string text;
    for (const std::vector<double>& row : rows) {
      std::vector<std::string> entries;
      for (std::size_t j = 0; j + 1 < row.size(); ++j) {
        if (zeros || row[j] != 0) entries.push_back(fmt::format("{}:{}", j + 1, row[j]));
      }
      if (backwards) std::ranges::reverse(entries);
      text += fmt::format("{} {}{}", row.back(), joined(entries, " "), lineEnd);
    }
    RC_ASSERT(rowsOf(readBytes(text).train) == rows);
  });
}

TEST(WriteThenRead, Table) {
  checkProperty(1000, [] {
    const Rows rows = arbitraryRows();
    const auto delimiter = *rc::gen::element<std::string>(",", ", ", ";", "\t", "  ");
    const bool comma = *rc::gen::arbitrary<bool>();
    const bool quoted = *rc::gen::arbitrary<bool>() || (comma && delimiter[0] == ',');
    const bool header = *rc::gen::arbitrary<bool>();
    const auto lineEnd = *rc::gen::element<std::string>("\n", "\r\n", "\n\n");
    std::vector<std::string> cells;
    cells.reserve(rows[0].size());
    for (std::size_t j = 0; j < rows[0].size(); ++j) cells.push_back(fmt::format("x{}", j));
    std::string text = header ? *rc::gen::element<std::string>("", "Results\n") +
                                    joined(cells, delimiter) + lineEnd
                              : "";
    for (const std::vector<double>& row : rows) {
      for (std::size_t j = 0; j < row.size(); ++j) {
        cells[j] = fmt::format("{0}{1}{0}", quoted ? "\"" : "", row[j]);
        if (comma) std::ranges::replace(cells[j], '.', ',');
      }
      text += joined(cells, delimiter) + lineEnd;
    }
    RC_LOG() << text;
    RC_ASSERT(rowsOf(readBytes(text).train) == rows);
  });
}

std::string bigEndian(std::uint64_t value, unsigned size) {
  std::string bytes;
  for (unsigned k = size; k-- > 0;) bytes += static_cast<char>(value >> (8 * k));
  return bytes;
}

Dataset readIdxBytes(const std::string& images, const std::string& labels) {
  Monitor monitor;
  ByteSource first("images", images, monitor);
  ByteSource second("labels", labels, monitor);
  return readIdx(first, second);
}

TEST(WriteThenRead, Idx) {
  checkProperty(200, [] {
    const Rows rows = arbitraryRows();
    std::string images =
        bigEndian(0x0E02, 4) + bigEndian(rows.size(), 4) + bigEndian(rows[0].size() - 1, 4);
    std::string labels = bigEndian(0x0901, 4) + bigEndian(rows.size(), 4);
    for (const std::vector<double>& row : rows) {
      for (std::size_t j = 0; j + 1 < row.size(); ++j)
        images += bigEndian(std::bit_cast<std::uint64_t>(row[j]), 8);
      labels += static_cast<char>(static_cast<int>(row.back()));
    }
    RC_ASSERT(rowsOf(readIdxBytes(images, labels)) == rows);
  });
}

/// A valid file with some bytes replaced, which gets further into a parser than noise does.
std::string damaged(std::string bytes) {
  if (*anyIn(0, 5) == 0) return *rc::gen::arbitrary<std::string>();
  for (int edits = *anyIn(1, 4); edits > 0; --edits) {
    const auto piece =
        *rc::gen::oneOf(rc::gen::element<std::string>("", "\"", ",", ";", ":", "\n", " ", "#", "-",
                                                      "1e999", "[", "{"),
                        rc::gen::container<std::string>(2, rc::gen::arbitrary<char>()));
    bytes.replace(*anyIn<std::size_t>(0, bytes.size()), *anyIn<std::size_t>(0, 3), piece);
  }
  return bytes;
}

bool isUtf8(std::string_view text) {
  while (utf8Length(text) > 0) text.remove_prefix(utf8Length(text));
  return text.empty();
}

void expectSound(const Dataset& data) {
  for (const std::vector<double>& row : data.features.columns() < 1000 ? rowsOf(data) : Rows()) {
    RC_ASSERT(std::ranges::all_of(row, [](double value) { return std::isfinite(value); }));
  }
  RC_ASSERT(data.features.rows() == std::ssize(data.labels));
}

TEST(ArbitraryBytes, LoadSoundlyOrAreRefusedInValidText) {
  const std::string labels = bigEndian(0x0801, 4) + bigEndian(2, 4) + "\1\2";
  const std::string images = bigEndian(0x0802, 4) + bigEndian(2, 4) + bigEndian(3, 4) + "abcdef";
  const std::string experiment = experimentText(openingExperiment(), {});
  checkProperty(2000, [&] {
    RC_ASSERT(isUtf8(refusal([] {
      expectSound(readBytes(damaged("1 1:0.5 3:2 # c\n-1 qid:2 2:1\n1 4:1e3\n")).train);
    })));
    RC_ASSERT(isUtf8(refusal(
        [] { expectSound(readBytes(damaged("a,b,label\n1.5,\"x\",p\n,y,q\n3,x,p\n")).train); })));
    RC_ASSERT(isUtf8(refusal([&] { expectSound(readIdxBytes(damaged(images), labels)); })));
    RC_ASSERT(isUtf8(
        refusal([&] { parseExperiment(JsonNode::parse(damaged(experiment), "input"), {}); })));
  });
}

}  // namespace
}  // namespace sarah::test
