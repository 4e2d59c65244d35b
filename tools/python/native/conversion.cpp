#include "tools/python/native/conversion.h"

namespace arete::python {
namespace {

using namespace py::literals;

py::object error_class(const char* name) {
  return py::module_::import("arete.errors").attr(name);
}

py::object position_object(const Position& position) {
  return error_class("Position")(to_python(position.file), position.line, position.column);
}

void set_exception(const py::object& exception) {
  PyErr_SetObject(py::type::handle_of(exception).ptr(), exception.ptr());
}

}  // namespace

py::str to_python(std::string_view text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), static_cast<py::ssize_t>(text.size()), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

py::dict to_python(const Result& result) {
  py::dict fields;
  fields["models"] = result.models;
  fields["optimal_models"] = result.optimal_models;
  fields["exhausted"] = result.exhausted;
  fields["interrupted"] = result.interrupted;
  fields["optimum_found"] = result.optimum_found;
  fields["costs"] = result.costs;
  fields["lower_bounds"] = result.lower_bounds;
  py::list core;
  for (const auto& [atom, truth] : result.core) core.append(py::make_tuple(atom, truth));
  fields["core"] = core;
  return fields;
}

py::dict to_python(const Statistics& statistics) {
  py::list lazy_constraints;
  for (const Position& position : statistics.lazy_constraints)
    lazy_constraints.append(position_object(position));
  py::list directives;
  for (const auto& [position, decisions, undone] : statistics.directives) {
    directives.append(
        py::dict("position"_a = position_object(position), "decisions"_a = decisions, "undone"_a = undone));
  }
  py::dict methods;
  for (const auto& [name, work, models, lower_bounds, proved] : statistics.methods) {
    methods[py::str(name)] =
        py::dict("work"_a = work, "models"_a = models, "lower_bounds"_a = lower_bounds, "proved"_a = proved);
  }
  py::dict fields;
  fields["choices"] = statistics.choices;
  fields["conflicts"] = statistics.conflicts;
  fields["restarts"] = statistics.restarts;
  fields["variables"] = statistics.variables;
  fields["atoms"] = statistics.atoms;
  fields["instances"] = statistics.instances;
  fields["nogoods"] = statistics.nogoods;
  fields["grounding_seconds"] = statistics.grounding_seconds;
  fields["search_seconds"] = statistics.search_seconds;
  fields["fixed"] = statistics.fixed;
  fields["closed"] = statistics.closed;
  fields["open"] = statistics.open;
  fields["lazy_constraints"] = lazy_constraints;
  fields["directives"] = directives;
  fields["methods"] = methods;
  fields["reused"] = statistics.reused;
  fields["passes"] = statistics.passes;
  return fields;
}

void translate_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    py::list messages;
    for (const Message& message : error.messages()) {
      messages.append(error_class("Message")(position_object(message.position), to_python(message.cause),
                                             to_python(message.text)));
    }
    set_exception(error_class("InputError")(messages));
  } catch (const Error& error) {
    set_exception(error_class("Error")(to_python(error.what())));
  }
}

void read_options(const py::dict& given, Options& options) {
  const auto read = [&]<class T>(const char* name, T& option) { option = given[name].cast<T>(); };
  const auto is = [&](const char* name, const char* value) { return py::str(value).equal(given[name]); };
  read("models", options.models);
  read("opt_bound", options.opt_bound);
  read("best", options.best);
  read("tuning", options.tuning);
  read("no_pass", options.skipped_passes);
  read("project", options.project);
  read("filter", options.filter);
  read("seed", options.seed);
  read("threads", options.threads);
  read("k_constraints", options.k_constraints);
  read("k_rules", options.k_rules);
  read("accumulate", options.accumulate);
  read("ignore_heuristics", options.ignore_heuristics);
  read("query_semantics", options.query_semantics);
  read("heuristic", options.heuristic);
  read("heuristic_program", options.heuristic_program);
  options.opt_mode = is("opt_mode", "optn")     ? OptMode::OptN
                     : is("opt_mode", "enum")   ? OptMode::Enum
                     : is("opt_mode", "ignore") ? OptMode::Ignore
                                                : OptMode::Opt;
  options.opt_strategy = is("opt_strategy", "bb")    ? OptStrategy::Descent
                         : is("opt_strategy", "usc") ? OptStrategy::Cores
                         : is("opt_strategy", "lns") ? OptStrategy::Neighbourhoods
                                                     : OptStrategy::Auto;
  options.enum_mode = is("enum_mode", "brave")      ? EnumMode::Brave
                      : is("enum_mode", "cautious") ? EnumMode::Cautious
                      : is("enum_mode", "domrec")   ? EnumMode::Preferred
                                                    : EnumMode::Auto;
  options.grounding = is("grounding", "lazy")    ? Grounding::Lazy
                      : is("grounding", "eager") ? Grounding::Eager
                                                 : Grounding::Auto;
  options.heuristic_ties = is("heuristic_ties", "activity") ? HeuristicTies::Activity : HeuristicTies::Term;
}

}  // namespace arete::python
