cmake_minimum_required(VERSION 3.22)
project(railproof VERSION 0.1.0 LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2") # Assertions stay on: they guard verdicts.

option(RAILPROOF_TESTS "Build the tests" ON)
option(RAILPROOF_WERROR "Treat compiler warnings as errors" $ENV{RAILPROOF_WERROR})

set(RAILPROOF_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")
if(RAILPROOF_SANITIZE)
  add_compile_options(-fsanitize=${RAILPROOF_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${RAILPROOF_SANITIZE})
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Library.cmake)

add_subdirectory(src)
target_compile_definitions(cli PRIVATE RAILPROOF_BRAKING_MODEL="specs/braking/air-brakes.kyx")
if(RAILPROOF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/Packaging.cmake)
