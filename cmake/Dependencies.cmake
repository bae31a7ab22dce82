find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_path(SPIRIT_INCLUDE_DIR boost/spirit/home/x3.hpp REQUIRED)
find_library(CADICAL_LIBRARY cadical REQUIRED)
find_package(pugixml REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)
find_library(MD_LIBRARY md REQUIRED)
find_library(GMP_LIBRARY gmp REQUIRED)
find_library(GMPXX_LIBRARY gmpxx REQUIRED)

# Z3 allocates so much that this allocator saves a fifth of the time. Only programs link it, since
# the library must leave its host's alone, and the sanitizers bring their own.
find_library(MIMALLOC_LIBRARY mimalloc)
add_library(allocator INTERFACE)
if(MIMALLOC_LIBRARY AND NOT RAILPROOF_SANITIZE)
  target_link_libraries(allocator INTERFACE
    -Wl,--push-state,--no-as-needed ${MIMALLOC_LIBRARY} -Wl,--pop-state)
endif()

# Z3 is looked up on every configure, so that a change of Z3_ROOT takes effect.
set(Z3_ROOT "$ENV{Z3_ROOT}" CACHE PATH "A folder with Z3's include/ and lib/; empty for the system's")
if(Z3_ROOT)
  set(z3_search PATHS "${Z3_ROOT}" NO_DEFAULT_PATH)
endif()
find_path(z3_include z3.h ${z3_search} PATH_SUFFIXES include z3 NO_CACHE REQUIRED)
find_library(z3_library z3 ${z3_search} PATH_SUFFIXES lib lib64 bin NO_CACHE REQUIRED)
add_library(z3 SHARED IMPORTED)
set_target_properties(z3 PROPERTIES
  IMPORTED_LOCATION "${z3_library}"
  INTERFACE_INCLUDE_DIRECTORIES "${z3_include}")
if(Z3_ROOT)
  # Named outright, since CMake leaves out a folder that lies within the project.
  cmake_path(GET z3_library PARENT_PATH CMAKE_INSTALL_RPATH)
endif()
