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
  fields["consequences"] = result.consequences;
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
  fields["updated"] = statistics.updated;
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

py::dict to_python(const command::Settings& settings) {
  constexpr const char* kOptModes[] = {"opt", "optN", "enum", "ignore"};
  constexpr const char* kOptStrategies[] = {"auto", "bb", "usc", "lns"};
  constexpr const char* kEnumModes[] = {"auto", "brave", "cautious", "domRec"};
  constexpr const char* kProjections[] = {"auto", "show", "project"};
  const Options& options = settings.options;
  std::string opt_mode = kOptModes[static_cast<int>(options.opt_mode)];
  for (const int64_t bound : options.opt_bound) opt_mode += "," + std::to_string(bound);
  py::dict flags;
  flags["models"] = options.models ? std::to_string(*options.models) : "-1";
  flags["opt-mode"] = opt_mode;
  flags["opt-strategy"] = kOptStrategies[static_cast<int>(options.opt_strategy)];
  flags["enum-mode"] = kEnumModes[static_cast<int>(options.enum_mode)];
  flags["project"] = options.project ? kProjections[static_cast<int>(options.projection)] : "no";
  flags["heuristic"] = options.heuristic;
  flags["seed"] = std::to_string(options.seed);
  flags["threads"] = std::to_string(std::max(options.threads, 1U));
  flags["dom-mod"] = options.shown_modifier.empty() ? "no" : options.shown_modifier + ",show";
  py::list files;
  for (const std::string& file : settings.files) files.append(py::bytes(file));
  return py::dict("flags"_a = flags, "constants"_a = settings.constants, "silenced"_a = settings.silenced,
                  "files"_a = files);
}

py::object to_python(const std::optional<std::vector<Statement>>& statements) {
  if (!statements) return py::none();
  py::list all;
  for (const auto& [position, text] : *statements)
    all.append(error_class("Statement")(position_object(position), to_python(text)));
  return all;
}

}  // namespace arete::python
