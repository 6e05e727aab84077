#pragma once

#include "tests/support/packing.h"

namespace sarah::test {

/// An .xlsx file of one sheet. Each argument is XML: the sheet whole, and the content of the
/// others.
inline std::string workbookOf(const std::string& sheet, const std::string& strings = "",
                              const std::string& styles = "", const std::string& settings = "") {
  return zipped(
      {{"xl/workbook.xml",
        R"(<x:workbook><x:sheet name="S" r:id="one"/>)" + settings + "</x:workbook>"},
       {"xl/_rels/workbook.xml.rels",
        R"(<R><R Id="one" Type="a/worksheet" Target="/xl/s.xml"/><R Type="a/sharedStrings" Target="t.xml"/><R Type="a/styles" Target="u.xml"/></R>)"},
       {"xl/s.xml", sheet},
       {"xl/t.xml", "<sst>" + strings + "</sst>"},
       {"xl/u.xml", "<styles>" + styles + "</styles>"}});
}

}  // namespace sarah::test
