#include "parse/passes/pass.h"

namespace arete::parse {

PredicateId PassContext::add_predicate(const std::string& role, size_t arity, bool is_context) {
  if (role != role_) prefix_ = unused_prefix(program, terms, '_' + (role_ = role));
  program.predicates.push_back({.name = terms.name(prefix_ + std::to_string(++count_)),
                                .arity = static_cast<uint32_t>(arity),
                                .auxiliary = true,
                                .context = is_context});
  return static_cast<PredicateId>(program.predicates.size() - 1);
}

}  // namespace arete::parse
