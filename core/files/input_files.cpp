#include "core/files/input_files.h"

#include "core/data/catalogue.h"
#include "core/data/idx_reader.h"
#include "core/experiment/comparison.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace sarah {
namespace {

void addDataFiles(const std::string& source, std::vector<std::string>& files) {
  const NamedData* named = findNamedData(source);
  const auto file = named != nullptr ? locateData(*named) : std::optional(toPath(source));
  if (source.empty() || !file) return;
  files.push_back(pathText(*file));
  try {
    files.push_back(pathText(idxPartner(*file)));
  } catch (const InputError&) {
    // It is not one of a pair.
    return;
  }
}

/// Unlike weakly_canonical() alone, it follows a link to a file that is yet to be made.
std::filesystem::path destinationOf(const std::string& path) {
  constexpr int kMostLinks = 40;
  std::error_code error;
  std::filesystem::path place = std::filesystem::absolute(toPath(path), error);
  for (int links = 0; links < kMostLinks && std::filesystem::is_symlink(place, error); ++links)
    place = place.parent_path() / std::filesystem::read_symlink(place, error);
  const std::filesystem::path plain = std::filesystem::weakly_canonical(place, error);
  return error ? place : plain;
}

}  // namespace

std::vector<std::string> inputFilesOf(Experiment experiment) {
  std::vector<std::string> files;
  for (const DataSpec* data : dataSpecsOf(experiment)) {
    if (!data->embedded) addDataFiles(data->source, files);
    if (!data->embeddedTest) addDataFiles(data->testSource, files);
  }
  for (const MethodEntry& method : experiment.methods) {
    if (!method.scriptFile.empty()) files.push_back(method.scriptFile);
  }
  return files;
}

bool isSameFile(const std::string& one, const std::string& other) {
  std::error_code error;
  return std::filesystem::equivalent(toPath(one), toPath(other), error) ||
         destinationOf(one) == destinationOf(other);
}

void checkNoInputIsLost(const std::string& target, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    std::error_code error;
    if (std::filesystem::is_regular_file(toPath(input), error) && isSameFile(target, input)) {
      refuse("Writing {} would replace {}, which this work is read from. Choose another name.",
             target, pathText(toPath(input).filename()));
    }
  }
}

}  // namespace sarah
