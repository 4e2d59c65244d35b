# The fuzzer is a project of its own, because it needs clang and all of parse/ built with coverage.
cmake_minimum_required(VERSION 3.25)
project(arete_fuzz LANGUAGES CXX)

find_package(Boost 1.81 REQUIRED)
find_package(fmt REQUIRED)

get_filename_component(root ${PROJECT_SOURCE_DIR}/../.. ABSOLUTE)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${root}/base/*.cpp ${root}/parse/*.cpp)
add_executable(reader_fuzzer reader_fuzzer.cpp ${sources})
target_compile_features(reader_fuzzer PRIVATE cxx_std_20)
target_compile_definitions(reader_fuzzer PRIVATE _GLIBCXX_ASSERTIONS)
target_include_directories(reader_fuzzer PRIVATE ${root} ${root}/base/public)
target_link_libraries(reader_fuzzer PRIVATE Boost::headers fmt::fmt)

set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_options(reader_fuzzer PRIVATE -O1 -gline-tables-only ${sanitizers})
target_link_options(reader_fuzzer PRIVATE ${sanitizers})
