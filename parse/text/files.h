// Finds and reads program files.
#pragma once

#include <stdexcept>
#include <string>

#include "base/interrupt.h"

namespace arete::parse {

class FileError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// "-" is standard input. Throws FileError with a message that names the path.
std::string read_bytes(const std::string& path, const Interrupt& interrupt);

// As in clingo, the working directory goes before the folder of the including file.
std::string find_included(const std::string& path, const std::string& including_path);

// The same text for all paths to one file.
std::string file_identity(const std::string& path);

}  // namespace arete::parse
