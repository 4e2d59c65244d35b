// Turns the library's texts, messages and statistics into Python objects.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <exception>
#include <string_view>

#include "arete/solver.h"
#include "tools/command/flags.h"

namespace arete::python {

namespace py = pybind11;

// A program may hold any bytes; those that are not UTF-8 become U+FFFD.
py::str to_python(std::string_view text);
py::dict to_python(const Result& result);
py::dict to_python(const Statistics& statistics);
py::dict to_python(const command::Settings& settings);
py::object to_python(const std::optional<std::vector<Statement>>& statements);

// Raises the exceptions of arete.errors for the library's own.
void translate_error(std::exception_ptr thrown);

}  // namespace arete::python
