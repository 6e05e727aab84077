#include "app/console.h"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>

#include <cstdio>
#endif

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
#else
void useParentConsole() {}
#endif

}  // namespace sarah::app
