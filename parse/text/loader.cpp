#include "parse/text/loader.h"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>

#include "parse/text/aspif.h"
#include "parse/text/decoding.h"
#include "parse/text/files.h"
#include "parse/text/ground_parser.h"
#include "parse/text/limits.h"
#include "parse/text/scripts.h"
#include "parse/text/statement_parser.h"

namespace arete::parse {
namespace {

using Kind = ast::Statement::Kind;

template <class T>
void append(std::vector<T>& to, std::vector<T>& from) {
  if (to.empty()) return to.swap(from);
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

std::string as_rules(Diagnostics& diagnostics, const std::string& name, std::string text) {
  if (!is_aspif(text)) return text;
  try {
    std::string rules = aspif_as_rules(text);
    if (rules.size() > kMaxSourceBytes)
      diagnostics.fail({}, "the rules of '" + name + "' are larger than 2 GiB");
    return rules;
  } catch (const AspifError& error) {
    diagnostics.fail({diagnostics.add_source(name, std::move(text)), static_cast<uint32_t>(error.begin),
                      static_cast<uint32_t>(error.end)},
                     error.cause);
  }
}

class Loader {
 public:
  Loader(const LoadContext& context, Input& input)
      : context_(context), input_(input), errors_(context.diagnostics), ground_parser_(context.terms) {}

  void file(const std::string& path, Location asked_at) {
    const std::string identity = file_identity(path);
    if (std::find(open_files_.begin(), open_files_.end(), identity) != open_files_.end()) {
      return context_.diagnostics.warn(
          asked_at, "include cycle: '" + path + "' is already being read, and is skipped here",
          "file-included");
    }
    if (open_files_.size() > kMaxIncludeDepth) {
      return errors_.add(asked_at,
                         "includes are nested more than " + std::to_string(kMaxIncludeDepth) + " deep");
    }
    if (added_.source_of_file.contains(identity)) return;
    std::string content;
    try {
      content = decode(read_bytes(path, context_.interrupt));
    } catch (const FileError& error) {
      return errors_.add(asked_at, error.what());
    }
    content = as_rules(context_.diagnostics, path, std::move(content));
    const auto earlier = input_.source_of_file.find(identity);
    if (earlier != input_.source_of_file.end() &&
        context_.diagnostics.source_text(earlier->second) == content)
      return;
    const uint32_t source = context_.diagnostics.add_source(path, std::move(content));
    added_.source_of_file[identity] = source;
    open_files_.push_back(identity);
    statements(source);
    open_files_.pop_back();
    in_base_ = true;  // as in clingo
  }

  void begin_part(Block part) {
    in_base_ = context_.terms.identifier(part.name) == "base" && part.parameters.empty();
    if (!in_base_) added_.blocks.push_back(std::move(part));
  }

  void statements(uint32_t source) {
    Lexer lexer(context_.diagnostics.source_text(source), source);
    StatementParser parser(lexer, context_.terms, context_.interrupt);
    while (!lexer.at(Token::End)) {
      context_.interrupt.check();
      const Lexer start = lexer;
      try {
        if (lexer.at("#script")) {
          scripts_.push_back(read_script(lexer, context_.diagnostics.source_text(source)));
        } else if (const std::optional<Name> name = ground_parser_.fact(lexer)) {
          add_fact(*name, ground_parser_.arguments(), lexer.since(start.location()));
        } else if (std::vector<ast::Statement> parsed = parser.next(); !parsed.empty()) {
          add_statement(parsed.front());
        }
      } catch (const StatementError& error) {
        errors_.add(error.location, error.cause);
        parser.recover(start);
      }
    }
  }

  void commit() {
    errors_.throw_if_any();
    for (const Script& script : scripts_) run(script);
    append(input_.tables, added_.tables);
    append(input_.statements, added_.statements);
    append(input_.blocks, added_.blocks);
    input_.has_costs |= added_.has_costs;
    input_.includes_incmode |= added_.includes_incmode;
    append(input_.constants, added_.constants);
    for (const auto& [identity, source] : added_.source_of_file) input_.source_of_file[identity] = source;
  }

 private:
  void run(const Script& script) {
    try {
      if (!context_.run_script) throw Error(kNoInterpreter);
      context_.run_script(std::string(script.code), context_.diagnostics.position(script.opening));
    } catch (const Error& error) {
      context_.diagnostics.fail(script.opening, error.what());
    }
  }

  void add_fact(Name name, std::span<const Value> arguments, Location location) {
    if (!in_base_) return added_.blocks.back().statements.push_back(location);
    const auto [entry, is_new] = table_of_.try_emplace(signature_key(name, arguments.size()), nullptr);
    if (is_new) {
      added_.tables.push_back(
          {name, static_cast<uint32_t>(arguments.size()), location, std::make_shared<Facts>()});
      entry->second = added_.tables.back().facts.get();
    }
    Facts& facts = *entry->second;
    for (const Value argument : arguments) facts.values.push_back(argument);
    ++facts.count;
  }

  void add_statement(ast::Statement& statement) {
    using Strength = ConstantDefinition::Strength;
    switch (statement.kind) {
      case Kind::Part: {
        Block part{statement.name, {}, statement.location};
        for (const ast::Term& parameter : statement.terms) part.parameters.push_back(parameter.name);
        begin_part(std::move(part));
        break;
      }
      case Kind::Include:
        added_.includes_incmode |= statement.terms.empty();
        if (statement.terms.empty()) break;
        file(find_included(std::string(context_.terms.text_of(statement.terms[0].value)),
                           context_.diagnostics.source_name(statement.location.source)),
             statement.location);
        break;
      case Kind::Constant:
        added_.constants.push_back({statement.name, std::move(statement.terms[0]),
                                    statement.flag ? Strength::Override : Strength::Default,
                                    statement.location});
        break;
      case Kind::ShowNothing:
      case Kind::ShowSignature:
      case Kind::Defined:
        added_.statements.push_back(statement.location);  // these hold for the whole program
        break;
      default:
        (in_base_ ? added_.statements : added_.blocks.back().statements).push_back(statement.location);
        added_.has_costs |= statement.kind == Kind::Cost;
    }
  }

  const LoadContext& context_;
  Input& input_;
  Input added_;
  ErrorList errors_;
  GroundParser ground_parser_;
  boost::unordered_flat_map<uint64_t, Facts*> table_of_;
  std::vector<Script> scripts_;
  std::vector<std::string> open_files_;
  bool in_base_ = true;  // else in the last block
};

}  // namespace

void load_file(const LoadContext& context, const std::string& path, Input& input) {
  Loader loader(context, input);
  loader.file(path, {});
  loader.commit();
}

void load_text(const LoadContext& context, const std::string& name, std::string text, Block part,
               Input& input) {
  if (text.size() > kMaxSourceBytes)
    context.diagnostics.fail({}, "the text '" + name + "' is larger than 2 GiB; split it");
  Loader loader(context, input);
  const uint32_t source =
      context.diagnostics.add_source(name, as_rules(context.diagnostics, name, decode(std::move(text))));
  part.location.source = source;
  loader.begin_part(std::move(part));
  loader.statements(source);
  loader.commit();
}

}  // namespace arete::parse
