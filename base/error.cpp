#include "arete/error.h"

namespace arete {
namespace {

std::string join_texts(const std::vector<Message>& messages) {
  std::string joined;
  for (const Message& message : messages) {
    if (!joined.empty()) joined += '\n';
    joined += message.text;
  }
  return joined;
}

}  // namespace

InputError::InputError(std::vector<Message> messages)
    : Error(join_texts(messages)), messages_(std::move(messages)) {}

}  // namespace arete
