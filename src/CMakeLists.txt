railproof_library(support ${GMPXX_LIBRARY} ${GMP_LIBRARY} ${MD_LIBRARY} Threads::Threads)
railproof_library(logic support)
railproof_library(solver logic)
railproof_library(locality solver)
railproof_library(system locality)
railproof_library(engine system)
railproof_library(hybrid engine)
railproof_library(rail engine)
railproof_library(etcs rail)
railproof_library(read hybrid etcs)
railproof_library(report etcs)
railproof_library(driver read report)
railproof_library(api driver)
railproof_library(lsp api nlohmann_json::nlohmann_json)
railproof_library(cli driver lsp)

target_link_libraries(solver PRIVATE z3 ${CADICAL_LIBRARY})
target_link_libraries(read PRIVATE pugixml::pugixml nlohmann_json::nlohmann_json ${ZIP_LIBRARY})
target_include_directories(read SYSTEM PRIVATE "${SPIRIT_INCLUDE_DIR}")
target_link_libraries(report PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(report PRIVATE RAILPROOF_VERSION="${PROJECT_VERSION}")
target_link_libraries(cli PRIVATE CLI11::CLI11)
target_compile_definitions(cli PRIVATE RAILPROOF_VERSION="${PROJECT_VERSION}")
file(RELATIVE_PATH data_from_program
  "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/railproof")
file(RELATIVE_PATH program_from_library "${CMAKE_INSTALL_FULL_LIBDIR}" "${CMAKE_INSTALL_FULL_BINDIR}")
target_compile_definitions(support PRIVATE
  RAILPROOF_DATA_FROM_PROGRAM="${data_from_program}"
  RAILPROOF_PROGRAM_FROM_LIBRARY="${program_from_library}")

# These spend little time in their own code, and optimising them further only slows the build.
target_compile_options(etcs PRIVATE -O1)
target_compile_options(read PRIVATE -O1)
target_compile_options(report PRIVATE -O1)
foreach(library driver api lsp cli)
  target_compile_options(${library} PRIVATE -O0)
endforeach()
# Of the copies of a template the linker keeps the first, so the optimised ones must come first.
set(optimised logic locality solver support system engine hybrid rail etcs read)
list(TRANSFORM optimised REPLACE ".+" "$<TARGET_FILE:\\0>")
target_link_options(driver INTERFACE -Wl,--whole-archive ${optimised} -Wl,--no-whole-archive)

add_executable(railproof cli/main.cpp)
target_link_libraries(railproof PRIVATE allocator cli)
set_target_properties(railproof PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# Users link this as railproof::railproof. It exports include/railproof/ and nothing else.
add_library(railproof_shared SHARED $<TARGET_OBJECTS:api>)
target_link_libraries(railproof_shared PRIVATE driver)
target_link_options(railproof_shared PRIVATE
  -Wl,--no-undefined -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/api/exports.map)
target_compile_features(railproof_shared INTERFACE cxx_std_20)
set_target_properties(railproof_shared PROPERTIES
  OUTPUT_NAME railproof EXPORT_NAME railproof VERSION ${PROJECT_VERSION} SOVERSION 0
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# The built program finds its data beside itself.
foreach(folder theories specs)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/${folder}" SYMBOLIC)
endforeach()
