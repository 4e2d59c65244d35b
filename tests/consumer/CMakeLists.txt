# Another project that uses Arete: from the git repository ARETE_URL when that is given, or else as installed.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(ARETE_URL)
  include(FetchContent)
  FetchContent_Declare(arete GIT_REPOSITORY ${ARETE_URL} GIT_TAG main)
  FetchContent_MakeAvailable(arete)
else()
  find_package(arete 0.1 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE arete::arete)
