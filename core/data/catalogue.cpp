#include "core/data/catalogue.h"

#include <algorithm>
#include <cstdlib>

#include "core/data/byte_source.h"
#include "core/support/text.h"

namespace sarah {
namespace {

std::string environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

NamedData libsvm(std::string name, const std::string& file, std::string description, Index rows,
                 std::string largerLabel = "") {
  const std::string folder = "https://www.csie.ntu.edu.tw/~cjlin/libsvmtools/datasets/binary/";
  return {std::move(name),       std::move(description), "", {folder + file}, rows,
          std::move(largerLabel)};
}

NamedData mnist(std::string name, const std::string& part, std::string description, Index rows) {
  const std::string start = "https://ossci-datasets.s3.amazonaws.com/mnist/" + part;
  return {std::move(name),
          std::move(description),
          "",
          {start + "-images-idx3-ubyte.gz", start + "-labels-idx1-ubyte.gz"},
          rows};
}

}  // namespace

const std::vector<NamedData>& namedData() {
  static const std::vector<NamedData> all{
      {"breast-cancer",
       "Wisconsin diagnostic breast cancer: 569 × 30, 2 classes",
       "data/breast-cancer.libsvm",
       {},
       569,
       "1"},
      {"digits", "Optical digits, 8×8 pixels: 1,797 × 64, 10 classes", "data/digits.libsvm"},
      libsvm("a3a", "a3a", "Census income: 3,185 × 122", 3185),
      libsvm("a3a.t", "a3a.t", "The test rows of a3a: 29,376 × 123", 29'376),
      libsvm("w1a", "w1a", "Web pages: 2,477 × 300", 2477),
      libsvm("w1a.t", "w1a.t", "The test rows of w1a: 47,272 × 300", 47'272),
      libsvm("australian_scale", "australian_scale", "Credit approval: 690 × 14", 690),
      libsvm("mushrooms", "mushrooms", "Edible or poisonous: 8,124 × 112", 8124, "2"),
      libsvm("phishing", "phishing", "Phishing websites: 11,055 × 68", 11'055, "1"),
      libsvm("ijcnn1", "ijcnn1.bz2", "IJCNN 2001 challenge: 49,990 × 22", 49'990),
      libsvm("ijcnn1.t", "ijcnn1.t.bz2",
             "The test rows of ijcnn1, which the SARAH paper trains on: 91,701 × 22", 91'701),
      libsvm("covtype", "covtype.libsvm.binary.scale.bz2", "Forest cover types: 54 features",
             581'012, "2"),
      libsvm("rcv1", "rcv1_train.binary.bz2", "Reuters news: 47,236 features", 20'242),
      libsvm("rcv1.t", "rcv1_test.binary.bz2",
             "The 677,399 test rows of rcv1, which the SARAH paper trains on", 677'399),
      libsvm("news20.binary", "news20.binary.bz2", "Newsgroup posts: 1,355,191 features", 19'996),
      libsvm("real-sim", "real-sim.bz2", "Usenet articles: 20,958 features", 72'309),
      mnist("mnist", "train", "Handwritten digits, 28×28 pixels, 10 classes", 60'000),
      mnist("mnist.t", "t10k", "The 10,000 test rows of mnist", 10'000),
  };
  return all;
}

const NamedData* findNamedData(std::string_view name) {
  const auto found = std::ranges::find(namedData(), name, &NamedData::name);
  return found == namedData().end() ? nullptr : &*found;
}

std::filesystem::path dataCacheFolder() {
  std::filesystem::path base = environment("XDG_CACHE_HOME");
#if defined(_WIN32)
  if (base.empty()) base = environment("LOCALAPPDATA");
#elif defined(__APPLE__)
  if (base.empty()) base = std::filesystem::path(environment("HOME")) / "Library/Caches";
#else
  if (base.empty()) base = std::filesystem::path(environment("HOME")) / ".cache";
#endif
  return base / "sarahlab" / "data";
}

std::string fileNameOf(const std::string& address) {
  return address.substr(address.rfind('/') + 1);
}

std::optional<std::filesystem::path> locateData(const NamedData& data) {
  if (data.addresses.empty()) return std::nullopt;
  for (const std::filesystem::path& folder :
       {std::filesystem::path(environment("SARAHLAB_DATA")), dataCacheFolder()}) {
    if (folder.empty()) continue;
    if (auto found = findPackedOrPlain(folder / fileNameOf(data.addresses[0]))) return found;
  }
  return std::nullopt;
}

const NamedData* missingDownload(std::string_view source) {
  const NamedData* data = findNamedData(source);
  return data != nullptr && data->resource.empty() && !locateData(*data) ? data : nullptr;
}

std::string mirrored(const std::string& address) {
  std::string mirror = environment("SARAHLAB_MIRROR");
  if (mirror.empty()) return address;
  if (mirror.ends_with('/')) mirror.pop_back();
  if (mirror.find("://") == std::string::npos) mirror.insert(0, "https://");
  return mirror + address.substr(address.find('/', address.find("://") + 3));
}

}  // namespace sarah
