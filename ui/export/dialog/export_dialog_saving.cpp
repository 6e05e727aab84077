// The half of the export dialog that turns its choices into a job.

#include <QApplication>
#include <QClipboard>
#include <QFile>

#include "core/files/input_files.h"
#include "ui/export/dialog/export_dialog.h"
#include "ui/export/png_experiment.h"
#include "ui/qt_text.h"
#include "ui/system/storage.h"

namespace sarah::ui {
namespace {

void writeUnlessCancelled(const QString& path, const QByteArray& bytes, const Monitor& monitor) {
  monitor.check();
  storage().write(path, bytes);
}

}  // namespace

ExportJob::Callback ExportDialog::reporting(const QString& report) {
  return [this, report] {
    setSaving(false);
    emit exported(report);
    accept();
  };
}

void ExportDialog::copy() {
  setSaving(true);
  const ExportJob::Callback report = reporting("Copied to the clipboard");
  if (isTable()) {
    const auto text = std::make_shared<QString>();
    job_.run([text, table = tableWriter()](Monitor&) { *text = qt(table()); },
             [text, report] {
               QApplication::clipboard()->setText(*text);
               report();
             });
    return;
  }
  rememberSetup();
  const auto image = std::make_shared<QImage>();
  job_.draw(
      oneFrame(page(), [image, on = page()](const FigureDrawing& drawing,
                                            const Monitor&) { *image = renderImage(drawing, on); }),
      [image, report] {
        QApplication::clipboard()->setImage(*image);
        report();
      });
}

void ExportDialog::saveFrames(const QString& path) {
  const int count = frames_->value();
  const QString stem = path.endsWith(".png", Qt::CaseInsensitive) ? path.chopped(4) : path;
  const auto framePath = [stem](int k) { return stem + QString::asprintf("-%04d.png", k + 1); };
  // The file dialog has asked only about the name without a number.
  for (int k = 0; k < count; ++k) {
    if (!QFile::exists(framePath(k))) continue;
    showFailure(framePath(k) + " already exists. Choose another name or folder.");
    return;
  }
  const auto write = [framePath, on = page()](const FigureDrawing& drawing, int k,
                                              Monitor& monitor) {
    writeUnlessCancelled(framePath(k), encodePng(renderImage(drawing, on)), monitor);
  };
  job_.draw({count, page(), [this, count](int k) { return figure(k / (count - 1.0)); }, write},
            reporting("Exported " + path));
}

void ExportDialog::saveFigure(const QString& path) {
  const auto embedded = embed_->isChecked() ? std::optional(lab_->experiment()) : std::nullopt;
  const auto write = [path, embedded, kind = format(), on = page()](const FigureDrawing& drawing,
                                                                    const Monitor& monitor) {
    if (kind == Format::Svg) writeUnlessCancelled(path, renderSvg(drawing, on), monitor);
    if (kind == Format::Pdf) writeUnlessCancelled(path, renderPdf(drawing, on), monitor);
    if (kind != Format::Png) return;
    QImage image = renderImage(drawing, on);
    if (embedded) embedExperiment(image, *embedded, path);
    writeUnlessCancelled(path, encodePng(image), monitor);
  };
  job_.draw(oneFrame(page(), write), reporting("Exported " + path));
}

void ExportDialog::encodeGif(const std::shared_ptr<Animation>& animation, const QString& path) {
  const auto add = [animation, path](const FigureDrawing& drawing, int frame, Monitor& monitor) {
    animation->add(drawing, frame);
    if (frame + 1 == animation->frameCount())
      writeUnlessCancelled(path, animation->finish(), monitor);
  };
  job_.draw({animation->frameCount(), animation->figurePage(),
             [animation](int frame) { return animation->figure(frame); }, add,
             animation->hasOneSurface()},
            reporting("Exported " + path));
}

void ExportDialog::saveGif(const QString& path) {
  const std::string swept = motion_->currentData().toString().toStdString();
  if (swept.empty()) {
    try {
      encodeGif(Animation::ofRun([this](double position) { return figure(position); },
                                 frames_->value(), page()),
                path);
    } catch (const InputError& error) {
      showFailure(error.what());
    }
    return;
  }
  const Experiment& experiment = lab_->experiment();
  const auto made = std::make_shared<std::shared_ptr<Animation>>();
  job_.run(
      [made, experiment, swept, loaded = lab_->results().data, values = frames_->value(),
       on = page()](Monitor& monitor) {
        *made = Animation::ofSweep(experiment, loaded, swept, values, on, monitor);
      },
      [this, made, path] { encodeGif(*made, path); });
}

void ExportDialog::saveTo(const QString& path) {
  try {
    checkNoInputIsLost(path.toStdString(), lab_->openFiles());
    storage().checkWritable(path);
  } catch (const std::runtime_error& error) {
    return showFailure(error.what());
  }
  if (!isTable() && format() != Format::WebPage) rememberSetup();
  setSaving(true);
  if (format() == Format::Frames) {
    saveFrames(path);
  } else if (format() == Format::Gif) {
    saveGif(path);
  } else if (format() == Format::WebPage) {
    job_.run([path, write = writeWebPage_](
                 Monitor& monitor) { writeUnlessCancelled(path, write(monitor), monitor); },
             reporting("Exported " + path));
  } else if (isTable()) {
    job_.run(
        [path, table = tableWriter()](Monitor& monitor) {
          writeUnlessCancelled(path, QByteArray::fromStdString(table()), monitor);
        },
        reporting("Exported " + path));
  } else {
    saveFigure(path);
  }
}

}  // namespace sarah::ui
