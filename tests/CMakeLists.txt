find_package(GTest REQUIRED)
find_library(RAPIDCHECK_LIBRARY rapidcheck REQUIRED)
include(GoogleTest)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(fuzz_reader|example)\\.cpp$")
add_executable(railproof_tests ${sources})
target_include_directories(railproof_tests PRIVATE .)
target_link_libraries(railproof_tests
  PRIVATE allocator cli api GTest::gmock nlohmann_json::nlohmann_json ${RAPIDCHECK_LIBRARY})
target_compile_definitions(railproof_tests PRIVATE RAILPROOF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(railproof_tests PRIVATE -O0) # They spend their time in the libraries.
set_target_properties(railproof_tests PROPERTIES
  UNITY_BUILD_BATCH_SIZE 12
  RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}") # Beside the theories.

# A listing of cases/ is part of the tests, so it is read afresh for each run.
add_custom_target(forget_test_list ALL
  COMMAND ${CMAKE_COMMAND} -E rm -f "${CMAKE_CURRENT_BINARY_DIR}/railproof_tests[1]_tests.cmake"
  VERBATIM)
gtest_discover_tests(railproof_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
  PROPERTIES TIMEOUT 600)

add_executable(fuzz_reader EXCLUDE_FROM_ALL fuzz/fuzz_reader.cpp fuzz/readers.cpp)
target_include_directories(fuzz_reader PRIVATE .)
target_link_libraries(fuzz_reader PRIVATE read -fsanitize=fuzzer)
target_compile_definitions(fuzz_reader PRIVATE RAILPROOF_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
set_target_properties(fuzz_reader PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
