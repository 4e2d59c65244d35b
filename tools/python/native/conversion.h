// Turns the library's texts, messages and statistics into Python objects.
#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <exception>
#include <string_view>

#include "arete/solver.h"

namespace arete::python {

namespace py = pybind11;

// A program may hold any bytes; those that are not UTF-8 become U+FFFD.
py::str to_python(std::string_view text);
py::dict to_python(const Result& result);
py::dict to_python(const Statistics& statistics);

// Raises the exceptions of arete.errors for the library's own.
void translate_error(std::exception_ptr thrown);

// Reads the options that arete.arguments has checked. Leaves the callbacks as they are.
void read_options(const py::dict& given, Options& options);

}  // namespace arete::python
