#include "core/data/foreign_formats.h"

#include <algorithm>
#include <array>

#include "core/support/text.h"

namespace sarah {
namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
  /// Its first bytes; for a kind of zip, the end of a member's path.
  std::string_view sign;
  std::string_view what;
  std::string_view advice;
  std::size_t offset = 0;
};

constexpr std::string_view kSaveAs =
    "Open it in its own program, choose Save As, and pick .xlsx or CSV";
constexpr std::string_view kUnpack = "Unpack it, and open the data file inside";
constexpr std::string_view kFromR = R"(Read it in R, and save it with write.csv(x, "data.csv"))";
constexpr std::string_view kFromPython =
    R"(If you trust it, load it in Python and save it with numpy.savez("data.npz", X=X, y=y))";
constexpr std::string_view kCopyTable = "Copy the table into a spreadsheet, and save that";

constexpr std::array kByFirstBytes = std::to_array<ForeignFormat>({
    {"\xD0\xCF\x11\xE0", "an old Excel workbook (.xls), or a workbook with a password", kSaveAs},
    {"MATLAB 5.0", "a MATLAB file (.mat)", R"(In MATLAB, use writematrix([X y], "data.csv"))"},
    {"MATLAB 7.3", "a MATLAB file (.mat)", R"(In MATLAB, use writematrix([X y], "data.csv"))"},
    {"PAR1\x15", "a Parquet file", R"(Use pandas.read_parquet(path).to_csv("data.csv"))"},
    {"ARROW1\0"sv, "an Arrow or Feather file",
     R"(Use pandas.read_feather(path).to_csv("data.csv"))"},
    {"\x89HDF", "an HDF5 file",
     R"(Read its arrays with h5py, and save them with numpy.savez("data.npz", X=X, y=y))"},
    {"SQLite format 3", "an SQLite database",
     R"(Use sqlite3 -header -csv FILE "select * from TABLE" > data.csv)"},
    {"\x80\x02", "a Python pickle, which could run any code when loaded", kFromPython},
    {"\x80\x03", "a Python pickle, which could run any code when loaded", kFromPython},
    {"\x80\x04", "a Python pickle, which could run any code when loaded", kFromPython},
    {"\x80\x05", "a Python pickle, which could run any code when loaded", kFromPython},
    {"RDX2\n", "an R data file (.RData)", kFromR},
    {"RDX3\n", "an R data file (.RData)", kFromR},
    {"X\n\0\0\0"sv, "an R data file (.rds)", kFromR},
    {"$FL2@", "an SPSS file (.sav)", R"(Use pandas.read_spss(path).to_csv("data.csv"))"},
    {"<stata_dta>", "a Stata file (.dta)", R"(Use pandas.read_stata(path).to_csv("data.csv"))"},
    {"\xC2\xEA\x81\x60", "a SAS file (.sas7bdat)",
     R"(Use pandas.read_sas(path).to_csv("data.csv"))", 12},
    {"%%MatrixMarket", "a Matrix Market file",
     "Read it with scipy.io.mmread, and save it with sklearn.datasets.dump_svmlight_file"},
    {"%PDF-", "a PDF document", kCopyTable},
    {"7z\xBC\xAF", "a 7-Zip archive", kUnpack},
    {"Rar!\x1A", "a RAR archive", kUnpack},
    {"\x28\xB5\x2F\xFD", "packed with Zstandard", kUnpack},
    {"\x1F\x9D", "packed with compress (.Z)", kUnpack},
    {"ustar\0"sv, "a tar archive", kUnpack, 257},
    {"ustar  \0"sv, "a tar archive", kUnpack, 257},
});

constexpr std::array kByMember = std::to_array<ForeignFormat>({
    {"META-INF/manifest.xml", "an OpenDocument file, such as an .ods spreadsheet", kSaveAs},
    {"xl/workbook.bin", "a binary Excel workbook (.xlsb)", kSaveAs},
    {"Index/Document.iwa", "an Apple Numbers document", "Choose File > Export To > Excel"},
    {"word/document.xml", "a Word document", kCopyTable},
    {"/data.pkl", "a PyTorch file, which could run any code when loaded", kFromPython},
    {"indptr.npy", "a sparse matrix of SciPy's, which has no labels",
     "Save it with its labels by sklearn.datasets.dump_svmlight_file"},
});

[[noreturn]] void refuseAs(const ForeignFormat& format, const std::string& name) {
  refuse("{}: this is {}. SARAH Lab does not read that. {}.", name, format.what, format.advice);
}

}  // namespace

void refuseForeignFormat(std::string_view head, const std::string& name) {
  for (const ForeignFormat& format : kByFirstBytes) {
    if (head.substr(std::min(format.offset, head.size())).starts_with(format.sign))
      refuseAs(format, name);
  }
  // The oldest version, and Octave's text, have no sign of their own.
  if (lowerCase(name).ends_with(".mat") &&
      (head.find('\0') != head.npos || head.starts_with("# Created by Octave")))
    refuseAs(kByFirstBytes[1], name);
}

void refuseForeignZip(const ZipFile& zip) {
  for (const ForeignFormat& format : kByMember) {
    if (std::ranges::any_of(zip.members(),
                            [&](const std::string& path) { return path.ends_with(format.sign); }))
      refuseAs(format, zip.name());
  }
}

}  // namespace sarah
