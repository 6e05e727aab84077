#include <QDir>
#include <QMimeData>
#include <QSignalSpy>
#include <QTcpServer>
#include <QTcpSocket>

#include <QClipboard>
#include <QHeaderView>
#include "core/support/text.h"
#include "tests/ui/window_fixture.h"
#include "ui/data/catalogue_dialog.h"
#include "ui/data/import_dialog.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

const QByteArray kRows = "1 1:1 2:0.5\n-1 1:-1\n1 2:2\n";

/// As many rows as the catalogue has for this data set.
QByteArray allRowsOf(const std::string& name) {
  const Index rows = findNamedData(name)->rows;
  return kRows + QByteArray("1 1:1\n").repeated(rows - 3);
}

/// An HTTP server on loopback that is the mirror while it lives. It gives `replies` in turn, and
/// stays silent on an empty one.
class Mirror {
 public:
  explicit Mirror(QList<QByteArray> replies) : replies_(std::move(replies)) {
    server_.listen(QHostAddress::LocalHost);
    qputenv("SARAHLAB_MIRROR", "http://127.0.0.1:" + QByteArray::number(server_.serverPort()));
    QObject::connect(&server_, &QTcpServer::newConnection, [this] {
      QTcpSocket* socket = server_.nextPendingConnection();
      QObject::connect(socket, &QTcpSocket::readyRead, [this, socket] { answer(*socket); });
    });
  }
  Mirror(const Mirror&) = delete;
  Mirror& operator=(const Mirror&) = delete;
  ~Mirror() {
    qputenv("SARAHLAB_MIRROR", "off://tests");
    std::filesystem::remove_all(dataCacheFolder());
  }

  QList<QByteArray> paths;

 private:
  void answer(QTcpSocket& socket) {
    paths << socket.readAll().split(' ').value(1);
    const QByteArray reply = replies_.value(std::min(paths.size(), replies_.size()) - 1);
    if (reply.isEmpty()) return;
    socket.write(reply);
    socket.disconnectFromHost();
  }

  QTcpServer server_;
  QList<QByteArray> replies_;
};

QByteArray reply(const QByteArray& status, const QByteArray& body, qsizetype extraLength = 0) {
  return "HTTP/1.1 " + status + "\r\nConnection: close\r\nContent-Length: " +
         QByteArray::number(body.size() + extraLength) + "\r\n\r\n" + body;
}

std::string downloadA3a(std::chrono::milliseconds patience = std::chrono::seconds(30)) {
  const ui::Download download(*findNamedData("a3a"), patience);
  QSignalSpy ended(&download, &ui::Download::ended);
  return ended.wait(60'000) ? ended[0][0].toString().toStdString() : "it never ended";
}

TEST(Download, FollowsARedirectAndKeepsTheFile) {
  const Mirror mirror(
      {reply("302 Found\r\nLocation: /moved", ""), reply("200 OK", allRowsOf("a3a"))});
  EXPECT_EQ(downloadA3a(), "");
  EXPECT_EQ(mirror.paths, (QList<QByteArray>{"/~cjlin/libsvmtools/datasets/binary/a3a", "/moved"}));
  EXPECT_EQ(readFile(pathText(dataCacheFolder() / "a3a")), allRowsOf("a3a").toStdString());
}

TEST(Download, KeepsNothingOfAFailure) {
  const std::vector<std::pair<QByteArray, std::string>> failures{
      {reply("404 Not Found", "gone"), "status 404"},
      {reply("200 OK", kRows, 500), "was cut"},
      {"HTTP/1.0 200 OK\r\n\r\n" + kRows, "3 rows, not 3185"},
      {reply("200 OK", kRows), "3 rows, not 3185"},
      {reply("206 Partial Content", allRowsOf("a3a")), "status 206"},
      {reply("200 OK", "<html><body>Please log in</body></html>"), "web page"},
      {"", "timed out"}};
  for (const auto& [answer, cause] : failures) {
    const Mirror mirror({answer});
    EXPECT_THAT(downloadA3a(std::chrono::milliseconds(answer.isEmpty() ? 100 : 30'000)),
                HasSubstr(cause));
    EXPECT_TRUE(std::filesystem::is_empty(dataCacheFolder())) << cause;
  }
}

TEST(Download, CanCheckEveryDataSetsRows) {
  for (const NamedData& data : namedData())
    EXPECT_TRUE(data.addresses.empty() || data.rows > 0) << data.name;
}

class Data : public Window {
 protected:
  ui::ImportDialog& importDialog() {
    auto& dialog = *window.findChildren<ui::ImportDialog*>().last();
    EXPECT_TRUE(waitUntil([&] { return !dialog.busy(); }));
    return dialog;
  }
  void useSuggestion() {
    const qsizetype before = replacements.count();
    click("use", &importDialog());
    ASSERT_TRUE(waitUntil([&] { return replacements.count() > before; }));
    showWholeRun();
  }
  std::string summary() {
    return find<QPlainTextEdit>("summary", &importDialog()).toPlainText().toStdString();
  }
  /// Clicks the line's number in the preview, and then this entry of its menu.
  void pointAtLine(int line, int entry) {
    auto& table = *importDialog().findChild<ui::PreviewTable*>();
    int row = 0;
    while (row < table.rowCount() && table.verticalHeaderItem(row)->text().toInt() != line) ++row;
    ASSERT_LT(row, table.rowCount());
    table.scrollTo(table.model()->index(row, 0));
    QTest::mouseClick(table.verticalHeader()->viewport(), Qt::LeftButton, {},
                      {10, table.rowViewportPosition(row) + 10});
    auto& menu = find<QMenu>("line-menu", &table);
    QTest::mouseClick(&menu, Qt::LeftButton, {},
                      menu.actionGeometry(menu.actions().at(entry)).center());
  }
  void openNamed(const std::string& name) {
    open(folder.write("named.json",
                      R"({"format": 1, "problem": {"kind": "logistic", "l2": 1, "data": ")" + name +
                          R"("}, "methods": [{"id": "gd"}]})"));
  }

  QSignalSpy replacements{&lab().document(), &ui::Document::replaced};
};

TEST_F(Data, ADownloadStartsOnlyWhenAskedAndCanBeCancelled) {
  const Mirror mirror({"", reply("200 OK", allRowsOf("w1a"))});
  openNamed("w1a");
  EXPECT_THAT(banner().toStdString(), HasSubstr("not on this computer"));
  click("remedy");
  EXPECT_TRUE(mirror.paths.isEmpty());
  click("use");
  ASSERT_TRUE(waitUntil([&] { return !mirror.paths.isEmpty(); }));
  EXPECT_TRUE(std::filesystem::is_empty(dataCacheFolder())) << "so even a kill leaves nothing";
  window.findChild<ui::CatalogueDialog*>()->reject();
  EXPECT_TRUE(std::filesystem::is_empty(dataCacheFolder()));

  openNamed("w1a");
  click("remedy");
  click("use");
  ASSERT_TRUE(waitUntil([&] { return results().constants.n == 2477; }));
  EXPECT_EQ(experiment().problem.data.source, "w1a");
}

TEST_F(Data, TheClassroomFolderIsSearchedFirst) {
  folder.write("classroom/ijcnn1.t", kRows.toStdString());
  qputenv("SARAHLAB_DATA", folder.file("classroom").c_str());
  openNamed("ijcnn1.t");
  qunsetenv("SARAHLAB_DATA");
  EXPECT_EQ(results().constants.n, 3);
}

TEST_F(Data, ADroppedFileIsPreviewedAndRunsInOneClick) {
  const std::string path = folder.write(
      "mine.csv", "id;größe;art;label\n1;1,5;a;ja\n2;2,5;b;nein\n3;0,5;a;nein\n4;4;b;ja\n");
  QMimeData mime;
  mime.setUrls({QUrl::fromLocalFile(ui::qt(path))});
  QDragEnterEvent enter({500, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
  QDropEvent drop({500, 300}, Qt::CopyAction, &mime, Qt::LeftButton, {});
  QApplication::sendEvent(&window, &enter);
  QApplication::sendEvent(&window, &drop);
  settle();
  EXPECT_THAT(find<QPlainTextEdit>("summary", &importDialog()).toPlainText().toStdString(),
              testing::AllOf(HasSubstr("4 rows, 3 features"), HasSubstr(R"("id" was left out)")));
  useSuggestion();
  EXPECT_EQ(experiment().problem.kind, ProblemKind::Logistic);
  EXPECT_EQ(results().constants.d, 4);
  EXPECT_THAT(results().troubles(), testing::IsEmpty());
}

TEST_F(Data, ARefusalCanBeOverruledInThePreviewAndTheChoiceIsKept) {
  open(folder.write("mine.csv", "a,b,label\n1,2,0\nlost,3,1\n2,5,1\n"));
  EXPECT_THAT(find<QLabel>("error", &importDialog()).text().toStdString(), HasSubstr("line 3"));
  EXPECT_FALSE(find<QPushButton>("use").isEnabled());
  QTest::keyClick(&find<QComboBox>("role-0"), Qt::Key_L);
  useSuggestion();
  EXPECT_EQ(experiment().problem.data.import.columns.at("a"), ColumnRole::Ignore);
}

TEST_F(Data, AClickOnAColumnMakesItTheLabelAndTheLabelIsInView) {
  std::string text;
  for (int row = 0; row < 6; ++row) {
    for (int column = 0; column < 300; ++column)
      text += fmt::format("{}.5,", (row + 1) * (column + 2) % 7);
    text += row % 2 == 0 ? "yes\n" : "no\n";
  }
  open(folder.write("wide.csv", text));
  auto& table = *importDialog().findChild<ui::PreviewTable*>();
  const auto expectLabelInView = [&](const QString& role) {
    importDialog();
    EXPECT_EQ(find<QComboBox>(role).currentText(), "Label");
    EXPECT_TRUE(waitUntil([&] {
      return table.viewport()->rect().contains(find<QComboBox>(role).geometry().center());
    }));
  };
  expectLabelInView("role-300");
  QTest::mouseClick(table.viewport(), Qt::LeftButton, {},
                    table.visualItemRect(table.item(2, 198)).center());
  expectLabelInView("role-198");
  QTest::mouseClick(table.horizontalHeader()->viewport(), Qt::LeftButton, {},
                    {table.columnViewportPosition(199) + 30, 8});
  expectLabelInView("role-199");
  useSuggestion();
  EXPECT_EQ(experiment().problem.data.import.label, "200");
}

TEST_F(Data, AClickOnALineMakesItTheHeaderOrTheEndEvenIfNoTableWasFound) {
  std::string text = "1,2,3\n4,5\nlen,mass,sick\n";
  for (int row = 0; row < 30; ++row) text += fmt::format("{}.5,{},{}\n", row % 7, row % 5, row % 2);
  open(folder.write("log.csv", text + "7,7,7\n8,8\n"));
  EXPECT_THAT(find<QLabel>("error", &importDialog()).text().toStdString(), HasSubstr("line 2"));
  pointAtLine(3, 0);
  EXPECT_THAT(find<QLabel>("error", &importDialog()).text().toStdString(), HasSubstr("line 35"));
  pointAtLine(33, 1);
  EXPECT_THAT(summary(), HasSubstr("30 rows, 2 features"));
  auto& lastLine = find<QLineEdit>("last-line");
  EXPECT_EQ(lastLine.text(), "33");
  lastLine.setFocus();
  lastLine.selectAll();
  QTest::keyClicks(&lastLine, "23\r");
  EXPECT_THAT(summary(), HasSubstr("20 rows, 2 features"));
  useSuggestion();
  EXPECT_EQ(experiment().problem.data.import,
            (ImportChoices{.label = "sick", .headerLine = 3, .lastLine = 23}));
  EXPECT_EQ(results().constants.n, 20);
}

TEST_F(Data, AMissingCodeAndASplitAreEachOneClickAway) {
  std::string text = "len,mass,sick,is_train\n";
  for (int row = 0; row < 30; ++row)
    text += fmt::format("{}.5,{},{},{:d}\n", row % 7, row % 6 == 0 ? -999 : row, row % 2, row < 20);
  open(folder.write("coded.csv", text));
  EXPECT_THAT(summary(), HasSubstr("may be a code"));
  EXPECT_EQ(find<QLineEdit>("header-line").placeholderText(), "Detected: 1");
  EXPECT_EQ(find<QLineEdit>("last-line").placeholderText(), "Detected: 31");
  const auto tick = [&](const QString& offer) {
    QTest::mouseClick(&find<QCheckBox>(offer, &importDialog()), Qt::LeftButton, {}, {8, 8});
  };
  tick("offer-code");
  EXPECT_THAT(summary(), HasSubstr("-999 was taken as a missing value, in 5 cells"));
  tick("offer-code");
  EXPECT_THAT(summary(), HasSubstr("may be a code"));
  tick("offer-code");
  tick("offer-split");
  useSuggestion();
  EXPECT_THAT(experiment().problem.data.import.missingCodes, testing::ElementsAre("mass=-999"));
  EXPECT_EQ(results().constants.n, 20);
  EXPECT_TRUE(results().hasTestData);
}

TEST_F(Data, AWordAmongNumbersIsOneClickFromMissingAndADroppedRowIsStruckOut) {
  std::string text = "len,mass,sick\n1.5,OVRFLW,1\n2.5,3.5,\n";
  for (int row = 0; row < 30; ++row) text += fmt::format("{}.5,{}.25,{}\n", row % 7, row, row % 2);
  open(folder.write("overflow.csv", text));
  auto& offer = find<QCheckBox>("offer-code", &importDialog());
  EXPECT_THAT(offer.text().toStdString(), HasSubstr("OVRFLW"));
  QTest::mouseClick(&offer, Qt::LeftButton, {}, {8, 8});
  EXPECT_THAT(summary(), HasSubstr("31 rows, 2 features"));
  const auto& preview = *importDialog().findChild<QTableWidget*>();
  EXPECT_FALSE(preview.item(1, 0)->font().strikeOut());
  EXPECT_TRUE(preview.item(2, 0)->font().strikeOut());
  useSuggestion();
  EXPECT_EQ(experiment().problem.data.import.columns.at("mass"), ColumnRole::Number);
}

TEST_F(Data, ASheetCanBeChosen) {
  open(fixtureFile("formats/sheets.xlsx"));
  EXPECT_EQ(find<QComboBox>("sheet", &importDialog()).currentText(), "Größen");
  EXPECT_FALSE(find<QComboBox>("delimiter").isVisible());
  choose("sheet", 2, &importDialog());
  EXPECT_THAT(summary(), HasSubstr("#DIV/0!"));
  choose("sheet", 1, &importDialog());
  useSuggestion();
  EXPECT_EQ(experiment().problem.data.import.sheet, "Größen");
}

TEST_F(Data, PastedCellsRunAtOnceAndImproveWhenTheSearchEnds) {
  QGuiApplication::clipboard()->clear();
  trigger("paste-data");
  EXPECT_THAT(banner().toStdString(), HasSubstr("no text to paste"));
  QGuiApplication::clipboard()->setText(
      "u\tv\tspecies\r\n0\t0\tp\r\n1\t3\tq\r\n4\t1\tr\r\n1\t1\tp\r\n2\t4\tq\r\n3\t0\tr\r\n");
  trigger("paste-data");
  useSuggestion();
  EXPECT_EQ(experiment().problem.kind, ProblemKind::Softmax);
  EXPECT_THAT(banner().toStdString(), HasSubstr("were tuned"));
  EXPECT_FALSE(lab().document().modified());
  EXPECT_TRUE(experiment().methods[1].spec.parameters.contains("step"));
  const ui::PlotModel& regions = plot("boundary").model();
  EXPECT_EQ(regions.regions.size(), 3U);
  EXPECT_EQ(regions.lines.size(), 3 * experiment().methods.size());
  trigger("undo");
  EXPECT_TRUE(experiment().methods[1].spec.parameters.empty());
  EXPECT_EQ(banner(), "") << "nothing is tuned any more";

  lab().document().save(ui::qt(folder.file("kept.json")));
  open(folder.file("kept.json"));
  EXPECT_EQ(results().constants.n, 6);
}

TEST_F(Data, ChangingTheDataKeepsAllElseAndIsOneStepOfUndo) {
  load(R"({"format": 1, "problem": {"kind": "logistic", "l2": 0.25, "generate": {"n": 20, "d": 2}},
           "methods": [{"id": "sag", "step": "0.3/L"}], "seed": 7, "passes": 4})");
  const Experiment before = experiment();
  const std::string path = folder.write("mine.libsvm", kRows.toStdString());
  window.files().changeData(ui::qt(path));
  click("use", &importDialog());
  ASSERT_TRUE(waitUntil([&] { return results().constants.n == 3; }));
  Experiment expected = before;
  expected.problem.data = experiment().problem.data;
  EXPECT_EQ(experiment(), expected);
  EXPECT_EQ(expected.problem.data.source, path);

  click("remedy");
  EXPECT_GT(experiment().methods.size(), 1U);
  EXPECT_EQ(experiment().seed, 7U);
  lab().document().history().setIndex(1);
  EXPECT_EQ(experiment(), expected);
  trigger("undo");
  EXPECT_EQ(experiment(), before);
  EXPECT_EQ(banner(), "");
}

TEST_F(Data, TheNetworkIsOneChoiceAway) {
  open(fixtureFile("cases/rare_class.csv"));
  auto& kind = find<QComboBox>("kind", &importDialog());
  kind.setCurrentIndex(kind.findData(static_cast<int>(ProblemKind::Network)));
  useSuggestion();
  EXPECT_TRUE(results().hasTestData);
  EXPECT_TRUE(experiment().methods[0].spec.parameters.contains("batch"));
  EXPECT_THAT(results().troubles(), testing::IsEmpty());
}

TEST_F(Data, BadScalingIsPointedOutWithItsFix) {
  load(
      R"({"format": 1, "problem": {"kind": "logistic", "data": "breast-cancer", "l2": "1/n"}, "methods": []})");
  const double before = results().constants.kappa().value();
  ASSERT_TRUE(find<QPushButton>("fix-scaling").isVisible());
  click("fix-scaling");
  EXPECT_LT(results().constants.kappa().value(), before / 1e4);
  EXPECT_TRUE(waitUntil([&] { return !find<QPushButton>("fix-scaling").isVisible(); }));
}

}  // namespace
}  // namespace sarah::test
