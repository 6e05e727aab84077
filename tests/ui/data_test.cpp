#include <QDir>
#include <QMimeData>
#include <QSignalSpy>
#include <QTcpServer>
#include <QTcpSocket>

#include "core/support/text.h"
#include "tests/ui/window_fixture.h"
#include "ui/data/catalogue_dialog.h"
#include "ui/data/import_dialog.h"

namespace sarah::test {
namespace {

using testing::HasSubstr;

const QByteArray kRows = "1 1:1 2:0.5\n-1 1:-1\n1 2:2\n";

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
  const Mirror mirror({reply("302 Found\r\nLocation: /moved", ""), reply("200 OK", kRows)});
  EXPECT_EQ(downloadA3a(), "");
  EXPECT_EQ(mirror.paths, (QList<QByteArray>{"/~cjlin/libsvmtools/datasets/binary/a3a", "/moved"}));
  EXPECT_EQ(readFile(pathText(dataCacheFolder() / "a3a")), kRows.toStdString());
}

TEST(Download, KeepsNothingOfAFailure) {
  const std::vector<std::pair<QByteArray, std::string>> failures{
      {reply("404 Not Found", "gone"), "status 404"},
      {reply("200 OK", kRows, 500), "was cut"},
      {"HTTP/1.0 200 OK\r\n\r\n" + kRows, "3 rows, not 3185"},
      {reply("200 OK", "<html><body>Please log in</body></html>"), "web page"},
      {"", "timed out"}};
  for (const auto& [answer, cause] : failures) {
    const Mirror mirror({answer});
    EXPECT_THAT(downloadA3a(std::chrono::milliseconds(answer.isEmpty() ? 100 : 30'000)),
                HasSubstr(cause));
    EXPECT_TRUE(std::filesystem::is_empty(dataCacheFolder())) << cause;
  }
}

class Data : public Window {
 protected:
  ui::ImportDialog& importDialog() {
    auto& dialog = *window.findChildren<ui::ImportDialog*>().last();
    EXPECT_TRUE(QTest::qWaitFor([&] { return !dialog.busy(); }, 60'000));
    return dialog;
  }
  void useSuggestion() {
    const qsizetype before = replacements.count();
    click("use", &importDialog());
    ASSERT_TRUE(QTest::qWaitFor([&] { return replacements.count() > before; }, 60'000));
    showWholeRun();
  }
  void openNamed(const std::string& name) {
    open(folder.write("named.json",
                      R"({"format": 1, "problem": {"kind": "logistic", "l2": 1, "data": ")" + name +
                          R"("}, "methods": [{"id": "gd"}]})"));
  }

  QSignalSpy replacements{&lab().document(), &ui::Document::replaced};
};

TEST_F(Data, ADownloadStartsOnlyWhenAskedAndCanBeCancelled) {
  const Mirror mirror({"", reply("200 OK", kRows)});
  openNamed("w1a");
  EXPECT_THAT(banner().toStdString(), HasSubstr("not on this computer"));
  click("remedy");
  EXPECT_TRUE(mirror.paths.isEmpty());
  click("use");
  ASSERT_TRUE(QTest::qWaitFor([&] { return !mirror.paths.isEmpty(); }));
  window.findChild<ui::CatalogueDialog*>()->reject();
  EXPECT_TRUE(std::filesystem::is_empty(dataCacheFolder()));

  openNamed("w1a");
  click("remedy");
  click("use");
  ASSERT_TRUE(QTest::qWaitFor([&] { return results().constants.n == 3; }, 60'000));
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

TEST_F(Data, BadScalingIsPointedOutWithItsFix) {
  load(
      R"({"format": 1, "problem": {"kind": "logistic", "data": "breast-cancer", "l2": "1/n"}, "methods": []})");
  const double before = results().constants.kappa().value();
  ASSERT_TRUE(find<QPushButton>("fix-scaling").isVisible());
  click("fix-scaling");
  EXPECT_LT(results().constants.kappa().value(), before / 1e4);
  EXPECT_TRUE(QTest::qWaitFor([&] { return !find<QPushButton>("fix-scaling").isVisible(); }));
}

}  // namespace
}  // namespace sarah::test
