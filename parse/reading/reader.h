// The door to parse/: collects program text, and rewrites it to a checked Program.
#pragma once

#include <string>

#include "base/interrupt.h"
#include "parse/program/calls.h"
#include "parse/program/diagnostics.h"
#include "parse/program/program.h"
#include "parse/rewrite/build_options.h"

namespace arete::parse {

// All members throw InputError with every error that they find. A failed call adds nothing.
class Reader {
 public:
  Reader(Terms& terms, Diagnostics& diagnostics, const Interrupt& interrupt,
         std::function<void(const std::string&, const Position&)> run_script = {});
  Reader(Reader&& other) noexcept;
  ~Reader();

  void read_file(const std::string& path);  // "-" is standard input
  void read_text(const std::string& name, std::string text, const std::string& part = "base",
                 std::span<const std::string> parameters = {});
  // One generation, of parts by their names and arguments.
  void ground(std::span<const std::pair<std::string, std::vector<Value>>> parts, Functions functions = {});
  void set_functions(Functions functions);
  Calls& calls();
  void add_fact(Value atom);
  // False when the caller has not added it.
  bool remove_added_fact(Value atom);
  void remove_stated_fact(Value atom);                      // from the texts so far
  void set_constant(const std::string& name, Value value);  // overrides #const
  std::optional<Value> constant(const std::string& name);
  void set_external(Value atom, ExternalValue value);
  void release_external(Value atom);
  std::optional<ExternalValue> external_value(Value atom) const;  // as the caller has set it

  bool is_released(Value atom) const;

  bool includes_incmode() const;

  struct FactChange {
    Value atom;
    bool holds;
    bool was_stated;  // in a text
  };
  // Since the last call, oldest first. None are kept before the first.
  std::vector<FactChange> take_fact_changes();
  // For Terms::keep_only.
  void for_each_value(const Terms::Renumber& visit);

  // Each counts the changes of its kind.
  struct Revision {
    uint64_t texts = 0;  // also of constants and generations
    uint64_t constants = 0;
    uint64_t generations = 0;  // 0 while base is solved whole
    uint64_t facts = 0;
    uint64_t externals = 0;
    friend bool operator==(const Revision&, const Revision&) = default;
  };
  const Revision& revision() const { return revision_; }

  // May be called again after more input.
  Program build(const BuildOptions& options);
  // Only the generations after those that are carried. No value when they cannot be built by themselves.
  std::optional<Program> build_further(const BuildOptions& options, const Carried& carried);

 private:
  struct State;
  void note_reading(const std::function<void()>& read);

  void note_change(FactChange change);

  std::unique_ptr<State> state_;
  Revision revision_;
};

}  // namespace arete::parse
