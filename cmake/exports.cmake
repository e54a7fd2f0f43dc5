# What libzgas shows to a linker. The C interface only ever grows, so this version stays. The name
# without a version is installed too: a link, or in a wheel a copy.
set_target_properties(zgas PROPERTIES SOVERSION 1)

# Hidden visibility does not reach the standard library's templates, which a host could then bind
# to: even to those compiled for AVX-512. A DLL exports only what zgas.h marks.
if(APPLE)
  target_link_options(zgas PRIVATE "LINKER:-exported_symbol,_zgas_*")
elseif(WIN32)
  set_target_properties(zgas PROPERTIES PREFIX "")  # MinGW would call it libzgas.dll
else()
  set(script ${PROJECT_BINARY_DIR}/exports.map)
  file(CONFIGURE OUTPUT ${script} CONTENT "{ global: zgas_*; local: *; };\n")
  target_link_options(zgas PRIVATE "LINKER:--version-script=${script}")
  set_target_properties(zgas PROPERTIES LINK_DEPENDS ${script})
endif()
