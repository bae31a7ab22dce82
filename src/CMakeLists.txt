railproof_library(support ${GMPXX_LIBRARY} ${GMP_LIBRARY} ${MD_LIBRARY} Threads::Threads)
railproof_library(logic support)
railproof_library(solver logic)
railproof_library(locality solver)
railproof_library(system locality)
railproof_library(engine system)
railproof_library(hybrid engine)
railproof_library(rail engine)
railproof_library(read hybrid rail)
railproof_library(report rail)
railproof_library(cli read report)

target_link_libraries(solver PRIVATE z3 ${CADICAL_LIBRARY})
target_link_libraries(read PRIVATE pugixml::pugixml ${ZIP_LIBRARY})
target_include_directories(read SYSTEM PRIVATE "${SPIRIT_INCLUDE_DIR}")
target_link_libraries(report PRIVATE nlohmann_json::nlohmann_json)
target_compile_definitions(report PRIVATE RAILPROOF_VERSION="${PROJECT_VERSION}")
target_link_libraries(cli PRIVATE CLI11::CLI11)
file(RELATIVE_PATH installed_data
  "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/railproof")
target_compile_definitions(cli PRIVATE
  RAILPROOF_VERSION="${PROJECT_VERSION}"
  RAILPROOF_INSTALLED_DATA="${installed_data}")

# These spend little time in their own code, and optimising them further only slows the build.
target_compile_options(report PRIVATE -O1)
target_compile_options(cli PRIVATE -O0)
# Of the copies of a template the linker keeps the first, so the optimised ones must come first.
set(optimised logic locality solver support system engine hybrid rail read)
list(TRANSFORM optimised REPLACE ".+" "$<TARGET_FILE:\\0>")
target_link_options(cli INTERFACE -Wl,--whole-archive ${optimised} -Wl,--no-whole-archive)

add_executable(railproof cli/main.cpp)
target_link_libraries(railproof PRIVATE cli)
set_target_properties(railproof PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# The built program finds its data beside itself.
foreach(folder theories specs)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${PROJECT_BINARY_DIR}/${folder}" SYMBOLIC)
endforeach()
