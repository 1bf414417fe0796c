# flock_embed_page(FILE): writes page/index.html, with its style and scripts inside, as a C++ string.
# Each script follows those that it imports, and all share one scope, so no bundler is needed.
function(flock_embed_page output)
  set(folder ${PROJECT_SOURCE_DIR}/page)
  set(files index.html style.css)
  set(script "")
  foreach(name dom data state camera labels map gestures panel search csv table main)
    list(APPEND files ${name}.js)
    file(READ ${folder}/${name}.js text)
    string(REGEX REPLACE "import {[^}]*} from \"[^\"]*\";\r?\n" "" text "${text}")
    string(REPLACE "\nexport " "\n" text "${text}")
    string(APPEND script "${text}")
  endforeach()
  list(TRANSFORM files PREPEND ${folder}/)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})

  file(READ ${folder}/index.html page)
  file(READ ${folder}/style.css style)
  string(REPLACE "<link rel=\"stylesheet\" href=\"style.css\" />" "<style>\n${style}</style>"
         page "${page}")
  string(REPLACE " src=\"main.js\">" ">\n${script}" page "${page}")
  file(WRITE ${output}.new "R\"page(${page})page\"\n")
  configure_file(${output}.new ${output} COPYONLY)
endfunction()
