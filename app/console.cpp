#include "app/console.h"

#include <fcntl.h>

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#endif

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <mutex>
#include <system_error>

namespace sarah::app {

#ifdef _WIN32
void useParentConsole() {
  // A stream that goes to a file or a pipe is connected already, and must stay so.
  const auto isRedirected = [](DWORD stream) {
    const DWORD type = GetFileType(GetStdHandle(stream));
    return type == FILE_TYPE_DISK || type == FILE_TYPE_PIPE;
  };
  const bool keepsOutput = isRedirected(STD_OUTPUT_HANDLE);
  const bool keepsErrors = isRedirected(STD_ERROR_HANDLE);
  if (keepsOutput) _setmode(_fileno(stdout), _O_BINARY);
  if (AttachConsole(ATTACH_PARENT_PROCESS) == 0) return;
  SetConsoleOutputCP(CP_UTF8);
  std::FILE* reopened = nullptr;
  if (!keepsOutput) freopen_s(&reopened, "CONOUT$", "w", stdout);
  if (!keepsErrors) freopen_s(&reopened, "CONOUT$", "w", stderr);
}

void plugClosedStreams() {}
#else
void useParentConsole() {}

void plugClosedStreams() {
  // Each takes the lowest free number. Being open for reading, it still refuses what is written.
  for (int stream = 0; stream <= 2; ++stream) {
    if (fcntl(stream, F_GETFD) == -1) static_cast<void>(open("/dev/null", O_RDONLY));
  }
}
#endif

void printLine(std::string_view text) {
  static std::mutex mutex;
  const std::string line = std::string(text) + "\n";
  const std::scoped_lock lock(mutex);
#ifdef SIGPIPE
  const auto usual = std::signal(SIGPIPE, SIG_IGN);
#endif
  static_cast<void>(std::fwrite(line.data(), 1, line.size(), stderr));
#ifdef SIGPIPE
  static_cast<void>(std::signal(SIGPIPE, usual));
#endif
}

void flushOutput() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    throw std::system_error(errno, std::generic_category(), "Could not write to standard output");
}

}  // namespace sarah::app
