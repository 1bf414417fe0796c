# Builds for each platform with Zig's Clang, which brings the C library's headers for all of them and
# links libc++ statically. Follows packaging/common.sh.

# They are named as Node.js names them.
all_platforms=(linux-x64 linux-arm64 win32-x64 darwin-arm64)
this_platform=linux-$(uname -m | sed 's/x86_64/x64/; s/aarch64/arm64/')
sources=$work/sources
tools=$work/tools
export ZIG_GLOBAL_CACHE_DIR=$work/zig-cache ZIG_LOCAL_CACHE_DIR=$work/zig-cache

# Sets target, system, processor, library and wheel_tag.
describe_platform() {
  local row
  case $1 in
  linux-x64) row='x86_64-linux-gnu.2.28 Linux x86_64 flock.so manylinux_2_28_x86_64' ;;
  linux-arm64) row='aarch64-linux-gnu.2.28 Linux aarch64 flock.so manylinux_2_28_aarch64' ;;
  win32-x64) row='x86_64-windows-gnu Windows AMD64 flock.dll win_amd64' ;;
  darwin-arm64) row='aarch64-macos.11.0 Darwin arm64 flock.dylib macosx_11_0_arm64' ;;
  *)
    echo "There is no platform $1; choose from: ${all_platforms[*]}" >&2
    return 1
    ;;
  esac
  read -r target system processor library wheel_tag <<<"$row"
}

install_portable_tools() {
  test -x "$tools/bin/pip" || "$python" -m venv "$tools"
  "$tools/bin/pip" install --quiet --no-compile --requirement packaging/requirements.txt
  PATH=$tools/bin:$PATH packaging/portable/fetch.sh "$sources"
}

zig_folder() {
  "$tools/bin/python" -c 'import ziglang; print(ziglang.__path__[0])'
}

# CMake wants each tool as one program.
write_zig_tools() {
  local folder=$1 zig flags name
  zig=$(zig_folder)/zig
  flags="-target $target -g0 -fno-sanitize=undefined -ffunction-sections -fdata-sections"
  # Zig turns the 512-bit registers off, even for the kernels that ask for AVX-512.
  if [[ $target = x86_64-* ]]; then flags+=" -mcpu=x86_64+evex512"; fi
  mkdir -p "$folder"
  for name in "cc $flags" "c++ $flags" ar ranlib; do
    printf '#!/bin/sh\nexec "%s" %s "$@"\n' "$zig" "$name" >"$folder/${name%% *}"
  done
  chmod +x "$folder"/*
}

# Zig's linker for macOS takes no list of exports, and would export libc++'s operators new and
# delete, which the loader then merges with the host's. A hidden copy takes their place.
compile_hidden_operators() {
  local folder=$1 libraries
  libraries=$(zig_folder)/lib
  "$folder/c++" -O2 -std=c++23 -w -fvisibility=hidden -fvisibility-global-new-delete=force-hidden \
    -D_LIBCPP_BUILDING_LIBRARY -DLIBCXX_BUILDING_LIBCXXABI -I"$libraries/libcxx/src" \
    -c "$libraries/libcxx/src/new.cpp" -o "$folder/new.o"
}

# configure_platform PLATFORM FOLDER [OPTIONS OF CMAKE]
# CMake's trials link nothing, since Zig would first build a C++ runtime for them.
configure_platform() {
  local bin=$2/zig link=-s
  describe_platform "$1"
  write_zig_tools "$bin"
  if [ "$system" = Darwin ]; then
    compile_hidden_operators "$bin"
    link+=" $bin/new.o"
  fi
  cmake -S "$root" -B "$2" --log-level=WARNING -DFLOCK_SOURCES="$sources" -DFLOCK_INSTALL=OFF \
    -DCMAKE_SYSTEM_NAME="$system" -DCMAKE_SYSTEM_PROCESSOR="$processor" \
    -DCMAKE_C_COMPILER="$bin/cc" -DCMAKE_CXX_COMPILER="$bin/c++" -DCMAKE_CXX_COMPILER_LAUNCHER= \
    -DCMAKE_AR="$bin/ar" -DCMAKE_RANLIB="$bin/ranlib" \
    -DCMAKE_C_COMPILER_ID_FLAGS_ALWAYS=-c -DCMAKE_CXX_COMPILER_ID_FLAGS_ALWAYS=-c \
    -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY \
    -DCMAKE_MODULE_LINKER_FLAGS=-s -DCMAKE_SHARED_LINKER_FLAGS="$link" -DFLOCK_WERROR=ON "${@:3}"
}
